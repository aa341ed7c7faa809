/** Finds where the code asks whether a function or a method exists, which shows that its author knows it may not. */
import type { Evaluator } from '../../evaluation/evaluator';
import { itemsOf, literal, optionsOf, partsOf, stringOf, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { canSpell } from '../../hooks/matching';
import { type Call, contains, type FileIR, shortName } from '../../ir/nodes';
import { memoize } from '../../util/collections';
import type { Analysis } from '../analysis';

const TESTS = new Set(['function_exists', 'method_exists', 'is_callable']);

function testName({ callee, name = '' }: Call): string {
  return callee.kind === 'name' ? name.toLowerCase() : '';
}

const testsIn = memoize(({ functions }: FileIR) =>
  functions.flatMap(({ calls }) => calls.filter((call) => TESTS.has(testName(call)))),
);

/** The name in `function_exists( 'f' )`, `method_exists( $o, 'm' )` or `is_callable( [ $o, 'm' ] )`. */
function nameAskedBy(evaluator: Evaluator, test: Call): Value {
  const argument = test.args[testName(test) === 'method_exists' ? 1 : 0];
  const asked = argument ? evaluator.known(argument.value) : literal('');
  return evaluator.resolve(itemsOf(asked)?.[1] ?? asked);
}

/** Whether a test spells this name out, or with `loosely`, computes one that may be it. */
export function asksAbout({ evaluator }: Analysis, test: Call, name: string, loosely = false): boolean {
  const wanted = shortName(name).toLowerCase();
  return optionsOf(nameAskedBy(evaluator, test)).some((asked) => {
    const text = stringOf(asked);
    if (text !== undefined) return shortName(text).toLowerCase() === wanted;
    const pattern = partsOf(asked).map((part) => stringOf(part)?.toLowerCase());
    return loosely && canSpell(pattern, wanted);
  });
}

/** The tests of this name in a call's file, and the computed ones in its own function or its wrapper's. */
export function existenceTests(
  analysis: Analysis,
  { call, via }: Pick<HookCall, 'call' | 'via'>,
  name: string,
): Call[] {
  return [call, via ?? []]
    .flat()
    .flatMap(({ fn }) =>
      testsIn(fn.file).filter((test) =>
        asksAbout(
          analysis,
          test,
          name,
          test.fn === fn || (test.fn !== fn.file.main && contains(test.fn, fn)),
        ),
      ),
    );
}
