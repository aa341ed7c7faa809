/**
 * Decides where a handle can live so that `handle.remove()` always removes what the removal did.
 *
 * Adding the same function again gives the same handle, and adding it after a removal gives a new one. So a
 * variable is exact when there is one of it for each registration, and every run of the add sets it.
 */
import type { Node } from '../../../languages/js/reader';
import { ancestors, calleeName, isInLoop, isInside, statementsOf, type Tree, unwrap } from '../tree';
import { Brackets } from './brackets';
import { type Constant, constantFor } from './constants';
import type { Input, InputFinder } from './inputs';
import { type ClassBody, constructs, ownerOfThis } from './members';
import type { Order } from './order';
import { isOptional, registryOf, type Sites } from './sites';
import { makesAnew } from './values';

export type Place = (
  | Constant
  /** A `let` among the statements of `holder`. */
  | { kind: 'let'; holder: Node }
  | { kind: 'field'; owner: ClassBody }
  /** A `WeakMap` at the top level, with the key of the add and then of each removal. Without keys, `this` is. */
  | { kind: 'map'; keys?: Node[] }
) & {
  /** The add must be skipped while its handle is active, as the registry would do for a shared callback. */
  skipsRepeats?: boolean;
};

const BRANCH = /^(?:(?:If|Switch)Statement|(?:Logical|Conditional)Expression)$/;
const EFFECT = /^use\w*Effect$/;
const ITERATES = /^(?:forEach|map|flatMap|filter|reduce|some|every|from)$/;

/** The innermost of the scopes of some inputs. */
function homeOf(inputs: Input[]): Node | undefined {
  const scopes = inputs.flatMap(({ scope }) => scope ?? []);
  return scopes.find((scope) => scopes.every((other) => isInside(other, scope)));
}

/** The class whose objects are `this` at every call, unless one run of a method has a say in the registration. */
function classOf({ add, removals, inputs }: Sites): ClassBody | undefined {
  const owner = ownerOfThis(add);
  if (owner && inputs.some(({ scope }) => scope && isInside(owner, scope))) return undefined;
  return owner?.type === 'ClassBody' && removals.every((each) => ownerOfThis(each) === owner)
    ? owner
    : undefined;
}

function isInBranch(node: Node, fn: Node): boolean {
  return [...ancestors(node)].some((outer) => BRANCH.test(outer.type) && isInside(fn, outer));
}

function letIn(scope: Node, { add, removals }: Sites): Place | undefined {
  const holder = !statementsOf(scope) && 'body' in scope ? (scope.body as Node) : scope;
  const isVisible = statementsOf(holder) && [add, ...removals].every((node) => isInside(holder, node));
  return isVisible ? { kind: 'let', holder } : undefined;
}

export class Placer {
  private readonly brackets: Brackets;

  constructor(
    private readonly tree: Tree,
    private readonly finder: InputFinder,
    private readonly order: Order,
  ) {
    this.brackets = new Brackets(tree, finder);
  }

  place(sites: Sites): Place | undefined {
    if (!sites.inputs.every(({ isSteady }) => isSteady))
      return sites.lookAlike ? undefined : this.inMap(sites);
    const constant = constantFor(this.tree, this.order, sites);
    const bracket = this.brackets.of(sites);
    const local = bracket && (constant ?? letIn(bracket.holder, sites));
    if (sites.lookAlike) return this.forLookAlikes(sites, constant ?? local);
    if (local && (bracket.isGuarded || !bracket.invitesReentry)) return local;
    if (constant && this.isOwnedByEffect(sites)) return constant;
    return this.inScope(sites, constant) ?? this.inField(sites) ?? local ?? this.inMap(sites);
  }

  /** Whether the add runs at most once for each run of a scope. */
  private runsOnce({ add }: Sites, scope: Node): boolean {
    const fn = this.tree.functionOf(add);
    return isInside(add, scope) || (isInside(fn, scope) && !isInLoop(add, scope));
  }

