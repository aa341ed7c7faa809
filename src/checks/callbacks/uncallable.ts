/** Finds a callback argument that is no callback at all, whatever the names in the project. */
import { givesNothing } from '../../evaluation/returns';
import { isNullish, itemsOf, optionsOf, stringOf, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { type Call, type Expr, type Name, shortName } from '../../ir/nodes';
import { methodKey } from '../../languages/member-keys';
import type { Analysis } from '../analysis';
import { hasFunction } from '../lookups';
import { MAX_CALLBACK_SOURCE_DEPTH } from '../../util/limits';

/** WordPress's functions that are often called by mistake where a callback belongs. */
const GIVES_DATA = /^(?:__return_\w+|(?:esc_html|esc_attr)?(?:__|_x))$/;

function isData(value: Value): boolean {
  return value.kind === 'literal' && stringOf(value) === undefined;
}

function givesNoCallback(analysis: Analysis, call: Call): boolean {
  const known = analysis.evaluator.known(call);
  const name = call.fn.file.language === 'php' && call.callee.kind === 'name' ? (call.name ?? '') : '';
  const isStub =
    name !== '' && (GIVES_DATA.test(name) || analysis.platform.function(name.toLowerCase())?.givesNothing);
  const isMarkup = known.kind === 'unknown' && known.from === 'markup';
  return isData(known) || isMarkup || isStub || givesNothing(analysis.returns.ofCall(call));
}

/** In PHP, a function's name without its quotes. */
function isUnquoted(analysis: Analysis, { language, space, name, fallback }: Name): boolean {
  const names = [name, fallback ?? name];
  return (
    language === 'php' &&
    space === 'constant' &&
    /[a-z]/.test(shortName(name)) &&
    names.every((each) => analysis.project.definitions('constant', each).length === 0) &&
    names.some((each) => hasFunction(analysis, each))
  );
}

function lacksInvoke({ evaluator: { classes } }: Analysis, known: Value): boolean {
  const made = known.kind === 'instance' && !known.orSubclass ? known.class : undefined;
  return (
    made !== undefined &&
    classes.ancestors(made).unseen.length === 0 &&
    !classes.find(made, methodKey('php', '__invoke'), false)
  );
}

function isNeverCallable(analysis: Analysis, hookCall: HookCall, expr: Expr, depth = 0): boolean {
  if (depth > MAX_CALLBACK_SOURCE_DEPTH) return false;
  const isPhp = hookCall.dialect.strings === 'callable';
  const holdsOnly = (sources: Expr[]): boolean =>
    sources.every((source) => isNeverCallable(analysis, hookCall, source, depth + 1));
  switch (expr.kind) {
    case 'literal':
      return typeof expr.value !== 'string';
    case 'call':
      return expr.constructs
        ? isPhp && lacksInvoke(analysis, analysis.evaluator.known(expr))
        : givesNoCallback(analysis, expr);
    case 'collection': {
      const length = itemsOf(analysis.evaluator.known(expr))?.length;
      return length !== undefined && !(isPhp && length === 2);
    }
    case 'operation':
      if (expr.operator === '?:') return holdsOnly(expr.operands.slice(1));
      if (['!', '===', '==', '<'].includes(expr.operator)) return true;
      break;
    case 'variable': {
      // One that is only ever null or empty may be filled in by code that cannot be seen.
      const isBlank = (value: Expr): boolean =>
        value.kind === 'collection' ? value.entries.length === 0 : isNullish(analysis.evaluator.known(value));
      if (!expr.fields && !expr.values.every(isBlank) && holdsOnly(expr.values)) return true;
      break;
    }
    case 'name':
      if (isUnquoted(analysis, expr)) return true;
      break;
    default:
  }
  return optionsOf(analysis.evaluator.known(expr)).every((value) => isData(value) && !isNullish(value));
}

/** A PHP local that nothing sets, as after a forgotten `use` or `global`. */
function isUnset(expr: Expr | undefined): boolean {
  if (expr?.kind !== 'variable' || expr.values.length > 0 || expr.fields || expr.name === 'this')
    return false;
  const { file, calls, parent, opaque } = expr.owner;
  const maySet = ({ includes, name, args }: Call): boolean =>
    Boolean(includes) || name === 'extract' || (args.some(({ value }) => value === expr) && expr.reads > 1);
  return (
    file.language === 'php' &&
    parent !== undefined &&
    !opaque &&
    ![...calls, ...parent.calls.filter(() => parent.parent)].some(maySet)
  );
}

export function uncallable(
  analysis: Analysis,
  call: HookCall,
): 'invoked' | 'notCallable' | 'unset' | undefined {
  const { slots, dialect, operation } = call;
  if (!slots.callback || slots.callback.isPart) return undefined;
  const { value, known } = slots.callback;
  if (isUnset(value.kind === 'collection' ? value.entries[0]?.value : value)) return 'unset';
  const isInvoked = value.kind === 'call' && !value.constructs;
  if (operation === 'remove' && dialect.omittedMatchesAll && isNullish(known) && !isInvoked) return undefined;
  if (!isNeverCallable(analysis, call, value)) return undefined;
  return isInvoked ? 'invoked' : 'notCallable';
}
