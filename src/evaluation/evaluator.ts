/** Works out what an expression is, through variables, imports and definitions in other files. */
import { resultOf } from './call-results';
import { Hierarchy } from './classes';
import { cached } from '../util/collections';
import { exported, external, memberOf, ofType } from './members';
import { operate } from './operators';
import {
  ANY_KEY,
  type Class,
  type Collection,
  type Expr,
  type Fn,
  type Name,
  type Variable,
  WHOLE_MODULE,
} from '../ir/nodes';
import { configuredRegistry, globalApi, modulePath, spelledRegistry } from './registries';
import {
  choice,
  type CollectionValue,
  derived,
  isNullish,
  itemsOf,
  lazy,
  literal,
  type Scope,
  freshUnknown,
  type Typed,
  unknown,
  type Value,
} from './values';
import type { ProjectView } from './project-view';

const MAX_EVALUATION_DEPTH = 200;
/** How many guesses one question may chase. */
const MAX_RESOLUTION_STEPS = 400;
const MAX_LIST_ITEMS = 64;

export function scopeOf(fn: Fn | undefined, scope: Scope | undefined): Scope | undefined {
  while (scope && scope.fn !== fn) scope = scope.parent;
  return fn && scope;
}

/** Whether a variable is set once, so that its value does not depend on when it is read. */
export function isConstant(variable: Variable): boolean {
  const [only, other] = variable.values;
  if (!only || other || variable.lasting) return false;
  // In JavaScript a second name for an object stays that object, whatever is written into it.
  const isAlias = ['variable', 'import', 'member', 'self'].includes(only.kind);
  return !variable.fields || (isAlias && variable.owner.file.language === 'js');
}

export function variableId(variable: Variable): string {
  return `v${variable.id}`;
}

export class Evaluator {
  readonly classes: Hierarchy;
  private readonly constants = new Map<Variable, Value>();
  private readonly functions = new Map<string, Value>();
  private readonly names = new Map<Name, Value>();
  private depth = 0;
  private chasing = 0;
  private fuel = MAX_RESOLUTION_STEPS;

  constructor(readonly project: ProjectView) {
    this.classes = new Hierarchy(project, (expr) => this.known(expr));
  }

  /** The best that is known of an expression. */
  known(expr: Expr, scope?: Scope): Value {
    return this.resolve(this.evaluate(expr, scope));
  }

  /** An expression as a term in which all that can change is still unknown. */
  evaluate(expr: Expr, scope?: Scope): Value {
    if (expr.kind === 'literal') return literal(expr.value);
    if (this.depth > MAX_EVALUATION_DEPTH) return freshUnknown();
    this.depth++;
    const value = this.compute(expr, scope);
    this.depth--;
    if (this.project.registries.size === 0) return value;
    const configured = spelledRegistry(this.project.registries, expr);
    return configured && this.resolve(value).kind !== 'registry' ? configured : value;
  }

  /** Replaces an unknown by what it holds whenever it is set. */
  resolve(value: Value): Value {
    if (value.kind !== 'unknown' || (!value.likely && value.from !== 'concat')) return value;
    if (this.chasing === 0) this.fuel = MAX_RESOLUTION_STEPS;
    if (this.fuel-- <= 0 || this.depth > MAX_EVALUATION_DEPTH) return value;
    this.chasing++;
    this.depth++;
    const next = value.likely?.();
    const result = next
      ? this.resolve(next)
      : value.from === 'concat'
        ? operate(
            'concat',
            value.operands.map((part) => this.resolve(part)),
          )
        : value;
    this.depth--;
    this.chasing--;
    return result;
  }

  /** What several values agree on, leaving out the null that a variable starts as. */
  join(values: Value[]): Value | undefined {
    const [first, ...others] = values.map((value) => this.resolve(value)).filter((each) => !isNullish(each));
    const agrees = (other: Value): boolean =>
      other.id === first?.id ||
      (other.kind === 'instance' && first?.kind === 'instance' && other.name === first.name);
    return others.every(agrees) ? first : undefined;
  }

