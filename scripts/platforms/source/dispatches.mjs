// Reads which hooks a function fires, and whether a call from their callbacks would get as far again.
import { stringOf } from '../../../dist/evaluation/values.js';
import { contains } from '../../../dist/ir/nodes.js';
import { cached } from '../../../dist/util/collections.js';
import { methodsOf } from './declarations.mjs';

/** Further down, a hook is more likely an accident of the way there than part of what the function does. */
const MAX_CALL_DEPTH = 3;
/** The probe describes as many. */
const MAX_DISPATCH_ARGUMENTS = 5;
const WRITES =
  /(?:^|_)(?:set|add|update|delete|insert|remove|register|unregister|query|save|create|clear)(?:_|$)/;
const TIDIES = /^(?:absint|wp_unslash)$/;
const ASKS_ABOUT_HOOKS = /^(?:(?:did|doing|remove)_(?:action|filter)|remove_all_\w+|current_filter)$/;

function* stepsIn(block) {
  for (const step of block.steps) {
    yield step;
    const inner = [step.then, step.otherwise, step.body, step.finalizer, ...(step.handlers ?? [])];
    for (const each of inner.filter(Boolean)) yield* stepsIn(each);
  }
}

function isLocal(target) {
  return target.kind === 'member' ? isLocal(target.object) : target.kind === 'variable' && !target.lasting;
}

/** `if ( $done ) return; $done = true; do_action( … )`, and the same with a cache or a stored row. */
function mayStopSecondRound(call) {
  let [exits, writes] = [false, false];
  for (const step of stepsIn(call.fn.body)) {
    if (step === call) break;
    if (step.kind === 'call' && ASKS_ABOUT_HOOKS.test(step.name ?? '')) return true;
    exits ||= step.kind === 'exit' && step.how === 'return';
    writes ||=
      step.kind === 'call' ? WRITES.test(step.name ?? '') : step.kind === 'assign' && !isLocal(step.target);
  }
  return exits && writes;
}

/** The place of the parameter that an expression is, unless the function gives it a new value. */
function parameterAt(fn, expr) {
  const index = fn.parameters.findIndex(({ variable, rest }) => variable === expr && !rest);
  return index >= 0 && expr.values.length <= 1 ? index : undefined;
}

/** The same for a parameter that is at most tidied: `$id = absint( $id );` */
function passedAt(fn, expr) {
  const isTidied = (value) =>
    value.kind === 'call'
      ? TIDIES.test(value.name ?? '') && value.args[0]?.value === expr
      : value.operator === 'other' && value.operands[0]?.value === 'int' && value.operands[1] === expr;
  const index = fn.parameters.findIndex(({ variable, rest }) => variable === expr && !rest);
  return index >= 0 && expr.values.slice(1).every(isTidied) ? index : undefined;
}

function pathOf(fn, expr) {
  if (expr.kind === 'self') return expr.static ? null : 'this';
  const isId = expr.kind === 'call' && expr.name === 'get_id' && expr.callee.kind === 'member';
  const owner = isId && pathOf(fn, expr.callee.object);
  return owner ? `${owner}.id` : (passedAt(fn, expr)?.toString() ?? null);
}

/** A test of an optional parameter as a `when` or an `onlyIf`. Missing for any other test. */
function switchOf(fn, test, truthy) {
  if (test.operator === '!') return switchOf(fn, test.operands[0], !truthy);
  const isComparison = test.operator === '===' || test.operator === '==';
  const index = parameterAt(fn, isComparison ? test.operands.find(({ kind }) => kind !== 'literal') : test);
  const fallback = fn.parameters[index]?.fallback;
  if (fallback?.kind !== 'literal') return undefined;
  if (!isComparison) return { when: { arg: String(index), truthy, default: Boolean(fallback.value) } };
  const equals = test.operands.find(({ kind }) => kind === 'literal')?.value;
  const isDefault = typeof equals === 'string' && (equals === fallback.value) === truthy;
  return isDefault && typeof fallback.value === 'string'
    ? { onlyIf: { [index]: [null, fallback.value] } }
    : undefined;
}

/** Switches that must all be on. A fact has room for one `when`, so two different ones make it `unsure`. */
function allOf(...ways) {
  const distinct = (values) => [...new Map(values.map((each) => [JSON.stringify(each), each])).values()];
  const [when, other] = distinct(ways.flatMap((way) => way?.when ?? []));
  const modes = ways.flatMap((way) => way?.onlyIf ?? []);
  return {
    when,
    onlyIf: modes.length > 0 ? Object.assign({}, ...modes) : undefined,
    unsure: other !== undefined || ways.some((way) => way?.unsure),
  };
}

/** The switches on the way to a call, with `unsure` if anything else decides whether it runs, or runs again. */
function wayTo(call) {
  const { fn } = call;
  const ways = [{ unsure: mayStopSecondRound(call) }];
  const leaves = (block) => block.steps.at(-1)?.kind === 'exit';
  for (let { block, index } = call; block; { parent: block, index } = block) {
    for (const step of block.steps.slice(0, index)) {
      if (step.kind === 'if' && leaves(step.then)) ways.push(switchOf(fn, step.test, false));
    }
    const holder = block.parent?.steps[block.index];
    if (!holder || (holder.kind === 'try' && holder.body === block)) continue;
    const found = holder.kind === 'if' && switchOf(fn, holder.test, holder.then === block);
    ways.push(found || { unsure: true });
  }
  return allOf(...ways);
}

