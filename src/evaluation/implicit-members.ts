/** The PHP methods that stand in for a member that an object lacks. */
import { methodKey } from '../languages/member-keys';
import type { Evaluator } from './evaluator';
import { memberOf } from './members';
import { operate } from './operators';
import { type FunctionValue, listOf, literal, partsOf, stringOf, type Value } from './values';

/**
 * The PHP method that runs where an object lacks the member: `__call`, `__get`, or `offsetGet` for `$object[ $key ]`.
 * `args` are those of the call, if it is one.
 */
export function implicitCallee(
  evaluator: Evaluator,
  object: Value,
  key: Value,
  args?: readonly Value[],
): { target: FunctionValue; args: Value[] } | undefined {
  if ((object.kind !== 'instance' && object.kind !== 'class') || object.class?.file.language !== 'php')
    return undefined;
  const text = stringOf(key);
  const [head, ...tail] = partsOf(key);
  const isProperty = stringOf(head)?.startsWith('$');
  const declared = text === undefined ? undefined : evaluator.classes.find(object.class, text, false);
  if (declared && (args || isProperty)) return undefined;
  const via = (method: string, passed: Value[]): ReturnType<typeof implicitCallee> => {
    const target = memberOf(evaluator, object, literal(methodKey('php', method)));
    return target.kind === 'function' ? { target, args: passed } : undefined;
  };
  if (args) {
    const name =
      text === undefined
        ? (key.kind === 'unknown' && key.operands[0]) || key
        : literal(text.slice(0, -'()'.length));
    return via(object.kind === 'class' ? '__callStatic' : '__call', [name, listOf(args)]);
  }
  if (object.kind === 'class') return undefined;
  if (!isProperty) return via('offsetGet', [key]);
  return via('__get', [operate('concat', [literal(stringOf(head)!.slice(1)), ...tail])]);
}
