/**
 * Finds the hook calls that are made through a wrapper, a loader class or a table, and gives each the place where the
 * user wrote it.
 *
 *     function on( $hook, $method ) { add_filter( $hook, array( $this, $method ) ); }   // the template
 *     $this->on( 'the_title', 'mark' );                                                 // the call
 */
import type { Evaluator } from '../../evaluation/evaluator';
import { itemsOf, partsOf, stringOf, type Value } from '../../evaluation/values';
import { HOOK_METHODS, methodNames } from '../../dialects';
import { impliedHookOf, type Role } from '../../dialects/dialect';
import { constant, member } from '../../ir/expressions';
import { type Call, contains, type Expr, type FileIR, type Fn, UNKNOWN } from '../../ir/nodes';
import { callsIn } from '../../ir/summary';
import { append, memoize } from '../../util/collections';
import { callbackKey, isOpaque, readCallback } from '../callbacks';
import { dispatchedArguments, type HookCall, mayBeApi, readHookCall } from '../hook-calls';
import { inputsOf, isParameter } from './inputs';
import { type Origin, type Run, Runs, type Written } from './runs';
import { MAX_ROW_DEPTH } from '../../util/limits';

const DISPATCHERS = methodNames('dispatch');

export interface IndirectCalls {
  all: HookCall[];
  byFunction: Map<Fn, HookCall[]>;
  /** The calls of the API that those go through. */
  templates: Set<Call>;
}

/** Whether a callee is put together from a hook method's name, as `"add_$type"` is. */
function isComputedMethod(callee: Expr, seen = new Set<Expr>()): boolean {
  if (seen.has(callee)) return false;
  seen.add(callee);
  if (callee.kind === 'literal') return /^(?:add|remove)_(?:action|filter|)$/.test(String(callee.value));
  const parts =
    callee.kind === 'variable' ? callee.values : callee.kind === 'operation' ? callee.operands : [];
  return parts.some((part) => isComputedMethod(part, seen));
}

/** The calls of a file that may be templates, going by the file alone. */
const candidatesIn = memoize((file: FileIR): Call[] =>
  callsIn(file).filter(({ fn, args, callee, name = '' }) => {
    const [first] = args;
    if (!first) return false;
    const mayBeOne =
      file.language === 'js'
        ? first.value.kind !== 'literal'
        : HOOK_METHODS.has(name.toLowerCase()) ||
          isComputedMethod(callee) ||
          callee.kind === 'wrapper' ||
          callee.kind === 'variable';
    if (!mayBeOne) return false;
    const { parameters, hasItem } = inputsOf(
      args.map(({ value }) => value),
      fn,
    );
    return parameters.size > 0 || hasItem;
  }),
);

/** The arguments that make a call a template, if its function's inputs decide them. */
function subjectsOf(evaluator: Evaluator, call: Call): Expr[] {
  const { fn, args, callee } = call;
  const isComputed = fn.file.language === 'php' && isComputedMethod(callee);
  if (!isComputed && !mayBeApi(evaluator, callee)) return [];
  const first = args[0]!;
  const isSpelled = first.value.kind === 'literal';
  const read = isComputed || first.spread ? undefined : readHookCall(evaluator, call);
  if (read?.operation === 'dispatch') {
    // A function that fires a hook of its own with a part of the name filled in is no wrapper.
    const forwards = isParameter(first.value, fn) || read.spread || read.slots.packedArgs !== undefined;
    return forwards && !isSpelled ? [first.value] : [];
  }
  const isRegistration = read?.operation === 'add' || read?.operation === 'remove';
  if (read && (!isRegistration || impliedHookOf(read.signature)?.key)) return [];
  const named = read?.slots.callback ?? read?.slots.tag;
  return named
    ? [named.value]
    : args.flatMap(({ value, spread }, place) => (spread || place === 1 ? value : []));
}

/** The call with each spread of a known list written out. */
function unpacked(evaluator: Evaluator, call: Call, { scope }: Run): Call {
  if (!call.args.some(({ spread }) => spread)) return call;
  const args = call.args.flatMap((arg) => {
    const items = arg.spread ? itemsOf(evaluator.known(arg.value, evaluator.at(call, scope))) : undefined;
    return (
      items?.map((_, index) => ({ ...arg, spread: false, value: member(arg.value, constant(index)) })) ?? arg
    );
  });
  return { ...call, args };
}

/** Something that is written, and all that is written inside it. */
function withParts(written: Written, depth = 0): Written[] {
  const { value } = written;
  if (value.kind !== 'collection' || !value.written || depth > MAX_ROW_DEPTH) return [written];
  const { fn, entries } = value.written;
  const inner = [...entries].flatMap(([key, { start, end, value: expr }]) => {
    const item = value.entries.get(key);
    const isInside = fn === written.fn && contains(written, { start, end });
    return item && isInside ? withParts({ start, end, expr, fn, value: item() }, depth + 1) : [];
  });
  return [written, ...inner];
}

const writtenIn = memoize(({ parts }: Origin): Written[] => parts.flatMap((part) => withParts(part)));

class Placer {
  constructor(private readonly evaluator: Evaluator) {}

  /** Values keep their identity as they are passed on, which tells one `10` from another. */
  private sourceOf(origin: Origin, value: Value): Written | undefined {
    return writtenIn(origin).find((each) => {
      const held = this.evaluator.resolve(each.value);
      return value.kind === 'literal' ? held === value : held.id === value.id;
    });
  }

  /** The string that a callback's name was put together from: the `'mark'` of `array( $this, $method )`. */
  private sourceOfName(origin: Origin, name: string): Written | undefined {
    return writtenIn(origin).find(({ value }) => {
      const text = stringOf(this.evaluator.resolve(value));
      return text && (name === text || name.endsWith(`\\${text}`));
    });
  }