function isReturned(call) {
  const holds = (value) => value?.kind === 'variable' && value.values.includes(call);
  return call.fn.returns.some((exit) => contains(exit, call) || holds(exit.value));
}

export class DispatchReader {
  #known = Array.from({ length: MAX_CALL_DEPTH + 1 }, () => new Map());

  constructor(program) {
    this.program = program;
  }

  /** By `name` or `class::method`. An `unsure` dispatch becomes a fact only if the running site confirms it. */
  readAll() {
    const { functions, classes } = this.program;
    const methods = classes.flatMap((owner) =>
      [...methodsOf(this.program, owner)].map(([name, fn]) => [`${owner.name}::${name}`, fn]),
    );
    return Object.fromEntries(
      [...functions.map((fn) => [fn.name, fn]), ...methods]
        .filter(([, fn]) => fn.kind === 'function')
        .map(([name, fn]) => [name.toLowerCase(), this.#of(fn, 0)])
        .filter(([, list]) => list.length > 0),
    );
  }

  #of(fn, depth) {
    return cached(this.#known[depth], fn, () => {
      const hookCalls = new Map(this.program.analysis.hooks.callsOf(fn).map((each) => [each.call, each]));
      const found = new Map();
      for (const call of fn.calls) {
        const hookCall = hookCalls.get(call);
        for (const dispatch of hookCall ? this.#fired(hookCall) : this.#followed(call, depth)) {
          const earlier = found.get(dispatch.hook);
          if (!earlier || (earlier.unsure && !dispatch.unsure)) found.set(dispatch.hook, dispatch);
          // A hook that is fired in two places may get other things in the second.
          else earlier.args = earlier.args.map((arg, index) => (arg === dispatch.args[index] ? arg : null));
        }
      }
      return [...found.values()];
    });
  }

  /** A hook's name with `{0}` for a parameter. Missing if some other part is not known. */
  #template(fn, expr) {
    const index = parameterAt(fn, expr);
    if (index !== undefined) return `{${index}}`;
    if (expr.operator !== 'concat') return stringOf(this.program.evaluator.known(expr));
    const parts = expr.operands.map((operand) => this.#template(fn, operand));
    return parts.includes(undefined) ? undefined : parts.join('');
  }

  #fired({ call, operation, slots, via }) {
    const hook = operation === 'dispatch' && !via && slots.hook && this.#template(call.fn, slots.hook.value);
    if (!hook) return [];
    const way = wayTo(call);
    const ownResult = isReturned(call);
    const passed = slots.packedArgs ? (slots.packedArgs.value.entries ?? []) : call.args.slice(1);
    const args = passed
      .slice(0, MAX_DISPATCH_ARGUMENTS)
      .map(({ value, spread }) => (spread ? null : pathOf(call.fn, value)));
    return way.unsure && !ownResult ? [] : [{ hook, args, ...way, ownResult }];
  }

  /** A function is followed into functions, and a method into the methods of its own object. */
  #followed(call, depth) {
    const { fn, callee } = call;
    const isFollowed = fn.owner ? callee.object?.kind === 'self' : callee.kind === 'name' && !call.constructs;
    if (!isFollowed || depth === MAX_CALL_DEPTH || call.args.some(({ spread, name }) => spread || name))
      return [];
    const target = this.program.evaluator.known(callee).fn;
    const inner = target ? this.#of(target, depth + 1).filter(({ unsure }) => !unsure) : [];
    const way = inner.length > 0 && wayTo(call);
    if (!way || way.unsure) return [];
    return inner.flatMap((dispatch) => this.#seenFrom(call, target, dispatch, way));
  }

  /** Restates a callee's dispatch in terms of the caller's parameters. */
  #seenFrom(call, target, { hook, args, when, onlyIf }, way) {
    const given = (index) =>
      call.args[index]?.value ?? target.parameters[index]?.fallback ?? { kind: 'unknown' };
    const parts = hook
      .split(/\{(\d+)\}/)
      .map((part, index) => (index % 2 ? this.#template(call.fn, given(part)) : part));
    const switches = [];
    if (when) switches.push(this.#passedOn(call.fn, given(when.arg), when.truthy));
    for (const [index, [, fallback]] of Object.entries(onlyIf ?? {})) {
      const operands = [given(index), { kind: 'literal', value: fallback }];
      const isSettled = operands[0].kind === 'literal';
      switches.push(
        isSettled ? operands[0].value === fallback : switchOf(call.fn, { operator: '===', operands }, true),
      );
    }
    if (parts.includes(undefined) || !switches.every(Boolean)) return [];
    const restated = args.map((arg) => {
      if (arg === null || arg.startsWith('this')) return arg;
      const [index, key] = arg.split('.');
      const path = pathOf(call.fn, given(index));
      return path && (key ? `${path}.${key}` : path);
    });
    return { hook: parts.join(''), args: restated, ...allOf(...switches, way) };
  }

  #passedOn(fn, expr, truthy) {
    return expr.kind === 'literal' ? Boolean(expr.value) === truthy : switchOf(fn, expr, truthy);
  }
}
