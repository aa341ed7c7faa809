/**
 * Decides where a handle can live so that `handle.remove()` always removes what the removal did.
 *
 * Adding the same function again gives the same handle, and adding it after a removal gives a new one. So one
 * variable is exact when it lives as long as the inputs of the registration do, and every run of the add sets it.
 */
import type { TSESTree } from '@typescript-eslint/utils';
import type { Node } from '../reader';
import { ancestors, type Binding, isInside, statementsOf, type Tree, unwrap, wrapped } from '../tree';
import { initialiserOf, type InputFinder, type Inputs, isInLoop, keyName } from './inputs';

export type Place =
  /** The add's own statement declares it, or has declared it already as `name`. */
  | { kind: 'const'; statement: Node; name?: string }
  /** A `let` among the statements of `holder`. */
  | { kind: 'let'; holder: Node }
  | { kind: 'field'; owner: TSESTree.ClassBody };

export interface Sites {
  add: TSESTree.CallExpression;
  removals: TSESTree.CallExpression[];
  inputs: Inputs;
  /** The callbacks only look alike, so each run of the add makes a registration of its own. */
  lookAlike: boolean;
}

const EFFECT = /\buse\w*Effect$/;
const MAKES_ANEW = /(?:\.bind|\bwithArgs|\bcreateHooks|\buseCallback)$/;

export class Placer {
  constructor(
    private readonly tree: Tree,
    private readonly finder: InputFinder,
  ) {}

  place(sites: Sites): Place | undefined {
    const { add, removals, inputs, lookAlike } = sites;
    const fn = this.tree.functionOf(add);
    const inPlace = this.inPlace(sites);
    const isOneRun = removals.every((removal) => this.tree.functionOf(removal) === fn);
    const isBracket = isOneRun && !this.pausesBetween(sites, fn);
    if (inPlace && (isBracket || lookAlike)) return inPlace;
    if (lookAlike) return this.forLookAlikes(sites, fn, isOneRun);

    const home = this.homeOf(inputs);
    // With no local inputs the registration is the same one everywhere in the file, or for one object.
    if (!home && inputs.members.size > 0)
      return this.inField(sites) ?? (isBracket ? this.inTry(sites) : undefined);
    const isOwn =
      !home ||
      [...inputs.locals].some((local) => local.scope.block === home && this.makesAnew(initialiserOf(local)));
    if (!isOwn || !this.areMembersSteady(sites)) return isBracket ? this.inTry(sites) : undefined;
    const holder = home ?? this.tree.code.ast;
    const runsOnce = isInside(add, holder) || (this.runOf(holder) === fn && !isInLoop(add, holder));
    if (
      inPlace &&
      (runsOnce || (home && this.isEffect(fn) && this.tree.functionOf(fn) === this.runOf(holder)))
    )
      return inPlace;
    return this.inScope(holder, sites);
  }

  /** The function whose runs each have their own copy of a scope. */
  private runOf(scope: Node): Node {
    return /Function|Program/.test(scope.type) ? scope : this.tree.functionOf(scope);
  }

  private homeOf({ locals }: Inputs): Node | undefined {
    const blocks = [...locals].map(({ scope }: Binding): Node => scope.block);
    return blocks.find((block) => blocks.every((other) => isInside(other, block)));
  }

  private makesAnew(value: Node | undefined): boolean {
    if (value?.type !== 'CallExpression') return Boolean(value?.type.includes('Function'));
    return MAKES_ANEW.test(this.tree.code.getText(value.callee));
  }

  /** React cleans an effect up before it runs it again. */
  private isEffect({ parent }: Node): boolean {
    return parent?.type === 'CallExpression' && EFFECT.test(this.tree.code.getText(parent.callee));
  }

  /** Whether another run of the function can get in between the add and a removal. */
  private pausesBetween({ add, removals }: Sites, fn: Node): boolean {
    if (!('async' in fn) || !(fn.async || fn.generator)) return false;
    const end = Math.max(...removals.map(({ range }) => range[0]));
    return /\b(?:await|yield)\b/.test(this.tree.code.text.slice(add.range[1], end));
  }