  private compute(expr: Exclude<Expr, { kind: 'literal' }>, scope: Scope | undefined): Value {
    switch (expr.kind) {
      case 'unknown':
        return freshUnknown();
      case 'operation':
        return this.operation(expr, scope);
      case 'member': {
        const value = memberOf(this, this.evaluate(expr.object, scope), this.evaluate(expr.key, scope), {
          tracing: Boolean(scope?.read),
        });
        return scope?.read?.(value.id) ?? value;
      }
      case 'import': {
        const path = modulePath(expr.source);
        const module = configuredRegistry(this.project.registries, expr.source, 'js') ?? external(this, path);
        const file = module.kind === 'unknown' ? this.project.module(expr.file, expr.source) : undefined;
        if (file) return exported(this, file, expr.name);
        return expr.name === WHOLE_MODULE ? module : memberOf(this, module, literal(expr.name));
      }
      case 'self':
        return this.self(expr.owner, expr.static, scope);
      case 'wrapper': {
        const target = this.known(expr.target, scope);
        if (target.kind === 'api' && !expr.carries) return target;
        const inner = target.kind === 'function' ? target : undefined;
        return {
          ...inner,
          kind: 'function',
          id: `w${expr.id}${scope?.id ?? ''}`,
          self: inner?.self ?? (expr.self && this.evaluate(expr.self, scope)),
          carries: expr.carries || inner?.carries,
        };
      }
      case 'collection':
        return this.collection(expr, scope);
      case 'name': {
        const value = cached(this.names, expr, () => this.named(expr));
        return scope?.read?.(value.id) ?? value;
      }
      case 'variable':
        return this.variable(expr, scope);
      case 'function': {
        const home = scopeOf(expr.parent, scope);
        return { kind: 'function', id: `f${expr.id}${home?.id ?? ''}`, fn: expr, scope: home };
      }
      case 'class':
        return { kind: 'class', id: `c${expr.id}`, name: expr.name, class: expr };
      case 'call':
        return scopeOf(expr.fn, scope)?.bindings.get(expr) ?? resultOf(this, expr, scope);
    }
  }

  private operation(expr: Expr & { kind: 'operation' }, scope: Scope | undefined): Value {
    const operands = expr.operands.map((operand) => this.evaluate(operand, scope));
    const value = operate(expr.operator, operands);
    const [first, second] = operands;
    if (value.kind !== 'unknown' || !first) return value;
    if (expr.operator === 'element') {
      const each = (): Value | undefined => {
        const items = itemsOf(this.resolve(first));
        return items?.length && items.length <= MAX_LIST_ITEMS
          ? choice(items.map((item) => this.resolve(item)))
          : undefined;
      };
      return { ...value, likely: each };
    }
    if (!second || value.from !== expr.operator) return value;
    // `window.wp || {}` and `window.wp && wp.hooks` only guard against a missing global.
    if (expr.operator === '&&') return { ...value, likely: () => this.ifRegistry(second) };
    if (expr.operator !== '||' && expr.operator !== '??') return value;
    const isEmpty = second.kind === 'collection' && second.entries.size === 0;
    return { ...value, likely: () => (isEmpty ? first : this.ifRegistry(first)) };
  }

