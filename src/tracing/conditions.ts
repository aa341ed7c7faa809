/** What the tests that a run has passed say when they are taken together. */
import { truthOf } from '../evaluation/operators';
import {
  derived,
  freshUnknown,
  itemsOf,
  lazy,
  literal,
  partsOf,
  stringOf,
  unknown,
  type Value,
} from '../evaluation/values';
import { cached } from '../util/collections';
import { MAX_CONDITION_DEPTH, MAX_VALUE_DEPTH } from '../util/limits';

/** A text that a value is compared with, as in `'draft' === $status`. */
function comparison(test: Value): { subject: Value; text: Value } | undefined {
  if (test.kind !== 'unknown' || (test.from !== '===' && test.from !== '==')) return undefined;
  const [a, b] = test.operands as [Value, Value];
  const [text, subject] = a.kind === 'literal' ? [a, b] : [b, a];
  return text.kind === 'literal' && typeof text.value === 'string' ? { subject, text } : undefined;
}

/** A text with a known part is not empty, whatever its other parts are. */
function isFilled(value: Value): boolean {
  return partsOf(value).some((part) => part !== value && truthOf(part) === true);
}

export class Conditions {
  private readonly truths = new Map<string, boolean>();
  private readonly assumed = [new Set<Value>(), new Set<Value>()];
  private readonly texts = new Map<string, Value>();
  private readonly keys = new Map<Value, string>();
  private readonly judged = new Map<Value, boolean | undefined>();

  constructor(private readonly tests: readonly Value[]) {
    for (const test of tests) this.assume(test, true, 0);
  }

  /** Whether no run can pass them all: `if ( migrated() )` calls a helper that acts only `if ( ! migrated() )`. */
  get contradict(): boolean {
    return this.tests.some((test) => this.truthOf(test) === false);
  }

  /** The terms that are true in every run that passes them all. */
  get passed(): ReadonlySet<Value> {
    return this.assumed[1]!;
  }

  /** Whether they name a text as one that a value may be: `in_array( $type, [ 'post', 'user' ] )`. */
  admits(value: Value, text: string): boolean {
    if (this.texts.get(this.keyOf(value))?.id === literal(text).id) return true;
    return [...this.passed].some((test) => {
      if (test.kind !== 'unknown' || test.call?.name !== 'in_array') return false;
      const [, sought, list] = test.operands;
      return sought?.id === value.id && list && itemsOf(list)?.some((item) => stringOf(item) === text);
    });
  }

  /** A term without the alternatives that they rule out: `$found ? $post : null` after a test of `$found`. */
  narrow(value: Value, depth = 0): Value {
    if (depth > MAX_VALUE_DEPTH) return value;
    const inner = (each: Value): Value => this.narrow(each, depth + 1);
    if (value.kind === 'collection' && !value.shared) {
      const entries = [...value.entries].map(
        ([key, item]) => [key, lazy(() => inner(item()), freshUnknown)] as const,
      );
      return { ...value, entries: new Map(entries), rest: value.rest && inner(value.rest) };
    }
    if (value.kind !== 'unknown' || !value.from) return value;
    const truth = value.from === '?:' ? this.truthOf(value.operands[0]!) : undefined;
    if (truth !== undefined) return inner(value.operands[truth ? 1 : 2]!);
    if (value.from !== 'member' && value.from !== 'other' && value.from !== 'call') return value;
    const operands = value.operands.map(inner);
    return operands.every(({ id }, index) => id === value.operands[index]!.id)
      ? value
      : { ...value, operands };
  }

  /** Equal for terms that are computed alike. Their ids differ where each run of a helper makes its own array. */
  private keyOf(value: Value, depth = 0): string {
    if (depth > MAX_CONDITION_DEPTH) return value.id;
    const keyed = (part: Value): Value => unknown(this.keyOf(part, depth + 1));
    return cached(this.keys, value, () => {
      if (value.kind === 'unknown' && value.from) return derived(value.from, value.operands.map(keyed)).id;
      if (value.kind !== 'collection' || value.shared || value.rest) return value.id;
      return derived(
        'other',
        [...value.entries].flatMap(([key, item]) => [literal(key), keyed(item())]),
      ).id;
    });
  }

  private assume(test: Value, truth: boolean, depth: number): void {
    if (test.kind !== 'unknown' || depth > MAX_CONDITION_DEPTH || this.assumed[Number(truth)]!.has(test))
      return;
    this.assumed[Number(truth)]!.add(test);
    const [first, then, otherwise] = test.operands as [Value, Value, Value];
    if (test.from === '!') return this.assume(first, !truth, depth + 1);
    if (test.from === (truth ? '&&' : '||'))
      return test.operands.forEach((each) => this.assume(each, truth, depth + 1));
    // A helper that ends in `if ( $x ) { return true; } return false;`
    if (test.from === '?:' && (truthOf(then) === !truth || truthOf(otherwise) === !truth)) {
      const isThen = truthOf(otherwise) === !truth;
      this.assume(first, isThen, depth + 1);
      return this.assume(isThen ? then : otherwise, truth, depth + 1);
    }
    if (!this.truths.has(this.keyOf(test))) this.truths.set(this.keyOf(test), truth);
    const compared = truth ? comparison(test) : undefined;
    if (compared) cached(this.texts, this.keyOf(compared.subject), () => compared.text);
  }

  /** A test's truth in every run that passes them all. */
  truthOf(test: Value, depth = 0): boolean | undefined {
    if (isFilled(test)) return true;
    if (test.kind !== 'unknown' || depth > MAX_CONDITION_DEPTH) return truthOf(test);
    if (!this.judged.has(test)) {
      const inner = (each: Value): boolean | undefined => this.truthOf(each, depth + 1);
      const compared = comparison(test);
      const text = compared && this.texts.get(this.keyOf(compared.subject));
      const truth = text ? text.id === compared.text.id : combine(test.from, test.operands, inner);
      this.judged.set(test, truth ?? this.truths.get(this.keyOf(test)));
    }
    return this.judged.get(test);
  }
}

/** Logic in which a truth may be unknown. */
function combine(
  operator: string | undefined,
  operands: readonly Value[],
  judge: (operand: Value) => boolean | undefined,
): boolean | undefined {
  if (operator !== '!' && operator !== '&&' && operator !== '||' && operator !== '?:') return undefined;
  const truths = operands.map(judge);
  const [first, then, otherwise] = truths;
  if (operator === '!') return first === undefined ? undefined : !first;
  if (operator === '?:')
    return first === undefined ? (then === otherwise ? then : undefined) : first ? then : otherwise;
  const deciding = operator === '||';
  return truths.includes(deciding) ? deciding : truths.includes(undefined) ? undefined : !deciding;
}
