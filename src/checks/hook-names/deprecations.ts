/** Finds the adds to a hook that a platform or the project has deprecated. */
import { isLegacyFile, isTestFile } from '../../evaluation/file-roles';
import { argumentsOf, enter } from '../../evaluation/call-results';
import { callersOf, targetOf } from '../../evaluation/callers';
import type { Evaluator } from '../../evaluation/evaluator';
import { optionsOf, type Scope, stringOf, type Value } from '../../evaluation/values';
import { dispatchedArguments, type HookCall } from '../../hooks/hook-calls';
import { canSpell } from '../../hooks/matching';
import type { Call, Fn } from '../../ir/nodes';
import { partsOfPattern } from '../../platforms/patterns';
import type { Deprecation } from '../../platforms/platform';
import { indexBy, memoize } from '../../util/collections';
import type { Analysis } from '../analysis';
import { callsOnHook, type Listener, platformHooksOf } from './listeners';
import { differenceOf, split } from './resemblance';
import { isBehindVersionTest } from './version-tests';

export interface DeprecatedHook extends Deprecation {
  /** The platform's name, or the project's call that deprecates it. */
  by: string | Call;
}

type OwnDeprecation = DeprecatedHook & { by: Call };

/** The arguments of a call in a wrapper, as one call of that wrapper makes them. */
function argumentsThrough(
  evaluator: Evaluator,
  inner: Call,
  outer: Call = inner,
): Map<string | number, Value> {
  const target = outer === inner ? undefined : targetOf(evaluator, outer);
  const scope: Scope | undefined =
    target?.fn === inner.fn
      ? enter(
          evaluator,
          target,
          `deprecating ${outer.id}`,
          argumentsOf(evaluator, outer, evaluator.at(outer)),
        )
      : undefined;
  return new Map(
    inner.args.map(({ name, value }, index) => [
      name ?? index,
      evaluator.known(value, evaluator.at(inner, scope)),
    ]),
  );
}

function deprecationOf(by: Call, version: Value | undefined, replacement: Value | undefined): OwnDeprecation {
  const name = stringOf(replacement);
  // Some pass a sentence in the replacement's place.
  return {
    by,
    since: stringOf(version) || undefined,
    replacement: name && !/\s/.test(name) ? name : undefined,
  };
}

function ofDispatch({ evaluator }: Analysis, { method, call, via }: HookCall): OwnDeprecation | undefined {
  if (!method.endsWith('_deprecated')) return undefined;
  const args = argumentsThrough(evaluator, via ?? call, call);
  return deprecationOf(call, args.get('version') ?? args.get(2), args.get('replacement') ?? args.get(3));
}

/** The calls of `_deprecated_hook()`, and of the functions that pass a name on to it, by hook. */
const noticesOf = memoize(({ evaluator, project }: Analysis) => {
  const notices = project.callsNamed('_deprecated_hook').flatMap((call) => {
    const read = (outer: Call): { names: string[]; deprecation: OwnDeprecation } => {
      const args = argumentsThrough(evaluator, call, outer);
      const hook = args.get('hook') ?? args.get(0);
      return {
        names: hook ? optionsOf(hook).flatMap((name) => stringOf(name) ?? []) : [],
        deprecation: deprecationOf(
          outer,
          args.get('version') ?? args.get(1),
          args.get('replacement') ?? args.get(2),
        ),
      };
    };
    const direct = read(call);
    return direct.names.length > 0 ? [direct] : callersOf(evaluator, call.fn).map(read);
  });
  return indexBy(notices, ({ names }) => names);
});

const runtimeDeprecationsOf = memoize(({ hooks, project }: Analysis): HookCall[] =>
  project
    .mentioning('deprecateHook')
    .flatMap((file) => hooks.callsIn(file))
    .filter(({ operation }) => operation === 'deprecate'),
);

function ofRuntime(analysis: Analysis, listener: Listener): OwnDeprecation[] {
  const { evaluator } = analysis;
  return runtimeDeprecationsOf(analysis)
    .filter(({ hooks }) => hooks.some((hook) => stringOf(hook) === listener.name))
    .filter((each) => each.registry.id === listener.call.registry.id)
    .map(({ call, slots }) => {
      const options = slots.other?.known;
      const option = (key: string): Value | undefined => {
        const entry = options?.kind === 'collection' ? options.entries.get(key) : undefined;
        return entry && evaluator.resolve(entry());
      };
      return deprecationOf(call, option('since'), option('replacement'));
    });
}

