/** Changes the hook that a call names, or the method that it calls. */
import type { HookCall } from '../hooks/hook-calls';
import { type Edit, replace, type Writer } from './writer';

/** Only where the name is written out in the call: a constant may have other users. */
export function renameHook(
  writer: Writer,
  { slots: { hook } }: HookCall,
  from: string,
  to: string,
): Edit[] | undefined {
  const written = hook && writer.source(hook);
  if (!hook || hook.value.kind !== 'literal' || written?.slice(1, -1) !== from || /['"`\\$]/.test(to))
    return undefined;
  return [replace({ start: hook.start + 1, end: hook.end - 1 }, to)];
}

/** Only where the other method is in reach under its own name. */
export function renameMethod(
  writer: Writer,
  { call, method, dialect, via }: HookCall,
  to: string,
): Edit[] | undefined {
  const name = { start: call.nameEnd - method.length, end: call.nameEnd };
  if (via || !(to in dialect.methods) || writer.source(name) !== method) return undefined;
  const isInReach =
    dialect.language === 'php' || call.callee.kind === 'member' || writer.reference?.(to, name) !== undefined;
  return isInReach ? [replace(name, to)] : undefined;
}
