/** The objects that a traced run makes, and that no later run can meet: a flag on one of them guards nothing. */
import type { Evaluator } from '../evaluation/evaluator';
import type { Value } from '../evaluation/values';
import { methodKey } from '../languages/member-keys';
import type { Event } from './trace-state';

const PICKS_AN_OPERAND = new Set<string | undefined>(['?:', '||', '??', '&&', 'other']);

/** Whether a PHP object's class is seen whole, and keeps what is assigned to the object nowhere else. */
export function holdsItsOwnState({ classes }: Evaluator, object: Value): boolean {
  const model = object.kind === 'instance' && !object.orSubclass ? object.class : undefined;
  if (model?.file.language !== 'php' || classes.ancestors(model).unseen.length > 0) return false;
  return !['__set', 'offsetSet'].some((name) => classes.find(model, methodKey('php', name), false));
}

/** The ids of the objects that are kept nowhere, and that only followed code has had a hand in. */
export function shortLivedObjects(events: readonly Event[]): Set<string> {
  const objects = new Set(events.flatMap((event) => (event.kind === 'made' ? event.object.id : [])));
  if (objects.size === 0) return objects;
  const escaped = new Set<Value | undefined>();
  for (const event of events) {
    if (event.kind === 'effect') for (const each of [event.receiver, ...event.args]) escaped.add(each);
    if (event.kind !== 'write') continue;
    escaped.add(event.value);
    // `$this->$key = $value` may set any field from stored data.
    if (event.key?.kind !== 'literal') escaped.add(event.object);
  }
  for (const value of escaped) {
    if (value?.kind === 'instance') objects.delete(value.id);
    else if (value?.kind === 'unknown' && PICKS_AN_OPERAND.has(value.from))
      for (const operand of value.operands) escaped.add(operand);
    else if (value?.kind === 'collection' && !value.shared)
      for (const item of [value.rest, ...[...value.entries.values()].map((entry) => entry())])
        escaped.add(item);
  }
  return objects;
}
