/** The classes, functions and methods that PHP code runs by a name that it puts together: `new ( "Shop_$part" )`. */
import { isTestFile } from '../../evaluation/file-roles';
import type { Evaluator } from '../../evaluation/evaluator';
import { itemsOf, optionsOf, partsOf, stringOf, type Value } from '../../evaluation/values';
import { canSpell } from '../../hooks/matching';
import type { Call, Expr, FileIR } from '../../ir/nodes';
import { hasComputedName } from '../../ir/outline';
import { callsIn } from '../../ir/summary';
import type { NameParts } from '../../platforms/platform';
import { memoize } from '../../util/collections';
import type { TraceContext } from '../context';

type NameKind = 'class' | 'function' | 'method';
type Use = [NameKind, Value];

function usesOfCall(evaluator: Evaluator, call: Call): Use[] {
  const { callee, constructs } = call;
  const known = (expr: Expr): Value => evaluator.known(expr, evaluator.at(call));
  if (constructs) return [['class', known(callee)]];
  if (callee.kind !== 'member') return usesOfCallable(evaluator, known(callee));
  return callee.key.kind === 'operation' ? [['method', known(callee.key.operands[0]!)]] : [];
}

function usesOfCallable(evaluator: Evaluator, value: Value): Use[] {
  const [holder, method] = itemsOf(value)?.map((item) => evaluator.resolve(item)) ?? [];
  return holder && method ? [['method', method]] : [['function', value]];
}

/** A name of which nothing is known is left out: it comes from a string that is whole. */
const patternsOf = memoize((context: TraceContext): { kind: NameKind; parts: NameParts }[] => {
  const { evaluator, hooks } = context;
  const { project } = evaluator;
  const isLive = (file: FileIR): boolean => !isTestFile(project, file);
  const calls = project
    .runningComputedNames()
    .filter(isLive)
    .flatMap((file) => callsIn(file).filter(hasComputedName));
  const uses = [
    ...calls.flatMap((call) => usesOfCall(evaluator, call)),
    ...hooks
      .withComputedCallbacks()
      .flatMap(({ operation, callback, call }) =>
        operation === 'add' && callback && !callback.name && isLive(call.fn.file)
          ? usesOfCallable(evaluator, callback.value)
          : [],
      ),
  ];
  return uses.flatMap(([kind, value]) =>
    optionsOf(value)
      .map((option) => partsOf(option).map((part) => stringOf(part)?.toLowerCase()))
      .filter(
        (parts) =>
          parts.some((part) => /[a-z]/.test(part ?? '')) && (value.kind === 'choice' || parts.length > 1),
      )
      .map((parts) => ({ kind, parts })),
  );
});

export function mayBeComputed(context: TraceContext, kind: NameKind, name: string): boolean {
  const spellings = [name.toLowerCase(), `\\${name.toLowerCase()}`];
  return patternsOf(context).some(
    (each) => each.kind === kind && spellings.some((spelling) => canSpell(each.parts, spelling)),
  );
}
