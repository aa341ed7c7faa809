/** The words that `--hook` and the page share. The page's bundle holds this file, so it must need nothing of Node. */
import type { Callback, Dispatch, Fault, Hook, Origin, Place, Prioritised } from './shape';

export function placeText({ file, line }: Place): string {
  return `${file}:${line}`;
}

export function originText(origin: Origin): string {
  return 'platform' in origin ? origin.platform : placeText(origin);
}

export function priorityText({ priority, priorityCode }: Prioritised): string {
  return priorityCode ?? String(priority ?? 'any');
}

export function faultsOf(origin: Origin): Fault[] {
  return ('faults' in origin && origin.faults) || [];
}

/** `PHP filter`, or `JavaScript action (acf)`. */
export function kindText({ language, kind, dialect }: Hook): string {
  return language === 'php' ? `PHP ${kind}` : `JavaScript ${kind} (${dialect})`;
}

export function dispatchText(dispatch: Dispatch): string {
  const { in: fn, pattern } = dispatch;
  return `${originText(dispatch)}${fn ? `, in ${fn}` : ''}${pattern ? `, if ${pattern} comes out as this name` : ''}`;
}

export function additionText(callback: Callback): string {
  const { definition, conditional } = callback;
  if ('platform' in callback)
    return `Added by ${callback.platform}${conditional ? ', on some requests' : ''}`;
  return `Added at ${placeText(callback)}${definition ? `, defined at ${placeText(definition)}` : ''}`;
}

export function deprecationText({ platform, since, replacement }: NonNullable<Hook['deprecated']>): string {
  return `Deprecated in ${platform}${since ? `, since ${since}` : ''}.${replacement ? ` Use ${replacement}.` : ''}`;
}

export const NO_DISPATCH =
  'Nothing in the project or the known platforms. Another plugin or a theme may fire it.';