  /** A `const` at the add, if every removal can only run after it and can see it. */
  private inPlace({ add, removals }: Sites): Place | undefined {
    const { parent } = wrapped(add);
    const declared =
      parent?.type === 'VariableDeclarator' &&
      parent.parent.kind === 'const' &&
      parent.id.type === 'Identifier'
        ? parent.id
        : undefined;
    const own = declared ? parent?.parent : parent?.type === 'ExpressionStatement' ? parent : undefined;
    const statement = own?.parent?.type === 'ExportNamedDeclaration' ? own.parent : own;
    const block = statement?.parent;
    if (!statement || !block || !statementsOf(block)) return undefined;
    const binding = declared && this.tree.binding(declared, declared.name);
    const runsAfter = (removal: Node): boolean => {
      if (declared && this.tree.binding(removal, declared.name) !== binding) return false;
      if (isInside(add, removal)) return true;
      const sibling = [removal, ...ancestors(removal)].find((node) => node.parent === block);
      return (
        sibling !== undefined &&
        sibling.range[0] >= statement.range[1] &&
        !this.isCallableEarly(sibling, statement)
      );
    };
    return removals.every(runsAfter) ? { kind: 'const', statement, name: declared?.name } : undefined;
  }

  /** Whether a statement is a function declaration, which can be called before its place in the code is reached. */
  private isCallableEarly(sibling: Node, statement: Node): boolean {
    const declaration = 'declaration' in sibling && sibling.declaration ? sibling.declaration : sibling;
    if (declaration.type !== 'FunctionDeclaration') return false;
    const [binding] = this.tree.code.getDeclaredVariables(declaration);
    const isLater = ({ identifier }: { identifier: Node }): boolean =>
      identifier.range[0] >= statement.range[1] &&
      this.tree.functionOf(identifier) === this.tree.functionOf(statement);
    return (
      !(binding?.references ?? []).every(isLater) || /\b(?:return|throw)\b/.test(this.textBefore(statement))
    );
  }

  private textBefore(statement: Node): string {
    const { parent } = statement;
    return parent?.type === 'Program' ? '' : this.tree.code.text.slice(parent?.range[0], statement.range[0]);
  }

  /** A `let` before a `try` whose block adds and whose `finally` removes. */
  private inTry(sites: Sites): Place | undefined {
    const statement = wrapped(sites.add).parent;
    const attempt = statement?.type === 'ExpressionStatement' ? statement.parent.parent : undefined;
    if (attempt?.type !== 'TryStatement' || attempt.block !== statement?.parent) return undefined;
    return sites.removals.every(({ range }) => range[0] > sites.add.range[1])
      ? this.inScope(attempt.parent, sites)
      : undefined;
  }

  private inScope(scope: Node, { add, removals }: Sites): Place | undefined {
    const holder = statementsOf(scope) ? scope : 'body' in scope ? (scope.body as Node) : undefined;
    const isVisible =
      holder &&
      statementsOf(holder) &&
      [add, ...removals].every((node) => holder.type === 'Program' || isInside(holder, node));
    return isVisible ? { kind: 'let', holder } : undefined;
  }

  /** The class member whose `this` a node sees, if that is an object of the class. */
  private memberAround(node: Node): TSESTree.ClassElement | undefined {
    for (const outer of ancestors(node)) {
      if (outer.type === 'PropertyDefinition') return outer.static ? undefined : outer;
      if (outer.type === 'ArrowFunctionExpression' || !/Function|StaticBlock/.test(outer.type)) continue;
      return outer.parent?.type === 'MethodDefinition' && !outer.parent.static ? outer.parent : undefined;
    }
    return undefined;
  }

  private classOf({ add, removals }: Sites): TSESTree.ClassBody | undefined {
    const [owner, ...others] = [add, ...removals].map((node) => this.memberAround(node)?.parent);
    return owner?.type === 'ClassBody' && others.every((other) => other === owner) ? owner : undefined;
  }

