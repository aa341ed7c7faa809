/** Checks that an add and its removals name one registration, and finds what that registration depends on. */
import type { HookCall } from '../../../hooks/hook-calls';
import type { Value } from '../../../evaluation/values';
import type { Pair } from '../../writer';
import type { Node } from '../../../languages/js/reader';
import { calleeName, type CallNode, isFunction, type Tree, unwrap } from '../tree';
import type { Input, InputFinder, Reading } from './inputs';
import { areOfTwoObjects } from './paths';
import { initialiserOf, propertyOf } from './values';

interface Parts {
  registry: Reading;
  callback: Reading;
  /** The inputs of the hook's name, the priority and the signal. */
  others: Input[];
}

export interface Sites extends Parts {
  add: CallNode;
  removals: CallNode[];
  inputs: Input[];
  /** The callbacks only look alike, so each run of the add makes a registration of its own. */
  lookAlike: boolean;
}

/** The object that a method is called on, or else the function that is called. */
export function registryOf(call: CallNode): Node {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' ? callee.object : callee;
}

/** Whether the call is skipped when something before a `?.` is missing. */
export function isOptional(node: Node): boolean {
  if (node.type === 'CallExpression') return node.optional || isOptional(node.callee);
  return node.type === 'MemberExpression' && (node.optional || isOptional(node.object));
}

function inputsOf({ registry, callback, others }: Parts): Set<Input> {
  return new Set([...registry.inputs, ...callback.inputs, ...others]);
}

/** Whether the model sees a variable whose value it cannot tell, such as another module's `export let`. */
function isVariable(value: Value | undefined): boolean {
  if (value?.kind !== 'unknown' || value.path !== undefined || value.call) return false;
  return value.from ? value.operands.some(isVariable) : true;
}

export class SiteFinder {
  constructor(
    private readonly tree: Tree,
    private readonly finder: InputFinder,
  ) {}

  of(pairs: Pair[]): Sites | undefined {
    const added = pairs[0]!.add;
    const add = this.tree.callAt(added.call);
    const removals = pairs.flatMap(({ removal }) => this.tree.callAt(removal.call) ?? []);
    const lookAlike = Boolean(pairs[0]!.removal.callback?.fresh);
    // What a removal takes as its priority is a number, even where nothing else is known of it.
    const isNumber = pairs.some(
      ({ removal }) => removal.slots.priority?.known.id === added.slots.options?.known.id,
    );
    // A list's handle removes from every hook, and a key's may be that of another callback.
    const isPlain = added.slots.hook?.known.kind !== 'collection' && (isNumber || !added.keyed);
    if (!add || !isPlain || removals.length < pairs.length) return undefined;
    if (isOptional(add) && add.parent.type !== 'ChainExpression') return undefined;
    const parts = this.partsOf(added, add, lookAlike);
    if (!parts) return undefined;

    const inputs = inputsOf(parts);
    const isSame = ({ removal }: Pair, index: number): boolean => {
      const its = this.partsOf(removal, removals[index]!, lookAlike);
      const theirs = its && inputsOf(its);
      if (!theirs || areOfTwoObjects(this.tree, add.arguments[1]!, removals[index]!.arguments[1]!))
        return false;
      return theirs.size === inputs.size && [...theirs].every((input) => inputs.has(input));
    };
    // With a signal that has fired, the add gives a dead handle although an earlier registration may be live.
    const signal = added.signal && !isNumber ? this.option(add, 'signal')?.inputs : [];
    if (!signal || !pairs.every(isSame)) return undefined;
    parts.others.push(...signal);
    return { ...parts, add, removals, lookAlike, inputs: [...inputsOf(parts)] };
  }

  private option(call: CallNode, name: string): Reading | undefined {
    const options = unwrap(call.arguments[2]!);
    return this.finder.read(propertyOf(options, name) ?? options);
  }

  private partsOf(call: HookCall, node: CallNode, lookAlike: boolean): Parts | undefined {
    const [name, given, options] = node.arguments;
    if (!name || !given || call.spread || node.arguments.length > 3) return undefined;
    const registry = this.finder.read(registryOf(node));
    const callback = lookAlike ? this.finder.readFresh(given) : this.callbackOf(call, given);
    const hook = this.plainValue(name, call.slots.hook?.known, this.finder.read(name));
    // The add's priority is evaluated as before, so it may be anything that is known.
    const isFixed = !options || (call.operation === 'add' && call.priority?.kind === 'literal');
    const priority = isFixed ? [] : this.plainValue(options, call.priority, this.option(node, 'priority'));
    return registry && callback && hook && priority && { registry, callback, others: [...hook, ...priority] };
  }

  /** Whether an expression reads something of another module's, which this file cannot see being assigned. */
  private isImported(expression: Node): boolean {
    let found = false;
    this.tree.walk(expression, (node) => {
      const binding = node.type === 'Identifier' ? this.tree.binding(node, node.name) : undefined;
      if (binding)
        found ||=
          binding.defs[0]!.type === 'ImportBinding' || calleeName(initialiserOf(binding)) === 'require';
      return !isFunction(node);
    });
    return found;
  }

  /** The inputs of a string or a number. */
  private plainValue(
    node: Node,
    known: Value | undefined,
    reading: Reading | undefined,
  ): Input[] | undefined {
    if (isVariable(known) && this.isImported(node)) return undefined;
    return known?.kind === 'literal' ? reading?.inputs.filter(({ isSteady }) => !isSteady) : reading?.inputs;
  }

  private callbackOf({ callback }: HookCall, given: Node): Reading | undefined {
    const node = unwrap(given);
    // A function expression that removes itself does so by its own name.
    const reading = this.finder.read((isFunction(node) && node.id) || node);
    const [first, second] = reading?.inputs ?? [];
    if (isVariable(callback?.value) && this.isImported(node)) return undefined;
    if (!first?.isMethod || second || !callback?.target || !this.finder.members.sharesMethods(first.owner!))
      return reading;
    const { inputs } = this.finder.readSingleton(first.owner!.parent);
    return { inputs, maker: inputs[0] };
  }
}
