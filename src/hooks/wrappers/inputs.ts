/** Tells which of a function's inputs an expression is made from. */
import type { Call, Expr, Fn, Variable } from '../../ir/nodes';
import { MAX_VALUES_PER_VARIABLE } from '../../util/limits';

export interface Inputs {
  /** The places of the parameters. */
  parameters: Set<number>;
  /** It is made from an item of a list that a loop walks. */
  hasItem: boolean;
}

function isPassedOn({ name = '' }: Call, arg: Expr): boolean {
  return (
    /^(?:array_\w+|sprintf|wp_parse_args|apply_filters)$/.test(name) ||
    (arg.kind === 'variable' && arg.position !== undefined)
  );
}

function partsOf(expr: Expr, isCallback: boolean): Expr[] {
  switch (expr.kind) {
    case 'variable':
      return expr.values.length > MAX_VALUES_PER_VARIABLE
        ? []
        : [...expr.values, ...[...(expr.fields?.values() ?? [])].flat()];
    case 'member':
      return [expr.object];
    case 'operation':
      // A test picks between values, and is no part of them.
      return expr.operator === '?:' ? expr.operands.slice(1) : expr.operands;
    case 'collection': {
      // Of `array( $object, 'method' )`, only the name makes it another callback.
      const isPair = isCallback && expr.entries.length === 2 && !expr.entries[0]!.key;
      return expr.entries.slice(isPair ? 1 : 0).map(({ value }) => value);
    }
    case 'call':
      // `$this->callback( $method )` and `array_slice( $row, 0, 3 )`, but not all that is worked out from an input.
      return expr.constructs ? [] : expr.args.flatMap(({ value }) => (isPassedOn(expr, value) ? value : []));
    default:
      return [];
  }
}

export function inputsOf(exprs: Expr[], fn: Fn, isCallback = true): Inputs {
  const inputs: Inputs = { parameters: new Set(), hasItem: false };
  const seen = new Set(exprs);
  for (const expr of seen) {
    if (isParameter(expr, fn)) inputs.parameters.add(expr.position!);
    if (expr.kind === 'call' && expr.name === 'func_get_args') inputs.parameters.add(ALL_PARAMETERS);
    if (expr.kind === 'operation' && expr.operator === 'element') inputs.hasItem = true;
    for (const part of partsOf(expr, isCallback)) seen.add(part);
  }
  return inputs;
}

export const ALL_PARAMETERS = -1;

export function isParameter(expr: Expr, fn: Fn): expr is Variable {
  return expr.kind === 'variable' && expr.owner === fn && expr.position !== undefined;
}
