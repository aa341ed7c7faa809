/** Questions that the project and its platform answer together. */
import type { Store } from '../dialects/dialect';
import { stringOf } from '../evaluation/values';
import { type HookCall, storeInUse } from '../hooks/hook-calls';
import type { PlatformFunction } from '../platforms/platform';
import type { Analysis } from './analysis';

/** Whether the project, WordPress or PHP has a function of this name. */
export function hasFunction({ platform, project }: Analysis, name: string): boolean {
  return (
    platform.function(name.toLowerCase()) !== undefined || project.definitions('function', name).length > 0
  );
}

/** How the project and WordPress are known to fire a call's hook. */
export function storesOf(analysis: Analysis, call: HookCall): Set<Store | undefined> {
  const name = call.dialect.language === 'php' ? stringOf(call.hooks[0]) : undefined;
  const core = name === undefined ? undefined : analysis.platform.hook(name);
  return new Set([
    ...analysis.hooks.sharingHook('dispatch', call).map(storeInUse),
    ...(core?.exact ? core.stores : []),
  ]);
}

/** The facts about a callback that is one of PHP's functions or a platform's, and not the project's. */
export function platformFunctionOf(
  { platform }: Analysis,
  { callback, dialect }: HookCall,
): PlatformFunction | undefined {
  if (dialect.language !== 'php' || callback?.name === undefined || callback.holder || callback.target)
    return undefined;
  return platform.function(callback.name.replace(/^\\/, '').toLowerCase());
}

/** On `'all'`, WordPress ignores both the argument count and what a callback returns. */
export function isOnAllHook({ dialect, hooks }: HookCall): boolean {
  return dialect.sharedStore === true && hooks.every((hook) => stringOf(hook) === 'all');
}
