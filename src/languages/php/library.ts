/** What PHP's own functions, and a few that every project has, do besides returning a value. */
import type { Argument, Expr } from '../../ir/nodes';

/** Functions that call a callback for each item at once: the places of the callback and of the items. */
export const ITERATES = new Map<string, [number, number]>([
  ['array_map', [0, 1]],
  ['array_walk', [1, 0]],
  ['array_filter', [1, 0]],
]);

/** Functions that write to an argument, and its place. */
export const WRITES = new Map([
  ...['array_push', 'array_pop', 'array_shift', 'array_unshift', 'array_splice', 'settype'].map(
    (name) => [name, 0] as const,
  ),
  ...['preg_match', 'preg_match_all'].map((name) => [name, 2] as const),
  ['parse_str', 1],
]);

export const PRINTS = /^(?:v?printf|_e|_ex|esc_(?:html|attr)_e|the_\w+|get_template_part)$/;

const EXITS = /^wp_(?:die|send_json(?:_success|_error)?|nonce_ays)$/;
const ABORTS_A_TEST = /^(?:fail|marktest(?:skipped|incomplete))$/;

function isLiteral(arg: Argument | undefined, value: boolean): boolean {
  return arg?.value.kind === 'literal' && arg.value.value === value;
}

/** Whether a call exits or throws, going by its lower-case name. */
export function neverReturns(callee: Expr, name: string, [first, second]: Argument[]): boolean {
  if (callee.kind === 'name') {
    const level = second?.value.kind === 'name' ? (second.value.fallback ?? second.value.name) : undefined;
    return EXITS.test(name) || (name === 'trigger_error' && level === 'E_USER_ERROR');
  }
  if (callee.kind !== 'member') return false;
  const { object } = callee;
  if (object.kind === 'name' && object.name === 'WP_CLI') {
    return name === 'halt' || (name === 'error' && (!second || isLiteral(second, true)));
  }
  const owner = object.kind === 'self' ? object.owner : object.kind === 'class' ? object : undefined;
  if (!owner?.parent || !/test/i.test(owner.name + (owner.parent.kind === 'name' ? owner.parent.name : '')))
    return false;
  return ABORTS_A_TEST.test(name) || (name === 'asserttrue' && isLiteral(first, false));
}
