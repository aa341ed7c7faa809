/** Writes the PHP that makes a call later, or makes a callback run once without unhooking it. */
import { DEFAULT_PRIORITY } from '../../dialects/dialect';
import type { Call, Expr, Fn } from '../../ir/nodes';
import type { Moment } from '../../platforms/platform';
import { type Edit, insertAt, replace, type Writer } from '../writer';

/** The first `{` of some code, and the strings and comments that could hide one. */
const OPENING_BRACE = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\/\*[^]*?\*\/|(?:\/\/|#).*|\{/g;

function isConstant(expr: Expr): boolean {
  if (expr.kind === 'collection') return expr.entries.every(({ value }) => isConstant(value));
  if (expr.kind === 'operation') return expr.operands.every(isConstant);
  return expr.kind === 'literal' || (expr.kind === 'name' && expr.space === 'constant');
}

/** Moves a call into a callback. A closure would not see the variables around it, so the call may use none. */
export function deferTo(
  writer: Writer,
  call: Call,
  { hook, priority = DEFAULT_PRIORITY }: Moment,
): Edit[] | undefined {
  if (!call.dropped || !call.args.every(({ value }) => isConstant(value))) return undefined;
  const indent = writer.indentAt(call.start);
  const unit = indent?.startsWith(' ') ? '    ' : '\t';
  const [inner, outer] =
    indent === undefined ? [' ', ' '] : [writer.newline + indent + unit, writer.newline + indent];
  const rest = priority === DEFAULT_PRIORITY ? '' : `, ${writer.number(priority)}`;
  const body = `${inner}${writer.source(call)};${outer}`;
  return [replace(call, `add_action( ${writer.string(hook)}, function () {${body}}${rest} )`)];
}

function bodyStart(writer: Writer, fn: Fn): number | undefined {
  const code = writer.source({ start: fn.head.end, end: fn.end });
  const brace = [...code.matchAll(OPENING_BRACE)].find(([text]) => text === '{');
  const start = brace && fn.head.end + brace.index + 1;
  return start && start + writer.text.slice(start, fn.end).search(/\S/);
}

/** Puts a static flag in the place of a callback's removal of itself. */
export function useFlag(writer: Writer, removal: Call): Edit[] | undefined {
  const { fn } = removal;
  const start = bodyStart(writer, fn);
  const value = fn.returns.some((exit) => exit.value) ? fn.parameters[0]?.spelling : '';
  const isStatement = removal.dropped && /^\s*;/.test(writer.text.slice(removal.end, fn.end));
  if (start === undefined || start > removal.start || value === undefined || !isStatement) return undefined;
  const flag = `$${writer.freeName('done')}`;
  const gap = writer.separatorAt(start);
  const inner = gap === ' ' ? gap : gap + (gap.endsWith(' ') ? '    ' : '\t');
  const guard = `static ${flag} = false;${gap}if ( ${flag} ) {${inner}return${value && ` ${value}`};${gap}}${gap}`;
  const set = `${flag} = true`;
  return start === removal.start
    ? [replace(removal, guard + set)]
    : [insertAt(start, guard), replace(removal, set)];
}
