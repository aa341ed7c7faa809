/** Reads the array of fields or options that a platform's function is given, through the ways in which it is put together. */
import type { Evaluator } from '../evaluation/evaluator';
import { memberOf } from '../evaluation/members';
import { literal, stringOf, type Unknown, type Value } from '../evaluation/values';
import { propertyKey } from '../languages/member-keys';
import { MAX_VALUE_DEPTH } from '../util/limits';

const KEEPS_THE_ENTRIES = /^(?:wp_slash|wp_unslash|add_magic_quotes|stripslashes_deep)$/;

/** The arrays that a term is made of. Where two have a key, the first wins. */
function layersOf({ from, call, operands }: Unknown): readonly Value[] | undefined {
  const [first, ...others] = operands;
  if (from === '+' || from === 'number') return operands;
  if (from === 'other') return /^(?:array|object)$/.test(stringOf(first) ?? '') ? others : undefined;
  const name = call?.callee.kind === 'name' ? call.name! : '';
  if (name === 'array_merge' || name === 'array_replace') return others.toReversed();
  if (name === 'apply_filters') return others.slice(1, 2);
  return name === 'wp_parse_args' || KEEPS_THE_ENTRIES.test(name) ? others : undefined;
}

export class ArrayArgument {
  private readonly entries = new Map<string, () => Value>();
  /** The arrays and objects that its other entries come from. */
  readonly rests: Value[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    value: Value,
  ) {
    this.add(value, 0);
  }

  private add(value: Value, depth: number): void {
    if (depth > MAX_VALUE_DEPTH) return void this.rests.push(value);
    const layers = value.kind === 'unknown' ? layersOf(value) : undefined;
    if (layers) {
      for (const layer of layers) this.add(layer, depth + 1);
      // A filter may add any entry.
      if (value.kind === 'unknown' && value.call?.name === 'apply_filters') this.rests.push(value);
      return;
    }
    const held = this.evaluator.resolve(value);
    if (held.kind !== 'collection') return void this.rests.push(value);
    for (const [key, entry] of held.entries) {
      const name = key.replace(/^\$/, '');
      if (!this.entries.has(name)) this.entries.set(name, entry);
    }
    if (held.rest) this.add(held.rest, depth + 1);
  }

  /** The keys that are written out. */
  get names(): string[] {
    return [...this.entries.keys()];
  }

  /** The entry that is written out under a key. */
  get(name: string): Value | undefined {
    return this.entries.get(name)?.();
  }

  /** The entry under a key, wherever it comes from. Missing when there surely is none. */
  find(name: string): Value | undefined {
    // `get_terms( 'shelf' )`, or a query string that does not name the key.
    const mayHold = (rest: Value): boolean => {
      const held = this.evaluator.resolve(rest);
      return held.kind !== 'literal' || Boolean(stringOf(held)?.includes(name));
    };
    const given = this.get(name);
    const rest = given ? undefined : this.rests.find(mayHold);
    return given ?? (rest && memberOf(this.evaluator, rest, literal(propertyKey('php', name))));
  }
}
