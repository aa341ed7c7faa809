/** Values that are known only by their declared type. */
import type { Evaluator } from './evaluator';
import { unknown, type Value } from './values';

function isRegistryType(type: Value): type is Value & { kind: 'api' | 'registry' } {
  return (
    type.kind === 'registry' ||
    (type.kind === 'api' && ['type', 'create', 'adapt', 'scope'].includes(type.signature.operation))
  );
}

/**
 * A value of a type, with this id. `registryId` is the id that it has if it is a registry, from the name that it goes by.
 */
export function ofType(
  evaluator: Evaluator,
  id: string,
  type: Value,
  registryId: (key?: string) => string = (key) => (key ? `${id}.${key}` : id),
): Value | undefined {
  if (type.kind === 'class') return { ...type, kind: 'instance', id, orSubclass: true, annotated: true };
  if (isRegistryType(type)) {
    const { dialect } = type.kind === 'api' ? type.registry : type;
    return {
      kind: 'registry',
      id: registryId(),
      dialect,
      scoped: type.kind === 'api' ? type.signature.scoped : type.scoped,
    };
  }
  if (type.kind !== 'collection') return undefined;
  const entries = [...type.entries].map(([key, field]): [string, () => Value] => {
    const inner = (below?: string): string => registryId(below ? `${key}.${below}` : key);
    const guess = (): Value | undefined =>
      ofType(evaluator, `${id}.${key}`, evaluator.resolve(field()), inner);
    return [key, () => unknown(`${id}.${key}`, guess)];
  });
  return { kind: 'collection', id, entries: new Map(entries), rest: unknown(id) };
}

/** `A & B`, or `interface A extends B`. */
export function intersectionOf(evaluator: Evaluator, id: string, types: readonly Value[]): Value {
  const resolved = types.map((type) => evaluator.resolve(type));
  const entries = resolved.flatMap((type) => (type.kind === 'collection' ? [...type.entries] : []));
  return (
    resolved.find((type) => isRegistryType(type) || type.kind === 'class') ?? {
      kind: 'collection',
      id,
      entries: new Map(entries),
    }
  );
}