  /** What a member is given while its object is being made; nothing if it is also assigned later. */
  private initialValues(owner: TSESTree.ClassBody, name: string): Node[] | undefined {
    const writes = this.finder.writes.get(name) ?? [];
    const isInConstructor = (write: Node): boolean => {
      const member = this.tree.functionOf(write).parent;
      return member?.type === 'MethodDefinition' && member.kind === 'constructor';
    };
    if (!writes.every(isInConstructor)) return undefined;
    const declared = owner.body.filter(
      (each) =>
        (each.type === 'PropertyDefinition' || each.type === 'MethodDefinition') && keyName(each) === name,
    );
    if (declared.some((each) => each.type === 'MethodDefinition' && each.kind !== 'method')) return undefined;
    return [
      ...declared.flatMap((each) => (each.type === 'PropertyDefinition' && each.value ? each.value : [])),
      ...writes.flatMap((write) =>
        write.type === 'AssignmentExpression' && isInside(owner, write) ? write.right : [],
      ),
    ].map(unwrap);
  }

  private areMembersSteady(sites: Sites): boolean {
    const names = [...sites.inputs.members];
    const owner = names.length > 0 ? this.classOf(sites) : undefined;
    return names.every((name) => owner && this.initialValues(owner, name));
  }

  private inField(sites: Sites): Place | undefined {
    const owner = this.classOf(sites);
    if (!owner || !this.areMembersSteady(sites)) return undefined;
    // A method that all objects share is one registration for them all, which no field of one can stand for.
    const isPerObject = [...sites.inputs.members].some((name) => {
      const values = this.initialValues(owner, name) ?? [];
      return values.length > 0 && values.every((value) => this.makesAnew(value));
    });
    return isPerObject ? { kind: 'field', owner } : undefined;
  }

  /** The tests that a node runs under within its function, as they are written. */
  private conditions(node: Node, fn: Node): string {
    const tests: string[] = [];
    for (let inner = node; inner.parent && inner !== fn; inner = inner.parent) {
      const outer = inner.parent;
      if (outer.type === 'IfStatement')
        tests.push(`${inner === outer.consequent} ${this.tree.code.getText(outer.test)}`);
      else if (/^(?:Logical|Conditional)Expression$|^SwitchCase$|^CatchClause$/.test(outer.type))
        tests.push(String(outer.range));
    }
    return tests.join();
  }

  /** Look-alikes never worked, so there is no behaviour to keep, only a meaning to find. */
  private forLookAlikes(sites: Sites, fn: Node, isOneRun: boolean): Place | undefined {
    const { add, removals, inputs } = sites;
    const isCallback = fn.parent?.type === 'CallExpression' && !this.isEffect(fn);
    if (isInLoop(add, fn) || (isCallback && !removals.every((removal) => isInside(fn, removal))))
      return undefined;
    if (removals.every((removal) => isInside(fn, removal)) && fn.type !== 'Program') {
      const isUndone = (removal: Node): boolean =>
        removal.range[0] > add.range[1] &&
        (!isOneRun || ['', this.conditions(add, fn)].includes(this.conditions(removal, fn)));
      const leaves = /\breturn\b/.test(this.tree.code.text.slice(add.range[1], removals[0]?.range[0]));
      const isGuarded = [...ancestors(add)].some(
        (node) => node.type === 'TryStatement' && isInside(node, removals[0]!),
      );
      return removals.every(isUndone) && (!isOneRun || !leaves || isGuarded)
        ? this.inScope(fn, sites)
        : undefined;
    }
    const owner = this.classOf(sites);
    if (owner) return { kind: 'field', owner };
    if (inputs.members.size > 0) return undefined;
    const shared = [...ancestors(add)].find(
      (node) =>
        /Function|Program/.test(node.type) &&
        removals.every((removal) => node.type === 'Program' || isInside(node, removal)),
    );
    const home = this.homeOf(inputs);
    return shared && this.inScope(home && isInside(shared, home) ? home : shared, sites);
  }
}
