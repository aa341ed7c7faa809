/** Works out what an expression is, through variables, imports and definitions in other files. */
import path from 'node:path';
import type { Call, Class, Expr, Fn, Operator, Point } from '../ir/nodes';
import { WHOLE_MODULE } from '../ir/nodes';
import { noteLimit } from '../util/debug';
import { resultOf } from './call-results';
import { Hierarchy } from './classes';
import { collectionOf } from './collections';
import { Globals } from './globals';
import { exported, external, memberOf } from './members';
import { operate } from './operators';
import type { Externals, ProjectView } from './project-view';
import { configuredRegistry, modulePath, spelledRegistry } from './registries';
import { intersectionOf } from './types';
import {
  choice,
  freshUnknown,
  isNullish,
  itemsOf,
  literal,
  type Scope,
  type Typed,
  type Value,
  withGuess,
} from './values';
import { Variables } from './variables';
import { MAX_EVALUATION_DEPTH, MAX_LIST_ITEMS, MAX_RESOLUTION_STEPS } from '../util/limits';

/** The operators that give a better result once their operands are resolved. None of them tests anything. */
const RECOMPUTED = new Set<string | undefined>(['concat', 'method', 'number', '+', '-', '*']);

export function scopeOf(fn: Fn | undefined, scope: Scope | undefined): Scope | undefined {
  while (scope && scope.fn !== fn) scope = scope.parent;
  return fn && scope;
}

export class Evaluator {
  readonly classes: Hierarchy;
  readonly globals: Globals;
  private readonly variables: Variables;
  /** The questions that ran out of steps. */
  private readonly hopeless = new WeakSet<Value>();
  private depth = 0;
  private nesting = 0;
  /** The guesses that the present question has followed, and how often one was cut short. */
  private steps = 0;
  private cuts = 0;

  constructor(
    readonly project: ProjectView,
    readonly externals: Externals,
  ) {
    this.classes = new Hierarchy(project, (expr) => this.known(expr));
    this.globals = new Globals(this);
    this.variables = new Variables(this);
  }

  /** Whether the present question has run out of steps, so that what it finds must not be kept. */
  get isExhausted(): boolean {
    return this.nesting > 0 && this.steps > MAX_RESOLUTION_STEPS;
  }

  /** A scope in which a variable has the value that reaches this point. A traced run knows that already. */
  at(point: Point, scope?: Scope): Scope {
    if (scope?.read) return scope;
    const { id = '', fn, parent, self, bindings = this.variables.constants, arguments: given } = scope ?? {};
    return { id, fn, parent, self, bindings, arguments: given, at: point };
  }

  /** The best that is known of an expression. */
  known(expr: Expr, scope?: Scope): Value {
    return this.resolve(this.evaluate(expr, scope));
  }

  /** An expression as a term in which all that can change is still unknown. */
  evaluate(expr: Expr, scope?: Scope): Value {
    if (expr.kind === 'literal') return literal(expr.value);
    if (this.depth > MAX_EVALUATION_DEPTH) return this.cut('MAX_EVALUATION_DEPTH', freshUnknown());
    this.depth++;
    const value = this.compute(expr, scope);
    this.depth--;
    if (this.project.registries.size === 0) return value;
    const configured = spelledRegistry(this.project.registries, expr);
    return configured && this.resolve(value).kind !== 'registry' ? configured : value;
  }

  /** Replaces an unknown by what it holds whenever it is set. */
  resolve(value: Value): Value {
    if (value.kind !== 'unknown' || (!value.likely && !RECOMPUTED.has(value.from))) return value;
    if (this.nesting === 0) {
      if (this.hopeless.has(value)) return value;
      this.steps = 0;
    }
    if (++this.steps > MAX_RESOLUTION_STEPS || this.depth > MAX_EVALUATION_DEPTH) return this.cut('', value);
    this.nesting++;
    this.depth++;
    const next = value.likely?.();
    let result: Value = next ? this.resolve(next) : value;
    if (!next && RECOMPUTED.has(value.from)) {
      const operands = value.operands.map((operand) => this.resolve(operand));
      if (operands.some((operand, index) => operand !== value.operands[index])) {
        result = operate(value.from as Operator, operands);
      }
    }
    this.depth--;
    this.nesting--;
    if (this.nesting > 0 || this.steps <= MAX_RESOLUTION_STEPS) return result;
    // Half an answer would depend on which half had been worked out before.
    this.hopeless.add(value);
    return this.cut('MAX_RESOLUTION_STEPS', value);
  }

  private cut<T>(limit: string, result: T): T {
    this.cuts++;
    if (limit) noteLimit(limit);
    return result;
  }

  /**
   * A guess for an unknown's `likely`, worked out once. It gives the same answer whichever question comes first:
   * each use costs what the first did, and a result that met a cycle or a limit is not kept.
   */
  guess(compute: () => Value | undefined): () => Value | undefined {
    let state: 'new' | 'running' | 'done' = 'new';
    let result: Value | undefined;
    let cost = 0;
    return () => {
      if (state === 'running') return this.cut('', undefined);
      if (state === 'done') {
        this.steps += cost;
        return result;
      }
      const { steps, cuts } = this;
      state = 'running';
      result = compute();
      cost = Math.max(0, this.steps - steps);
      state = this.cuts === cuts && !this.isExhausted ? 'done' : 'new';
      return result;
    };
  }

  /** What several values agree on, leaving out the null that a variable starts as. */
  join(values: Value[]): Value | undefined {
    const set = values.map((value) => this.resolve(value)).filter((each) => !isNullish(each));
    const [first] = set;
    return set.every(({ id }) => id === first?.id) ? first : this.commonClass(set);
  }