  /** React cleans an effect up before it runs it again, and no other component has this one's callbacks. */
  private isOwnedByEffect({ add, removals, callback }: Sites): boolean {
    const effect = this.tree.functionOf(add);
    const { maker, value } = callback;
    const isMemo = value?.type === 'CallExpression' && calleeName(value) === 'useCallback';
    const isOwn = maker !== undefined || (isMemo && makesAnew(value.arguments[0]));
    return (
      isOwn &&
      EFFECT.test(calleeName(effect.parent)) &&
      callback.inputs[0]?.scope === this.tree.functionOf(effect) &&
      removals.every((removal) => isInside(effect, removal))
    );
  }

  /** For a registration that is the same throughout the file, or that belongs to one run of a scope. */
  private inScope(sites: Sites, constant: Constant | undefined): Place | undefined {
    const { inputs, registry, callback } = sites;
    const home = inputs.length === 0 ? this.tree.code.ast : homeOf(inputs);
    const isOwn = inputs.length === 0 || [registry, callback].some(({ maker }) => maker?.scope === home);
    if (!home || !isOwn || inputs.some(({ owner }) => owner && isInside(home, owner))) return undefined;
    return constant && this.runsOnce(sites, home) ? constant : letIn(home, sites);
  }

  /** For a registration that belongs to one object. */
  private inField(sites: Sites): Place | undefined {
    const owner = classOf(sites);
    const maker = [sites.callback, sites.registry].find((each) => each.maker?.owner === owner)?.maker;
    if (!owner || !maker) return undefined;
    return maker.isPrivateField || !this.finder.members.runsEarly(owner)
      ? { kind: 'field', owner }
      : undefined;
  }

  /** For a registration that is told from the others by its registry alone, or by a callback of the file's own. */
  private inMap({ add, removals, registry, callback, others }: Sites): Place | undefined {
    const calls = [add, ...removals];
    const keyedBy = (keys: Node[]): Place => ({ kind: 'map', keys });
    if (calls.some(isOptional)) return undefined;
    if (callback.inputs.length > 0) {
      const { maker } = callback;
      const isSettled = (input: Input): boolean =>
        input.isSteady && Boolean(input.owner) && input.owner === maker?.owner;
      const isOwn = maker !== undefined || callback.inputs[0]!.isMethod;
      const isEnough = isOwn && [...registry.inputs, ...others].every(isSettled);
      return isEnough ? keyedBy(calls.map((call) => call.arguments[1]!)) : undefined;
    }
    if (others.length > 0) return undefined;
    if (calls.every(({ callee }) => unwrap(callee).type === 'MemberExpression'))
      return keyedBy(calls.map(registryOf));
    // Each registry has its own methods, so a destructured one can stand for it.
    const method = unwrap(add.callee);
    const isShared = (call: Node): boolean =>
      method.type === 'Identifier' &&
      this.tree.binding(call, method.name) === this.tree.binding(add, method.name);
    return removals.every(isShared) ? keyedBy(calls.map(() => method)) : undefined;
  }

  /** Look-alikes are made to behave as one callback, declared in the nearest place that both calls can see. */
  private forLookAlikes(sites: Sites, local: Place | undefined): Place | undefined {
    if (local) return local;
    const { add, removals, inputs } = sites;
    const fn = this.tree.functionOf(add);
    if (isInLoop(add, fn) || ITERATES.test(calleeName(fn.parent))) return undefined;
    const isCleanUp = (removal: Node): boolean =>
      isInside(fn, removal) && this.tree.functionOf(removal) !== fn;
    const isUndoing = (removal: Node): boolean =>
      isInside(fn, removal) && removal.range[0] > add.range[1] && !isInBranch(add, fn);
    if (removals.every((removal) => isCleanUp(removal) || isUndoing(removal))) return letIn(fn, sites);

    const owner = classOf(sites);
    const shared = [...ancestors(fn), this.tree.code.ast].find(
      (outer) => statementsOf(outer) && removals.every((removal) => isInside(outer, removal)),
    )!;
    if (owner && isInside(shared, owner)) {
      const place: Place = this.finder.members.runsEarly(owner) ? { kind: 'map' } : { kind: 'field', owner };
      return { ...place, skipsRepeats: !constructs(fn) };
    }
    const outlives = (input: Input): boolean => isInside(input.scope ?? input.owner!, shared);
    const place = inputs.every(outlives) ? letIn(shared, sites) : undefined;
    return place && { ...place, skipsRepeats: !this.runsOnce(sites, shared) };
  }
}
