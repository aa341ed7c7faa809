/** What is known of a parameter from outside its function: its type, and in JavaScript the registry that its callers pass. */
import { HOOK_METHODS } from '../dialects';
import type { FileIR, Variable } from '../ir/nodes';
import { memoize } from '../util/collections';
import { callersOf } from './callers';
import type { Evaluator } from './evaluator';
import { ofType } from './types';
import { unknown, type Value } from './values';

const usesHookMethods = memoize(
  ({ functions, language }: FileIR): boolean =>
    language === 'js' && functions.some(({ calls }) => calls.some(({ name = '' }) => HOOK_METHODS.has(name))),
);

/** The one registry that all these values are, or an object that holds such registries. */
function sharedRegistry(
  evaluator: Evaluator,
  id: string,
  passed: Value[],
  otherwise?: Value,
): Value | undefined {
  const values = passed.map((value) => evaluator.resolve(value));
  const [first] = values;
  if (first?.kind === 'registry') {
    // One that a function makes is another on each run.
    const isOne = values.every((each) => each.id === first.id) && !first.madeBy?.fn.parent;
    const isSameApi = values.every((each) => each.kind === 'registry' && each.dialect === first.dialect);
    const scoped = values.every((each) => each.kind === 'registry' && each.scoped);
    if (isOne) return { ...first, scoped };
    return otherwise ?? (isSameApi ? { kind: 'registry', id, dialect: first.dialect, scoped } : undefined);
  }
  if (first?.kind !== 'collection') return otherwise;
  const typed = otherwise?.kind === 'collection' ? otherwise.entries : new Map<string, () => Value>();
  const entries = [...first.entries.keys()].map((key): [string, () => Value] => {
    const guess = (): Value | undefined => {
      const fields = values.flatMap(
        (each) => (each.kind === 'collection' && each.entries.get(key)?.()) || [],
      );
      const declared = typed.get(key)?.();
      return sharedRegistry(evaluator, `${id}.${key}`, fields, declared && evaluator.resolve(declared));
    };
    return [key, () => unknown(`${id}.${key}`, guess)];
  });
  return { kind: 'collection', id, entries: new Map([...typed, ...entries]), rest: unknown(id) };
}

export function handedIn(evaluator: Evaluator, variable: Variable): Value | undefined {
  const { owner, name, position, type } = variable;
  const id = `v${variable.id}`;
  // `activate( hooks )` and `deactivate( hooks )`, or `{ hooks }` and `context.hooks`, in one file mean one registry.
  const registryId = (key?: string): string => {
    const isAlone = owner.parameters.filter((each) => each.variable.type).length <= 1;
    if (position === undefined) return key ? `${id}.${key}` : id;
    return `handed to ${owner.file.main.id} as ${key ? `${isAlone ? '' : `${name}.`}${key}` : name}`;
  };
  const typed = type && ofType(evaluator, id, evaluator.known(type), registryId);
  if (position === undefined || !usesHookMethods(owner.file) || typed?.kind === 'instance') return typed;
  const passed = callersOf(evaluator, owner).flatMap(({ args }) =>
    args[position] && !args.some(({ spread }) => spread) ? evaluator.evaluate(args[position].value) : [],
  );
  const found = sharedRegistry(evaluator, registryId(), passed, typed);
  return found?.kind === 'registry' ? { ...found, handedAs: registryId() } : found;
}
