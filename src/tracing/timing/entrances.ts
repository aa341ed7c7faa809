/** The known places from which a function is run, or a file loaded. */
import { isTestFile } from '../../evaluation/file-roles';
import { callersOf, targetOf } from '../../evaluation/callers';
import type { Typed } from '../../evaluation/values';
import { callable, typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import type { Call, Class, Fn } from '../../ir/nodes';
import { constructorKey, methodKey } from '../../languages/member-keys';
import { callsIn } from '../../ir/summary';
import { type Landmark, PAGE_CALLBACKS } from '../../platforms/landmarks';
import { append, cached, memoize } from '../../util/collections';
import type { TraceContext } from '../context';
import { includesOf } from './loading';

export interface Entrance {
  call: Call;
  /** It adds the function to a hook. */
  add?: HookCall;
  /** It is handed the function, and may run it now or at any later time. */
  isPassed?: boolean;
  landmark?: Landmark;
  /** The object or class that it runs a method on. */
  receiver?: Typed;
  /** That is the caller's own, as in `$this->boot()`, `parent::boot()` and `new static()`. */
  isOnSelf?: boolean;
}

export function isConstructor({ owner, name = '', file: { language } }: Fn): boolean {
  return owner !== undefined && methodKey(language, name) === constructorKey(language);
}

/** Whether an object of this type can be one of `owner`. */
export function mayBeOf({ evaluator: { classes } }: TraceContext, type: Typed, owner: Class): boolean {
  const model = type.class;
  if (!model) return classes.ancestors(owner).unseen.includes(type.name);
  if (classes.inherits(model, owner)) return true;
  const isBaseOf = (each: Class): boolean =>
    classes.inherits(each, model) || classes.interfaces(each).includes(model);
  // A subclass may bring a trait or an interface of its own.
  return (
    Boolean(type.orSubclass) &&
    (isBaseOf(owner) || (model.form !== 'class' && classes.descendants(owner).some(isBaseOf)))
  );
}

export function receiverOf({ evaluator }: TraceContext, call: Call): Typed | undefined {
  const { callee, constructs } = call;
  const object = constructs ? call : callee.kind === 'member' ? callee.object : undefined;
  return typedOf(object && evaluator.known(object, evaluator.at(call)));
}

function byCall(context: TraceContext, call: Call): Entrance {
  const { callee, constructs, fn } = call;
  const object = constructs ? callee : callee.kind === 'member' ? callee.object : undefined;
  const isByClass =
    !constructs && object !== undefined && (object === fn.owner || object === fn.owner?.parent);
  return {
    call,
    receiver: isByClass ? undefined : receiverOf(context, call),
    isOnSelf: isByClass || object?.kind === 'self',
  };
}

/** The calls that `callersOf` cannot find by name, or takes for those of the method that this one overrides. */
function otherCallers(context: TraceContext, fn: Fn): Call[] {
  const { evaluator } = context;
  const { owner, name, parent } = fn;
  if (!owner || !name) {
    const unnamed = parent?.calls.filter(({ callee }) => callee === fn || callee.kind === 'variable') ?? [];
    return unnamed.filter((call) => targetOf(evaluator, call)?.fn === fn);
  }
  const isOverride = (call: Call): boolean => {
    const [receiver, other] = [receiverOf(context, call), targetOf(evaluator, call)?.fn?.owner];
    const isBelow = other && evaluator.classes.inherits(other, owner) && other !== owner;
    return Boolean(receiver?.orSubclass) && !isBelow && mayBeOf(context, receiver!, owner);
  };
  if (!isConstructor(fn)) return evaluator.project.methodCallsNamed(name).filter(isOverride);
  // `new self()`, `new static()`, `new $class()`
  const family = [owner, ...evaluator.classes.descendants(owner)].flatMap(
    (each) => evaluator.classes.ancestors(each).classes,
  );
  return [...new Set(family.map(({ file }) => file))]
    .flatMap(callsIn)
    .filter((call) => call.constructs && !call.name)
    .filter((call) => targetOf(evaluator, call)?.fn === fn || isOverride(call));
}

const pagesOf = memoize(({ evaluator }: TraceContext): Map<Fn | undefined, Entrance[]> => {
  const pages = new Map<Fn | undefined, Entrance[]>();
  for (const [name, [place, landmark]] of PAGE_CALLBACKS) {
    for (const call of evaluator.project.callsNamed(name)) {
      const given = call.callee.kind === 'name' ? call.args[place] : undefined;
      const value = given && evaluator.known(given.value, evaluator.at(call));
      if (value)
        append(pages, callable(evaluator, value, false, call.fn.file).target?.fn, { call, landmark });
    }
  }
  return pages;
});

function findEntrances(context: TraceContext, fn: Fn): Entrance[] {
  const { evaluator, hooks } = context;
  const { file, parent } = fn;
  if (fn === file.main) return includesOf(evaluator, file).map((call) => ({ call }));
  const adds = hooks
    .registrationsIn(file)
    .filter((add) => add.callback?.target?.fn === fn && !add.isTemplate);
  const calls = new Set([...callersOf(evaluator, fn), ...otherCallers(context, fn)]);
  const found: Entrance[] = [
    ...adds.map((add) => ({ call: add.trigger ?? add.call, add, receiver: typedOf(add.callback?.holder) })),
    ...[...calls].map((call) => byCall(context, call)),
  ];
  if (found.length > 0) return found;
  const pages = file.language === 'php' ? pagesOf(context).get(fn) : undefined;
  const takers = parent?.calls.filter(({ args }) => args.some(({ value }) => value === fn)) ?? [];
  return pages ?? takers.map((call) => ({ call, isPassed: true }));
}

const known = memoize<TraceContext, Map<Fn, Entrance[]>>(() => new Map());

export function entrancesOf(context: TraceContext, fn: Fn): Entrance[] {
  return cached(known(context), fn, () =>
    findEntrances(context, fn).filter(
      ({ call }) => call.fn.file === fn.file || !isTestFile(context.evaluator.project, call.fn.file),
    ),
  );
}