  private ifRegistry(value: Value): Value | undefined {
    return this.resolve(value).kind === 'registry' ? value : undefined;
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

  private variable(variable: Variable, scope: Scope | undefined): Value {
    const id = variableId(variable);
    const home = variable.lasting ? undefined : scopeOf(variable.owner, scope);
    const memo = home?.bindings ?? this.constants;
    const present = scope?.read?.(id) ?? memo.get(variable);
    if (present) return present;
    const placeholder = unknown(id);
    memo.set(variable, placeholder);
    const only = isConstant(variable) ? variable.values[0] : undefined;
    let value = only && only.kind !== 'unknown' ? this.evaluate(only, home) : placeholder;
    if (value.kind === 'unknown') {
      const held = value;
      const guess = (): Value | undefined =>
        (only ? held.likely?.() : this.assigned(variable, home)) ??
        (variable.type && ofType(this, id, this.known(variable.type)));
      value = { ...held, likely: lazy(guess, () => undefined) };
    }
    memo.set(variable, value);
    return value;
  }

  /** What a variable that is assigned more than once, or whose members are, still always holds. */
  private assigned(variable: Variable, scope: Scope | undefined): Value | undefined {
    if (variable.values.some((value) => value.kind === 'unknown')) return undefined;
    const held = this.join(variable.values.map((value) => this.evaluate(value, scope)));
    if (held?.kind !== 'collection' || !variable.fields) return held;
    if (variable.fields.has(ANY_KEY)) return undefined;
    const entries = new Map(held.entries);
    for (const [key, values] of variable.fields) {
      const initial = held.entries.get(key);
      const all = (): Value[] => [
        ...(initial ? [initial()] : []),
        ...values.map((value) => this.evaluate(value, scope)),
      ];
      const field = derived('member', [held, literal(key)]);
      entries.set(key, () => ({ ...field, likely: () => this.join(all()) }));
    }
    return { ...held, entries };
  }

  private collection(expr: Collection, scope: Scope | undefined): Value {
    const value: CollectionValue = {
      kind: 'collection',
      id: `a${expr.id}${scope?.id ?? ''}`,
      entries: new Map(),
      shared: !scope?.read && !expr.fixed,
    };
    let index = 0;
    for (const entry of expr.entries) {
      const item = lazy(() => this.evaluate(entry.value, scope), freshUnknown);
      // A traced run moves on, so its variables must be read now.
      if (scope?.read && value.entries.size < MAX_LIST_ITEMS) item();
      const key = entry.key && this.known(entry.key, scope);
      const source = entry.spread ? this.resolve(item()) : undefined;
      if (source?.kind === 'collection' && !source.rest) {
        for (const [name, each] of source.entries)
          value.entries.set(/^\d+$/.test(name) ? `${index++}` : name, each);
      } else if (source || (key && key.kind !== 'literal')) {
        value.rest = source && value.entries.size === 0 && !value.rest ? item() : freshUnknown();
        value.entries.clear();
      } else {
        value.entries.set(key ? String(key.value) : `${index++}`, item);
      }
    }
    return value;
  }

  classNamed(name: string): Typed {
    const [definition, rival] = this.project.definitions('class', name.replace(/^\\/, ''));
    const found = definition?.kind === 'class' && !rival ? definition : undefined;
    return { kind: 'class', id: found ? `c${found.id}` : `class ${name}`, name, class: found };
  }

  functionNamed(name: string): Value {
    return cached(this.functions, name, () => {
      const path = name.toLowerCase();
      const [definition, rival] = this.project.definitions('function', name);
      return definition && !rival ? this.evaluate(definition) : { ...unknown(`${path}()`), path };
    });
  }

  private named({ language, space, name, fallback }: Name): Value {
    if (language === 'js') return external(this, name);
    if (space === 'class') return this.classNamed(name);
    if (fallback && this.project.definitions(space, name).length === 0) name = fallback;
    if (space === 'function') return globalApi(name.toLowerCase()) ?? this.functionNamed(name);
    const joined = (): Value | undefined =>
      this.join(this.project.definitions(space, name).map((value) => this.evaluate(value)));
    if (space === 'constant') {
      return PHP_CONSTANTS.get(name) ?? { ...unknown(`constant ${name}`, joined), path: name };
    }
    // Any plugin can assign to a global, so only an object's class is taken on trust.
    return unknown(`$${name}`, () => {
      const held = joined();
      return held?.kind === 'instance' ? held : undefined;
    });
  }
}

/** Stand-ins that a number can hold exactly, so that `PHP_INT_MAX - 1` differs from `PHP_INT_MAX`. */
export const PHP_CONSTANTS = new Map([
  ['PHP_INT_MAX', literal(Number.MAX_SAFE_INTEGER)],
  ['PHP_INT_MIN', literal(Number.MIN_SAFE_INTEGER)],
]);