function ofPhp(analysis: Analysis, listener: Listener): OwnDeprecation[] {
  const notices = (noticesOf(analysis).get(listener.name) ?? []).map(({ deprecation }) => deprecation);
  // `_deprecated_hook( 'old', … ); do_action( 'old' );` is a deprecated dispatch in two calls.
  const noticed = new Set<Fn>(notices.map(({ by }) => by.fn));
  const dispatches = callsOnHook(analysis, 'dispatch', listener).filter(
    ({ call }) => !noticed.has(call.fn) && !isTestFile(analysis.project, call.fn.file),
  );
  const deprecations = dispatches.flatMap((each) => ofDispatch(analysis, each) ?? []);
  return deprecations.length === dispatches.length ? [...deprecations, ...notices] : [];
}

function deprecationFor(analysis: Analysis, listener: Listener): DeprecatedHook | undefined {
  const { call, name } = listener;
  const known = platformHooksOf(analysis, call)?.hook(name);
  if (known && !known.weak && !known.deprecated) return undefined;
  const own = (call.dialect.language === 'php' ? ofPhp : ofRuntime)(analysis, listener).find(
    ({ by }) => !isTestFile(analysis.project, by.fn.file),
  );
  if (own) {
    const { file } = call.call.fn;
    // A project tests its deprecated hooks, and keeps them working where it has nothing to offer in their place.
    const isUpkeep =
      !own.replacement || isTestFile(analysis.project, file) || isLegacyFile(analysis.project, file);
    const isExcused = isUpkeep && !analysis.project.isIncluded(own.by.fn.file);
    return isExcused || analysis.project.mayHide(name) ? undefined : own;
  }
  if (!known?.deprecated || callsOnHook(analysis, 'dispatch', listener).length > 0) return undefined;
  return { ...known.deprecated, by: known.source.label.replace(/ [\d.]+$/, '') };
}

/** Whether the add is the fallback for old versions, beside one on the hook that took its place. */
function usesReplacement(analysis: Analysis, listener: Listener, { replacement }: DeprecatedHook): boolean {
  const { call, name } = listener;
  const addsTo = (calls: HookCall[], isNewer: (other: string) => boolean): boolean =>
    calls
      .flatMap(({ operation, hooks }) =>
        operation === 'add' ? hooks.flatMap((hook) => stringOf(hook) ?? []) : [],
      )
      .some((other) => other !== name && isNewer(other));
  // The same callback may be on a neighbour of the replacement: `wp_insert_site` for `wp_initialize_site`.
  const isSuccessor = (other: string): boolean =>
    !replacement || differenceOf(split(other), split(replacement)) !== undefined;
  if (addsTo(analysis.hooks.namesakes(call), isSuccessor)) return true;
  if (!replacement) return false;
  const parts = partsOfPattern(replacement);
  if (addsTo(analysis.hooks.callsIn(call.call.fn.file), (other) => canSpell(parts, other))) return true;
  const callback = call.callback?.target?.fn;
  if (!callback) return false;
  return callsOnHook(analysis, 'add', { ...listener, name: replacement }).some(
    (add) => add.callback?.target?.fn === callback,
  );
}

export function deprecatedHookOf(analysis: Analysis, listener: Listener): DeprecatedHook | undefined {
  const { call } = listener;
  const found = call.operation === 'add' ? deprecationFor(analysis, listener) : undefined;
  if (!found || usesReplacement(analysis, listener, found)) return undefined;
  return isBehindVersionTest(analysis, call.trigger ?? call.call) ? undefined : found;
}

/**
 * Whether a callback can move to the replacement as it is. A new hook often comes with new arguments, as
 * `wp_initialize_site` passes a site where `wpmu_new_blog` passed its id.
 */
export function takesSameCallbacks(
  analysis: Analysis,
  listener: Listener,
  { replacement, removed }: DeprecatedHook,
): boolean {
  const { call, name } = listener;
  const callback = call.callback?.target?.fn;
  if (!replacement || replacement.includes('*')) return false;
  const facts = platformHooksOf(analysis, call);
  const [old, next] = [facts?.hook(name), facts?.hook(replacement)];
  if (old && next) {
    if (old.stores.join() !== next.stores.join()) return false;
    const used = callback?.parameters.findLastIndex(({ variable }) => variable.reads > 0 || variable.type);
    // A filter's first argument is the value, which a replacement keeps.
    return Boolean(removed) || (used !== undefined && used < (old.stores.includes('filter') ? 1 : 0));
  }
  const passed = (hook: string): string[] =>
    callsOnHook(analysis, 'dispatch', { ...listener, name: hook }).map(
      (each) => `${each.store} ${dispatchedArguments(analysis.evaluator, each)?.length}`,
    );
  const shapes = passed(replacement);
  return shapes.length > 0 && new Set([...shapes, ...passed(name)]).size === 1;
}
