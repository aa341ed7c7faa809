/**
 * Decides whether the tests that let a callback reach its own hook would let it through a second time. A test
 * stops it only if the nested dispatch passes something else, or if something on the way can change what it reads.
 */
import { operate, truthOf } from '../evaluation/operators';
import { freshUnknown, literal, partsOf, type Value } from '../evaluation/values';
import type { Passed } from '../platforms/invocations';
import { cached } from '../util/collections';
import { Changes, type Guard } from './changes';
import { Conditions } from './conditions';
import type { TraceContext } from './context';
import { type NestedDispatch, SecondRound } from './second-round';
import { since, type State, THROWN } from './trace-state';
import { MAX_TEST_DEPTH } from '../util/limits';

class Retrial {
  private readonly verdicts = [new Map<Value, boolean>(), new Map<Value, boolean>()] as const;

  constructor(
    readonly round: SecondRound,
    private readonly conditions: Conditions,
  ) {}

  /** Whether a test surely comes out as wanted again, if it did in the first round. */
  holds(test: Value, wanted = true, depth = 0): boolean {
    return cached(this.verdicts[wanted ? 1 : 0], test, () => this.decide(test, wanted, depth));
  }

  private decide(test: Value, wanted: boolean, depth: number): boolean {
    const next = this.round.replay(test);
    if (next === test || this.round.asksIfThere(test)) return true;
    const truth = this.conditions.truthOf(next);
    if (truth !== undefined) return truth === wanted;
    if (test.kind !== 'unknown' || depth > MAX_TEST_DEPTH) return false;
    const holds = (operand: Value, as = wanted): boolean => this.holds(operand, as, depth + 1);
    const [first, then, otherwise] = test.operands as [Value, Value, Value];
    if (test.from === '!') return holds(first, !wanted);
    // A way through a `catch` block is not the one that an ordinary run takes.
    if (test.from === '&&' || test.from === '||')
      return test.operands.every((each) => holds(each) || (test.from === '||' && isCaught(each)));
    if (test.from !== '?:') return false;
    const arm = (value: Value, taken: boolean): boolean =>
      truthOf(value) === !wanted || (taken && isCaught(first)) || (holds(first, taken) && holds(value));
    return arm(then, true) && (isCaught(first) ? holds(otherwise) : arm(otherwise, false));
  }
}

function isCaught(test: Value): boolean {
  return test === THROWN || (test.kind === 'unknown' && test.from === '&&' && test.operands.some(isCaught));
}

/**
 * The nested dispatch for a text that starts with what a test looks for. A callback that passes on `$key . '_fr'`
 * meets `str_starts_with( $key, 'label' )` again, whatever else `$key` holds.
 */
function withPrefixes(nested: NestedDispatch, searches: SecondRound['searches']): NestedDispatch[] {
  return searches.flatMap(([text, prefix]) => {
    const [head, ...tail] = partsOf(nested.args?.get(text.id)?.value ?? text);
    if (head?.id !== text.id || tail.length === 0) return [];
    const value = operate('concat', [literal(prefix), freshUnknown(), ...tail]);
    return { ...nested, args: new Map(nested.args).set(text.id, { value }) };
  });
}

/** `preg_match( '/[<>]/', $stored )`: the loop needs a stored value of a kind that may never be there. */
function asksForOddData(test: Value, { args }: NestedDispatch): boolean {
  const isStored = (value: Value): boolean =>
    Boolean(args?.get(value.id)?.isReread) ||
    (value.kind === 'unknown' && value.from === 'other' && value.operands.some(isStored));
  return test.kind === 'unknown' && test.call?.name === 'preg_match' && test.operands.some(isStored);
}

/** What stops a second round, if anything does. `contradiction` means that there is not even a first. */
export function guardOf(
  context: TraceContext,
  state: State,
  nested: NestedDispatch = {},
): Guard | 'contradiction' | undefined {
  const tests = since(state.conditions);
  if (tests.length === 0) return undefined;
  const conditions = new Conditions(tests);
  // `if ( empty( $link ) ) { $link = get_permalink( $id ); }`, in a helper that a filter of permalinks shares.
  const isRuledOut = ({ value, isFilled }: Passed): boolean =>
    Boolean(isFilled) && conditions.truthOf(value) === false;
  if (conditions.contradict || [...(nested.args?.values() ?? [])].some(isRuledOut)) return 'contradiction';
  if ([...conditions.passed].some((test) => asksForOddData(test, nested))) return 'condition';
  const changes = new Changes(context, state, nested.trustsHelpers);
  const retry = (round: NestedDispatch): { passes: boolean; second: SecondRound } => {
    const retrial = new Retrial(new SecondRound(context, state, changes, round), conditions);
    return { passes: tests.filter((test) => !retrial.holds(test)).length === 0, second: retrial.round };
  };
  const { passes, second } = retry(nested);
  if (passes || withPrefixes(nested, second.searches).some((round) => retry(round).passes)) return undefined;
  return second.sawState ? 'state' : 'condition';
}