  /** The longest string that is a piece of a joined name: the `'save'` of `array( $this, "on_$event" )`. */
  private sourceOfPiece(origins: Origin[], name: string): Written | undefined {
    const lengthOf = ({ value }: Written): number => {
      const text = stringOf(this.evaluator.resolve(value));
      return text && name.includes(text) ? text.length : 0;
    };
    const pieces = origins.flatMap(writtenIn).filter((each) => lengthOf(each) > 0);
    return pieces.sort((a, b) => lengthOf(b) - lengthOf(a))[0];
  }

  /** The call as its user wrote it, if one of the run's origins has its callback, or for a dispatch its hook. */
  place(read: HookCall, template: Call, { origins, isDoubtful, scope }: Run): HookCall | undefined {
    const { evaluator } = this;
    const { callback, slots, dialect } = read;
    const subject = slots.callback ?? slots.tag ?? slots.hook;
    if (!subject) return undefined;
    if (read.operation === 'dispatch') {
      const placed = this.placeDispatch(read, template, origins);
      return placed && { ...placed, passed: dispatchedArguments(evaluator, read, scope) };
    }
    if (read.spread) return undefined;
    // Where a test could not be decided, this may be the branch for arguments of another form.
    if (callback && isDoubtful && callback.name === undefined && callback.value.kind !== 'function')
      return undefined;
    const hasWhole = (origin: Origin): Written | undefined =>
      this.sourceOf(origin, subject.known) ??
      (callback?.name ? this.sourceOfName(origin, callback.name) : undefined);
    const piece =
      callback?.name && !origins.some(hasWhole) ? this.sourceOfPiece(origins, callback.name) : undefined;
    const hasIt = piece ? (origin: Origin) => writtenIn(origin).find((each) => each === piece) : hasWhole;
    // A row that a call has filled in stands for that call; a row of the call's own table, for itself.
    const outermost = origins.find(hasIt);
    const source = outermost && hasIt(outermost);
    if (
      !source ||
      (callback && isOpaque(callback) && read.hooks.every((hook) => !stringOf(partsOf(hook)[0])))
    )
      return undefined;
    const site =
      origins.findLast((each) => !each.call && each.fn === source.fn && contains(each, source)) ?? outermost;

    const placed: HookCall['slots'] = {};
    for (const [role, { known }] of Object.entries(slots) as [Role, { known: Value }][]) {
      const written = [site, outermost].flatMap((each) => this.sourceOf(each, known) ?? [])[0];
      if (written) placed[role] = { start: written.start, end: written.end, value: written.expr, known };
    }
    if (slots.callback)
      placed.callback ??= {
        start: source.start,
        end: source.end,
        value: UNKNOWN,
        known: subject.known,
        isPart: true,
        isPiece: piece !== undefined,
      };
    return {
      ...read,
      ...this.callAt(site, origins, template),
      isDoubtful,
      slots: placed,
      callback: placed.callback && readCallback(evaluator, dialect, placed.callback, site.fn.file),
    };
  }

  private placeDispatch(read: HookCall, template: Call, origins: Origin[]): HookCall | undefined {
    const [hook] = read.hooks;
    const hasIt = ({ parts }: Origin): Written | undefined =>
      parts.find(({ value }) => {
        const [text] = partsOf(this.evaluator.resolve(value)).map(stringOf);
        return text && partsOf(hook!).some((part) => stringOf(part)?.includes(text));
      });
    const site = origins.find(hasIt);
    const source = site && hasIt(site);
    if (!source) return undefined;
    const known = read.slots.hook!.known;
    const slot = {
      start: source.start,
      end: source.end,
      value: source.expr,
      known,
      isPart: this.evaluator.resolve(source.value).id !== known.id,
    };
    return { ...read, ...this.callAt(site, origins, template), slots: { hook: slot } };
  }

  private callAt(site: Origin, origins: Origin[], via: Call): Pick<HookCall, 'call' | 'via' | 'trigger'> {
    if (site.call) return { call: site.call, via };
    const trigger = origins.find(({ call }) => call)?.call ?? via;
    const { start, end, fn } = site;
    const point = fn === trigger.fn ? {} : { fn, block: fn.body, index: 0 };
    return {
      call: { ...trigger, ...point, start, end, nameEnd: start, args: [], dropped: via.dropped },
      via,
      trigger,
    };
  }
}

export function findIndirectCalls(evaluator: Evaluator): IndirectCalls {
  const placer = new Placer(evaluator);
  const found = new Map<string, HookCall>();
  for (const template of evaluator.project.withWrappers().flatMap(candidatesIn)) {
    const subjects = subjectsOf(evaluator, template);
    if (subjects.length === 0) continue;
    const runs = new Runs(evaluator, template, DISPATCHERS.has(template.name ?? '') ? 'dispatch' : 'add');
    for (const run of runs.to(template, template.fn, subjects)) {
      const read =
        run.origins.length > 0 && readHookCall(evaluator, unpacked(evaluator, template, run), run.scope);
      const placed = read && placer.place(read, template, run);
      if (!placed) continue;
      const { call, operation, store, hooks, callback, priority } = placed;
      const what = [...hooks, priority].map((value) => (value?.kind === 'literal' ? value.id : '?'));
      const key = [
        call.fn.id,
        call.start,
        operation,
        placed.dialect.sharedStore || store,
        callback?.name && callbackKey(callback),
        ...what,
      ].join();
      if (!found.has(key)) found.set(key, placed);
    }
  }
  const indirect: IndirectCalls = { all: [...found.values()], byFunction: new Map(), templates: new Set() };
  for (const each of indirect.all) {
    append(indirect.byFunction, each.call.fn, each);
    indirect.templates.add(each.via!);
  }
  return indirect;
}