  /**
   * An object of the one class that some values are known to have. Beside it a variable may hold a sign of failure,
   * such as `false` or a `WP_Error`, or what an unknown call gave.
   */
  private commonClass(values: Value[]): Typed | undefined {
    const objects = values.filter(
      (value): value is Typed => value.kind === 'instance' && !this.externals.isFailure(value.name),
    );
    const [first] = objects;
    if (!first || objects.some(({ name }) => name !== first.name)) return undefined;
    if (values.some(({ kind }) => kind !== 'instance' && kind !== 'literal' && kind !== 'unknown'))
      return undefined;
    const isSure = values.every(
      (value) => value.kind === 'instance' || (value.kind === 'literal' && !value.value),
    );
    if (isSure && objects.every(({ id }) => id === first.id)) return first;
    return {
      ...first,
      madeBy: undefined,
      orSubclass: true,
      annotated: !isSure || objects.some((each) => each.annotated),
    };
  }

  private compute(expr: Exclude<Expr, { kind: 'literal' }>, scope: Scope | undefined): Value {
    switch (expr.kind) {
      case 'unknown':
        return freshUnknown();
      case 'location':
        return literal(expr.of === 'file' ? expr.file.path : path.dirname(expr.file.path));
      case 'operation':
        return this.operation(expr, scope);
      case 'member': {
        const value = memberOf(this, this.evaluate(expr.object, scope), this.evaluate(expr.key, scope), {
          tracing: Boolean(scope?.read),
        });
        return scope?.read?.(value.id) ?? value;
      }
      case 'import': {
        const { registries } = this.project;
        const module =
          configuredRegistry(registries, expr.source, 'js') ??
          external(this, modulePath(expr.source), expr.source);
        const file = module.kind === 'unknown' ? this.project.module(expr.file, expr.source) : undefined;
        if (file) return exported(this, file, expr.name);
        return expr.name === WHOLE_MODULE ? module : memberOf(this, module, literal(expr.name));
      }
      case 'self':
        return this.self(expr.owner, expr.static, scope);
      case 'wrapper': {
        const target = this.known(expr.target, scope);
        if (target.kind === 'api' && !expr.carries) return target;
        const inner = this.globals.functionOf(target, expr.file);
        return {
          ...inner,
          kind: 'function',
          id: `w${expr.id}${scope?.id ?? ''}`,
          madeBy: expr,
          self: inner?.self ?? (expr.self && this.evaluate(expr.self, scope)),
          carries: expr.carries || inner?.carries,
        };
      }
      case 'collection':
        return collectionOf(this, expr, scope);
      case 'name': {
        const value = this.globals.named(expr);
        return scope?.read?.(value.id) ?? value;
      }
      case 'variable':
        return this.variables.valueOf(expr, scope);
      case 'function': {
        const home = scopeOf(expr.parent, scope);
        return { kind: 'function', id: `f${expr.id}${home?.id ?? ''}`, fn: expr, scope: home, madeBy: expr };
      }
      case 'class':
        return { kind: 'class', id: `c${expr.id}`, name: expr.name, class: expr };
      case 'call':
        return scopeOf(expr.fn, scope)?.bindings.get(expr) ?? this.call(expr, scope);
    }
  }

  private call(call: Call, scope: Scope | undefined): Value {
    const { constants } = this.variables;
    if (scope && scope.bindings !== constants) {
      this.steps++;
      return this.isExhausted ? freshUnknown() : resultOf(this, call, scope);
    }
    const value = constants.get(call) ?? resultOf(this, call, scope);
    if (!this.isExhausted) constants.set(call, value);
    return value;
  }

  private operation(expr: Expr & { kind: 'operation' }, scope: Scope | undefined): Value {
    const operands = expr.operands.map((operand) => this.evaluate(operand, scope));
    const value = operate(expr.operator, operands);
    if (value.kind !== 'unknown' || value.operands !== operands) return value;
    const [first, second, third] = operands as [Value, Value, Value];
    const objectAmong = (values: Value[]): Value | undefined =>
      this.commonClass(values.map((each) => this.resolve(each)));
    const ifRegistry = (each: Value): Value | undefined =>
      this.resolve(each).kind === 'registry' ? each : undefined;
    switch (expr.operator) {
      case 'element':
        return withGuess(value, () => this.elementOf(first));
      case 'intersection':
        return withGuess(value, () => intersectionOf(this, value.id, operands));
      case '?:':
        return withGuess(value, () => objectAmong([second, third]));
      // `window.wp && wp.hooks` and `window.wp || {}` only guard against a missing global.
      case '&&':
        return withGuess(value, () => ifRegistry(second));
      case '||':
      case '??': {
        const isEmpty = second.kind === 'collection' && second.entries.size === 0;
        return withGuess(value, () => (isEmpty ? first : (ifRegistry(first) ?? objectAmong(operands))));
      }
      default:
        return value;
    }
  }

  private elementOf(list: Value): Value | undefined {
    const items = itemsOf(this.resolve(list));
    if (!items?.length) return undefined;
    return items.length > MAX_LIST_ITEMS
      ? void noteLimit('MAX_LIST_ITEMS')
      : choice(items.map((item) => this.resolve(item)));
  }

  private self(owner: Class, statically: boolean, scope: Scope | undefined): Value {
    while (scope && !scope.self) scope = scope.parent;
    const bound = scope?.self && this.resolve(scope.self);
    if ((bound?.kind === 'instance' || bound?.kind === 'class') && bound.class) {
      if (this.classes.inherits(bound.class, owner)) {
        if (statically) return { ...bound, kind: 'class', id: `c${bound.class.id}` };
        if (bound.kind === 'instance') return bound;
      }
    }
    const kind = statically ? 'class' : 'instance';
    return { kind, id: `${kind[0]}${owner.id}`, name: owner.name, class: owner, orSubclass: true };
  }
}
