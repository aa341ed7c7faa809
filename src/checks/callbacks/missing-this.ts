/** Finds `[ $this, 'm' ]` where there is no object. */
import type { HookCall } from '../../hooks/hook-calls';
import type { Fn } from '../../ir/nodes';
import type { Analysis } from '../analysis';

function hasNoObject(analysis: Analysis, fn: Fn): boolean {
  const { parent, name = '$' } = fn;
  // A template gets the `$this` of the method that includes it, but a plugin's main file or a class's is no template.
  if (!parent) return fn.file.header !== undefined || fn.file.classes.length > 0;
  if (!name.startsWith('$')) return true;
  // Any closure can be bound to an object later, unless it goes straight to a hook.
  const isHooked = analysis.hooks.callsOf(parent).some(({ slots }) => slots.callback?.value === fn);
  return isHooked && hasNoObject(analysis, parent);
}

export function lacksThis(analysis: Analysis, { slots, call }: HookCall): boolean {
  const written = slots.callback?.value;
  const object = written?.kind === 'collection' ? written.entries[0]?.value : undefined;
  if (object?.kind === 'self') return object.missing === true;
  return object?.kind === 'variable' && object.name === 'this' && hasNoObject(analysis, call.fn);
}
