/** Judges a name that is looked up on `window`. */
import type { HookCall } from '../../hooks/hook-calls';
import { waysThrough } from '../../ir/control-flow';
import type { Expr, Step } from '../../ir/nodes';

const GLOBAL_OBJECTS = new Set(['window', 'globalThis', 'self']);

/** Also the parameter of `( function ( w ) { … } )( window )`. */
function isWindow(expr: Expr | undefined): boolean {
  const spellings = expr?.kind === 'variable' ? [expr, ...expr.values] : [expr];
  return spellings.some((each) => each && 'name' in each && GLOBAL_OBJECTS.has(each.name ?? ''));
}

/** `window.ring = ring`, `window[ key ] = ring` or `Object.assign( window, { ring } )`. */
function mayPublish(step: Step, name: string): boolean {
  if (step.kind === 'call')
    return isWindow(step.args[0]?.value) && /^(?:assign|extend|define)/.test(step.name ?? '');
  if (step.kind !== 'assign' || step.target.kind !== 'member') return false;
  const { object, key } = step.target;
  return isWindow(object) && (key.kind !== 'literal' || key.value === name);
}

/** Whether the name means a function of the call's file that is not on `window`. */
export function isLocalOnly({ call }: HookCall, name: string): boolean {
  const { functions, isModule, main } = call.fn.file;
  const declared = functions.filter((fn) => fn.name === name);
  if (declared.length === 0 || declared.some((fn) => !isModule && fn.parent === main)) return false;
  let isPublished = false;
  for (const fn of functions) waysThrough(fn, (step) => (isPublished ||= mayPublish(step, name)));
  return !isPublished;
}
