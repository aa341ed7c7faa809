/** Reads a member of a value: of an object, a class, a module, a registry or something external. */
import { cached, memoize } from '../util/collections';
import type { Found } from './classes';
import type { Evaluator } from './evaluator';
import { ANY_KEY, type Expr, type FileIR, parameterKey, WHOLE_MODULE } from '../ir/nodes';
import { apiOf, configuredRegistry, modulePath, registryAt } from './registries';
import { ofType } from './types';
import {
  choice,
  derived,
  literal,
  type Scope,
  type Typed,
  type Unknown,
  unknown,
  type Value,
  withGuess,
} from './values';

const GLOBAL_OBJECT = /^(?:window|globalThis|self|global)\./;
/** The exports under which a package offers its own registry. */
const SELF_EXPORTS = new Set(['default', 'defaultHooks']);

/** Something from outside the project, known only by its dotted name. */
export function external(evaluator: Evaluator, name: string, source?: string): Value {
  const path = name.replace(GLOBAL_OBJECT, '');
  return (
    registryAt(path) ??
    configuredRegistry(evaluator.project.registries, path, 'js') ?? {
      ...unknown(path),
      source: 'external',
      path,
      package: source,
    }
  );
}

/** A module's export, through any `export *` in between. */
export function exported(evaluator: Evaluator, file: FileIR, name: string): Value {
  const id = `${modulePath(file.path)}.${name}`;
  const passedOn = new Set([file]);
  for (const current of passedOn) {
    const [own, rival] = current.definitions.get(name) ?? [];
    if (own) return rival ? unknown(id) : evaluator.evaluate(own);
    if (name === WHOLE_MODULE) return { kind: 'module', id, file };
    const [whole] = current.definitions.get(WHOLE_MODULE) ?? [];
    if (whole) {
      const value = evaluator.evaluate(whole);
      return name === 'default' ? value : memberOf(evaluator, value, literal(name));
    }
    for (const source of current.reexports) {
      const registry = registryAt(modulePath(source));
      const api = registry && apiOf(registry, name);
      if (api) return api;
      const next = evaluator.project.module(current, source);
      if (next) passedOn.add(next);
    }
  }
  return unknown(id);
}

/** Whether a value is the `this.f.bind(this)` of `this.f = this.f.bind(this)`. */
function rebinds(value: Expr, name: string): boolean {
  if (value.kind !== 'wrapper' || value.target.kind !== 'member') return false;
  return value.target.key.kind === 'literal' && value.target.key.value === name;
}

/** Whether code assigns a field on an object other than its own, as in `$bell->priority = 10`. */
function isSetOutside(evaluator: Evaluator, { holder, visibility }: Found, name: string): boolean {
  const writes =
    visibility === 'private' ? (holder.file.foreignWrites.get(name) ?? []) : evaluator.project.writesTo(name);
  return writes.some(({ target }) => {
    const object = target.kind === 'member' ? evaluator.known(target.object) : undefined;
    if (object?.kind !== 'instance' && object?.kind !== 'class') return object?.kind === 'unknown';
    const { classes } = evaluator;
    return (
      object.class !== undefined &&
      (classes.inherits(object.class, holder) || classes.inherits(holder, object.class))
    );
  });
}

function classMember(evaluator: Evaluator, object: Typed, key: Value, name: string): Value | undefined {
  const { class: owner, kind } = object;
  const found = owner && evaluator.classes.find(owner, name, kind === 'class');
  if (!owner || !found) return undefined;
  const isOverridden = (): boolean =>
    Boolean(object.orSubclass) &&
    found.visibility !== 'private' &&
    evaluator.classes.overridden(owner, name, kind === 'class');
  const [first] = found.values;
  if (found.fixed && first) {
    if (isOverridden()) return undefined;
    if (first.kind !== 'function') return evaluator.evaluate(first);
    return { kind: 'function', id: `f${first.id}`, fn: first, self: object };
  }
  // A static field is one cell, whichever subclass reaches it.
  const holder = kind === 'class' ? evaluator.evaluate(found.holder) : object;
  const field = derived('member', [holder, key]);
  const guess = (): Value | undefined => {
    const scope: Scope = { id: `@${holder.id}`, self: object, bindings: new Map() };
    const values = found.values
      .filter((value) => !rebinds(value, name))
      .map((value) => evaluator.evaluate(value, scope));
    const method = found.values.find((value) => value.kind === 'function');
    if (method && values.length === 1 && found.values.length > 1) {
      return { kind: 'function', id: field.id, fn: method, self: object };
    }
    const held = evaluator.join(values);
    if (held?.kind === 'function') return { ...held, self: held.self ?? object };
    // Each object may have been handed another registry.
    if (held?.kind === 'registry' && !held.origin) return { ...held, id: field.id, handedAs: undefined };
    // An empty default is there to be replaced, and a computed key can replace any.
    const isDefault = (): boolean =>
      held?.id === literal('').id ||
      isOverridden() ||
      isSetOutside(evaluator, found, name) ||
      evaluator.classes.find(owner, ANY_KEY, kind === 'class') !== undefined;
    const trusted = held && held.kind !== 'unknown' && !(held.kind === 'literal' && isDefault());
    return trusted ? held : found.type && ofType(evaluator, field.id, evaluator.known(found.type));
  };
  return withGuess(field, evaluator.guess(guess));
}

const membersOf = memoize<Evaluator, Map<string, Value>>(() => new Map());

export function memberOf(evaluator: Evaluator, object: Value, key: Value, { tracing = false } = {}): Value {
  const plain = derived('member', [object, key]);
  const guessed = (): Unknown =>
    withGuess(plain, () => {
      const [holder, name] = [evaluator.resolve(object), evaluator.resolve(key)];
      return holder === object && name === key ? undefined : memberOf(evaluator, holder, name);
    });
  if (key.kind !== 'literal') return guessed();
  const name = String(key.value);
  switch (object.kind) {
    case 'registry':
      return apiOf(object, name.replace(/\(\)$/, '')) ?? (SELF_EXPORTS.has(name) ? object : plain);
    case 'module':
      return exported(evaluator, object.file, name);
    case 'class':
    case 'instance':
      if (object.kind === 'class' && name === 'prototype')
        return { ...object, kind: 'instance', id: `i${object.class?.id}` };
      if (tracing || !object.class || !object.orSubclass || object.madeBy)
        return classMember(evaluator, object, key, name) ?? plain;
      // `$this` and typed variables are asked for the same few members again and again.
      return cached(
        membersOf(evaluator),
        `${object.class.id} ${object.kind} ${object.annotated} ${plain.id}`,
        () => classMember(evaluator, object, key, name) ?? plain,
      );
    case 'function': {
      const parameter = object.fn?.parameters.find((_, position) => parameterKey(position) === name);
      return parameter?.variable.type ? evaluator.evaluate(parameter.variable.type) : plain;
    }
    case 'choice':
      return withGuess(plain, () => choice(object.options.map((each) => memberOf(evaluator, each, key))));
    case 'collection': {
      const entry = object.entries.get(name);
      if (!entry && object.sealed) return literal(null);
      if (!entry) return object.rest ? memberOf(evaluator, object.rest, key) : plain;
      return tracing && object.shared ? withGuess(plain, entry) : entry();
    }
    case 'unknown': {
      if (object.path === undefined) return guessed();
      const inside = external(evaluator, `${object.path}.${name}`, object.package);
      return inside.kind === 'unknown'
        ? { ...guessed(), id: inside.id, path: inside.path, package: inside.package }
        : inside;
    }
    default:
      return plain;
  }
}
