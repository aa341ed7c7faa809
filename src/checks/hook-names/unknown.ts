/** Judges a hook's name that nothing is known to fire. */
import { stringOf } from '../../evaluation/values';
import type { Analysis } from '../analysis';
import { catalogFor } from './catalog';
import { callsOnHook, isSecondary, type Listener, platformHooksOf } from './listeners';
import { type NearName, NearNames } from './near-names';
import { platformFit, platformNamesNear, withMendedHead } from './platform-names';
import { lacksSubmodule } from './prefixes';
import { isBehindVersionTest } from './version-tests';
import { MAX_CANDIDATE_HOOKS } from '../../util/limits';

const PLUGIN_PATH = /^[\w.-]+\/[\w.-]+\.php$/;

export type UnknownHook =
  | { kind: 'near'; meant: NearName[] }
  /** The name is a plugin's file, without `activate_` or `deactivate_`. */
  | { kind: 'pluginPath' }
  /** It has the project's prefix, and resembles nothing enough. */
  | { kind: 'own' };

/** `add_action( 'old_name', 'f' ); add_action( 'new_name', 'f' );` serves two versions. */
function coversBoth({ hooks }: Analysis, { call }: Listener, meant: NearName[]): boolean {
  return [call, ...hooks.namesakes(call)].some(
    (other) =>
      other.operation === call.operation &&
      other.hooks.some((hook) => meant.some(({ name }) => name === stringOf(hook))),
  );
}

function diagnose(analysis: Analysis, listener: Listener, all: boolean): UnknownHook | undefined {
  const { call, name } = listener;
  const facts = platformHooksOf(analysis, call);
  if (name === 'all' || facts?.hook(name)?.exact) return undefined;
  if (callsOnHook(analysis, 'dispatch', listener).length > 0) return undefined;
  // What a platform itself listens to is fired, if only by a scheduler.
  if (call.dialect.language === 'php' && analysis.platform.registrations(name).length > 0) return undefined;
  const fit = platformFit(facts, name);
  const mended = withMendedHead(platformNamesNear(facts, name), name);
  if (fit === 'sure' && !mended) return undefined;

  const catalog = catalogFor(analysis, call);
  const unfired = (fault: UnknownHook): UnknownHook | undefined =>
    catalog.mayFire(name) ? undefined : fault;
  // The project is bound to hold such a path elsewhere, for `is_plugin_active()`, and that fires nothing.
  if (call.dialect.language === 'php' && !fit && PLUGIN_PATH.test(name))
    return catalog.patternsFor(name).length > 0 || analysis.project.mayHide(name)
      ? undefined
      : { kind: 'pluginPath' };
  const near = new NearNames(analysis, catalog, facts, listener);
  let meant = fit === 'sure' ? [] : near.slips();
  if (meant.length === 0 && mended) meant = [{ name: mended, isSlip: true }];
  if (meant.length === 0 && !fit) meant = near.wordAway();
  if (coversBoth(analysis, listener, meant)) return undefined;
  if (meant.length > 0 && meant.length <= MAX_CANDIDATE_HOOKS) return unfired({ kind: 'near', meant });
  return all &&
    !fit &&
    !lacksSubmodule(analysis) &&
    catalog.patternsFor(name).length === 0 &&
    near.hasOwnPrefix()
    ? unfired({ kind: 'own' })
    : undefined;
}

export function unknownHookOf(analysis: Analysis, listener: Listener, all: boolean): UnknownHook | undefined {
  const { call, trigger, slots, hooks } = listener.call;
  // A loop that puts names together may make more of them than are ever fired.
  if (hooks.length > 1 && slots.hook?.value.kind === 'operation' && slots.hook.value.operator === 'concat')
    return undefined;
  const fault = isSecondary(analysis, listener) ? undefined : diagnose(analysis, listener, all);
  return fault && !isBehindVersionTest(analysis, trigger ?? call) ? fault : undefined;
}
