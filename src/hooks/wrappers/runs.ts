/**
 * Lists the ways in which a step of a function comes to run: once for each call of the function that gives it other
 * arguments, and once for each row of the tables that the loops around it walk.
 */
import { enter } from '../../evaluation/call-results';
import { callersOf, targetOf } from '../../evaluation/callers';
import { sealed } from '../../evaluation/collections';
import type { Evaluator } from '../../evaluation/evaluator';
import { truthOf } from '../../evaluation/operators';
import { itemsOf, listOf, type Scope, type Value } from '../../evaluation/values';
import type { Block, Call, Expr, Fn, Point, Span, Step } from '../../ir/nodes';
import { cached } from '../../util/collections';
import { noteLimit } from '../../util/debug';
import { ALL_PARAMETERS, inputsOf, isParameter } from './inputs';
import { rowsOf } from './tables';
import { MAX_RECURSIVE_CALLS, MAX_RUNS, MAX_WRAPPER_DEPTH } from '../../util/limits';

/** A value, and the code that gives it. */
export interface Written extends Span {
  fn: Fn;
  expr: Expr;
  value: Value;
}

/** A call's arguments or a table's row: something that a user wrote to be added. */
export interface Origin extends Span {
  fn: Fn;
  call?: Call;
  parts: Written[];
}

export interface Run {
  scope: Scope;
  /** The bindings that callers and rows have made, without what was worked out from them. */
  given?: Scope['bindings'];
  /** What led here, outermost first. */
  origins: Origin[];
  /** Some test on the way could not be decided. */
  isDoubtful: boolean;
}

/** A function that fires a hook of its own with a part of the name filled in is no wrapper. */
function isForwarded(arg: Expr, fn: Fn): boolean {
  return isParameter(arg, fn) || (arg.kind === 'call' && arg.name === 'func_get_args');
}

function endsEarly(block: Block): boolean {
  return block.steps.at(-1)?.kind === 'exit';
}

/** The blocks that hold a point, outermost first, each with the place in it. */
function pathTo({ block, index }: Point): Point[] {
  return [...(block.parent ? pathTo({ block: block.parent, index: block.index }) : []), { block, index }];
}

export class Runs {
  private readonly entries = new Map<string, Run[]>();
  private count = 0;

  constructor(
    readonly evaluator: Evaluator,
    private readonly template: Call,
    private readonly operation: 'add' | 'dispatch',
  ) {}

  private newScopeId(): string {
    if (++this.count === MAX_RUNS) noteLimit('MAX_RUNS', `for a hook call in ${this.template.fn.file.path}`);
    return `w${this.template.id}.${this.count}`;
  }

  /** The runs that reach a point, told apart as far as `subjects` depend on them. */
  to(point: Point, fn: Fn, subjects: Expr[], callers: readonly Fn[] = []): Run[] {
    // A method that walks a field may also fill it.
    if (callers.length > 2 * MAX_WRAPPER_DEPTH || this.count >= MAX_RUNS) return [];
    const { parameters, hasItem } = inputsOf(subjects, fn);
    // What a dispatch walks is data, such as a store of fields, and following that reads half of a project.
    const walksTables = hasItem && this.operation === 'add';
    const follow = (run: Run): Run[] => this.along(pathTo(point), run, walksTables, [...callers, fn]);
    const own = follow({ scope: { id: '', fn, bindings: new Map() }, origins: [], isDoubtful: false });
    // A function that finds its rows by itself needs no caller to tell them.
    if (own.some(({ origins }) => origins.length > 0)) return own;
    return [...own, ...this.into(fn, parameters, callers).flatMap(follow)];
  }

