/** The terms that say which registration an add and its removals name. */
import { DEFAULT_PRIORITY } from '../../dialects/dialect';
import type { HookCall } from '../../hooks/hook-calls';
import { comparePriorities } from '../../hooks/matching';
import { constant, member } from '../../ir/expressions';
import { type Call, contains, type Expr } from '../../ir/nodes';
import type { ProofContext } from './context';
import { isFixed, type Term } from './terms';
import { keyOf, unaliased } from './uses';

/** One part of a registration as the add has it. `isSame` says that each removal has that very term. */
export interface Part extends Term {
  isSame: boolean;
}

export interface Registration {
  registry: Part;
  callback: Part;
  /** The hook's name, the priority and the signal. */
  others: Part[];
  /** No removal can take anything away as it is written, so nothing depends on what it does. */
  alwaysMisses: boolean;
}

/** The expression that a call takes its method from, or else the function that it calls. */
export function receiverOf({ callee }: Call): Expr {
  const method = unaliased(callee);
  return method.kind === 'member' ? method.object : callee;
}

export function registryTerm({ terms, evaluator }: ProofContext, call: Call): Term | undefined {
  const term = terms.of(receiverOf(call));
  const method = isFixed(term) && receiverOf(call) === call.callee ? evaluator.known(call.callee) : undefined;
  // `import { addAction, removeAction }` names no registry.
  return term && method?.kind === 'api' ? { ...term, id: method.registry.id } : term;
}

function optionOf({ slots: { options } }: HookCall, name: string): Expr | undefined {
  if (options?.known.kind !== 'collection') return name === 'priority' ? options?.value : undefined;
  const { value, known } = options;
  if (value.kind !== 'collection' || value.entries.some(({ key }) => keyOf(key) === undefined))
    return known.entries.has(name) || known.rest ? member(value, name) : undefined;
  return value.entries.findLast(({ key }) => keyOf(key) === name)?.value;
}

export function priorityOf(call: HookCall): Expr {
  return call.slots.priority?.value ?? optionOf(call, 'priority') ?? constant(DEFAULT_PRIORITY);
}

/** The function that `f.bind(this)`, `withArgs(f, 1)` or `() => f()` was made from. */
function wrapped(callback: Expr): Expr | undefined {
  if (callback.kind === 'wrapper') return callback.target;
  if (callback.kind === 'call') return callback.args[0]?.value;
  return callback.kind === 'function' ? callback.calls[0]?.callee : undefined;
}

/** Whether a removal's arguments call nothing but what only makes a function. */
function isInert({ evaluator }: ProofContext, { call }: HookCall): boolean {
  return call.fn.calls.every((inner) => {
    if (inner === call || !contains(call, inner)) return true;
    const callee = evaluator.known(inner.callee);
    if (callee.kind === 'api') return callee.signature.operation === 'carry';
    return callee.kind === 'function' && callee.fn?.body.steps.every(({ kind }) => kind === 'exit');
  });
}

/** Whether the add's handle stands for one callback on one hook, and both calls are the API's own. */
function isPlain(add: HookCall, removals: HookCall[]): boolean {
  // What a removal takes as its priority is a number, even where nothing else is known of it.
  const isNumber = removals.some(({ slots }) => slots.priority?.known.id === add.slots.options?.known.id);
  // A scope is another receiver than its registry, and its handle gives up that scope's share alone.
  const isDirect = ({ via, spread, slots, call, registry }: HookCall): boolean =>
    Boolean(registry.scoped) === Boolean(add.registry.scoped) &&
    !via &&
    !spread &&
    slots.callback !== undefined &&
    call.args.length <= 3;
  // A list's handle removes from every hook, and a key's may be that of another callback.
  return (
    add.slots.hook?.known.kind !== 'collection' &&
    (isNumber || !add.keyed) &&
    [add, ...removals].every(isDirect)
  );
}

/** Nothing where a handle could not stand for it at all. */
export function registrationOf(
  context: ProofContext,
  add: HookCall,
  removals: HookCall[],
): Registration | undefined {
  if (!isPlain(add, removals) || !removals.every((removal) => isInert(context, removal))) return undefined;
  const { terms } = context;
  const part = (
    term: Term | undefined,
    ofRemoval: (removal: HookCall) => Term | undefined,
  ): Part | undefined => {
    const theirs = removals.map(ofRemoval);
    return term && theirs.every(Boolean)
      ? { ...term, isSame: theirs.every((each) => each!.id === term.id) }
      : undefined;
  };
  const alike = (read: (call: HookCall) => Term | undefined): Part | undefined => part(read(add), read);
  const given = ({ slots }: HookCall): Expr => slots.callback!.value;

  // A function expression that removes itself by its own name is a variable, and so not new here.
  const isMadeAnew = terms.isNew(given(add));
  const isLookAlike = removals.every(({ callback }) => callback?.fresh);
  const inner = isMadeAnew ? wrapped(given(add)) : given(add);
  const callback = isLookAlike
    ? alike((call) => terms.ofLookAlike(given(call)))
    : part(inner && terms.of(inner), (removal) => terms.of(given(removal)));

  const priority = terms.of(priorityOf(add));
  const isOtherPriority = (removal: HookCall): boolean => {
    const theirs = terms.of(priorityOf(removal))?.value;
    return theirs !== undefined && comparePriorities(add.priority, theirs) === 'different';
  };
  // With a signal that has fired, the add gives a dead handle although an earlier registration may be live.
  const signal = optionOf(add, 'signal') ?? constant(undefined);
  const [registry, ...others] = [
    alike(({ call }) => registryTerm(context, call)),
    alike(({ slots }) => terms.of(slots.hook!.value)),
    part(priority, (removal) => (isOtherPriority(removal) ? priority : terms.of(priorityOf(removal)))),
    part(terms.of(signal), () => terms.of(signal)),
  ];
  if (!registry || !callback || !others.every((each) => each !== undefined)) return undefined;
  const alwaysMisses = isMadeAnew || (priority?.value !== undefined && removals.every(isOtherPriority));
  return {
    registry,
    callback: isMadeAnew ? { ...callback, madeFor: undefined } : callback,
    others,
    alwaysMisses,
  };
}