  /** A run for each call that gives some of these parameters a value. */
  private into(fn: Fn, parameters: Set<number>, callers: readonly Fn[]): Run[] {
    if (parameters.size === 0 || callers.filter((each) => each === fn).length > MAX_RECURSIVE_CALLS)
      return [];
    if (callers.length >= MAX_WRAPPER_DEPTH) {
      noteLimit('MAX_WRAPPER_DEPTH', `in ${fn.name} (${fn.file.path})`);
      return [];
    }
    // Of a wrapper that passes all its arguments on, the hook or the callback matters.
    const takesAll =
      parameters.has(ALL_PARAMETERS) || [...parameters].some((place) => fn.parameters[place]?.rest);
    return cached(
      this.entries,
      `${fn.id} ${[...parameters].join()} ${callers.map(({ id }) => id).join()}`,
      () =>
        callersOf(this.evaluator, fn).flatMap((call) => {
          const given = call.args.filter(
            ({ name, spread }, place) =>
              (takesAll && place === (this.operation === 'add' ? 1 : 0)) ||
              name ||
              spread ||
              parameters.has(place),
          );
          const subjects = given
            .map(({ value }) => value)
            .filter((value) => this.operation !== 'dispatch' || isForwarded(value, call.fn));
          return this.to(call, call.fn, subjects, [...callers, fn]).flatMap(
            (outer) => this.call(call, fn, outer) ?? [],
          );
        }),
    );
  }

  private call(call: Call, fn: Fn, outer: Run): Run | undefined {
    const { evaluator } = this;
    const here = evaluator.at(call, outer.scope);
    const parts: Written[] = [];
    const args: Value[] = [];
    for (const { start, end, value: expr, name, spread } of call.args) {
      const value = sealed(evaluator.evaluate(expr, here));
      const items = spread ? itemsOf(sealed(evaluator.resolve(value))) : [value];
      if (!items) return undefined;
      parts.push({ start, end, fn: call.fn, expr, value });
      if (name) args[fn.parameters.findIndex(({ variable }) => variable.name === name)] = value;
      else args.push(...items);
    }
    const target = targetOf(evaluator, call, outer.scope);
    // With its object known, a call may go to a subclass's method.
    if (target?.fn !== fn) return undefined;
    const scope = enter(evaluator, target, this.newScopeId(), args);
    fn.parameters.forEach(
      ({ variable, rest }, place) => rest && scope.bindings.set(variable, listOf(args.slice(place))),
    );
    for (const each of fn.calls) if (each.name === 'func_get_args') scope.bindings.set(each, listOf(args));
    const origin = { start: call.start, end: call.end, fn: call.fn, call, parts };
    return { ...outer, scope, given: new Map(scope.bindings), origins: [...outer.origins, origin] };
  }

  /** Follows a run down the blocks that hold a point, through the tests and loops on the way. */
  private along([place, ...inner]: Point[], start: Run, walksTables: boolean, callers: readonly Fn[]): Run[] {
    if (!place) return [start];
    if (this.count >= MAX_RUNS) return [];
    const { block, index } = place;
    let run = start;
    const passes = (step: Step & { kind: 'if' }, wanted: boolean): boolean => {
      const scope = this.evaluator.at({ block, index: step.then.index }, run.scope);
      const truth = truthOf(this.evaluator.evaluate(step.test, scope));
      if (truth === undefined) run = { ...run, isDoubtful: true };
      return truth !== !wanted;
    };
    const holder = inner.length > 0 ? block.steps[index] : undefined;
    // Tests are decided only by what a caller or a table has given.
    if (run.origins.length > 0) {
      for (const step of block.steps.slice(0, index)) {
        if (step.kind === 'if' && endsEarly(step.then) && !passes(step, false)) return [];
      }
      if (holder?.kind === 'if' && !passes(holder, holder.then === inner[0]!.block)) return [];
    }
    const rows =
      walksTables && holder?.kind === 'loop' && holder.item ? this.rows(holder, place, run, callers) : [];
    return (rows.length > 0 ? rows : [run]).flatMap((each) => this.along(inner, each, walksTables, callers));
  }

  private rows(loop: Step & { kind: 'loop' }, place: Point, run: Run, callers: readonly Fn[]): Run[] {
    return rowsOf(this, loop.test, { ...run, scope: this.evaluator.at(place, run.scope) }, callers).map(
      (row) => {
        const { receiver, origins, isDoubtful } = row;
        // What was worked out from the last row's item must not be kept.
        const given = new Map(run.given).set(loop.item!, row.value);
        if (loop.key) given.set(loop.key, row.key);
        if (receiver?.expr.kind === 'variable') given.set(receiver.expr, receiver.value);
        const self = receiver?.expr.kind === 'self' ? receiver.value : run.scope.self;
        return {
          scope: { ...run.scope, id: this.newScopeId(), self, bindings: new Map(given) },
          given,
          origins,
          isDoubtful,
        };
      },
    );
  }
}
