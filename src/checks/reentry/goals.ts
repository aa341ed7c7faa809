/** What in a function's code may bring a callback round to itself, as far as that shows without tracing. */
import { argumentsOf } from '../../evaluation/call-results';
import { partsOf, stringOf, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { compareNames } from '../../hooks/matching';
import { CONTENT_FILTER, RENDERERS } from '../../platforms/content';
import { CoreCall, startsAlike } from '../../platforms/dispatches';
import type { Effects, PlatformCall } from '../../tracing/effects';
import type { Goal } from '../../tracing/ways';
import type { Analysis } from '../analysis';
import { isCatchAll } from './registrations';
import type { Subject } from './search';
import { MAX_UNKNOWN_NAME_CALLS } from '../../util/limits';

function isUnknown(name: Value): boolean {
  return partsOf(name).every((part) => part.kind !== 'literal');
}

/** A variable, or what a call such as `current_filter()` gives. An entry of unknown data stays unknown. */
function isFilledByTracing(part: Value): boolean {
  return part.kind === 'unknown' && (part.source === 'variable' || part.from === 'call');
}

/** Whether the name in a call may come out as a hook's, once the arguments of the calls on the way are known. */
function mayName(name: Value, hook: Value, depth: number): boolean {
  if (name.id === hook.id) return true;
  if (name.kind === 'literal' || compareNames(hook, name) === 'different') return false;
  if (!isUnknown(name) && !isUnknown(hook)) return true;
  return (
    depth <= MAX_UNKNOWN_NAME_CALLS && (hook.kind !== 'literal' || partsOf(name).every(isFilledByTracing))
  );
}

function platformFires(
  analysis: Analysis,
  { scope }: Effects,
  { call, facts }: PlatformCall,
  hook: Value,
  depth: number,
): boolean {
  const { evaluator, platform } = analysis;
  const text = stringOf(hook);
  if (text === undefined ? depth > MAX_UNKNOWN_NAME_CALLS : !facts.mayFire(text)) return false;
  const hasKnownStart = text === undefined && stringOf(partsOf(hook)[0]) !== undefined;
  if (hasKnownStart && !facts.fires.some((dispatch) => startsAlike(dispatch, hook))) return false;
  const args = argumentsOf(evaluator, call, evaluator.at(call, scope));
  const core = new CoreCall(evaluator, platform, { name: call.name ?? '', facts, args });
  // `wp_insert_post( $fields )` may turn out to update.
  return [...facts.fires, ...core.dispatches].some((dispatch) => mayName(core.nameOf(dispatch), hook, depth));
}

function contentGoal(hook: Value, renderer: string | undefined): Goal {
  const appliesFilter = ({ operation, hooks }: HookCall): boolean =>
    operation === 'dispatch' && stringOf(hooks[0]) === CONTENT_FILTER;
  return {
    hook,
    fires: ({ fn, hookCalls }) =>
      fn.calls.some(({ name }) => name === renderer || name === CONTENT_FILTER) ||
      hookCalls.some(appliesFilter),
    touches: () => false,
  };
}

export function goalOf(analysis: Analysis, { add, hook }: Subject): Goal {
  const { pseudo } = add.signature;
  if (pseudo) return contentGoal(hook, RENDERERS[pseudo.kind]);
  const hearsAll = isCatchAll(add, hook);
  const isFor = ({ hooks }: HookCall, depth: number): boolean =>
    hooks.some((name) => mayName(name, hook, depth));
  const closes = (call: HookCall, depth: number): boolean =>
    call.operation === 'dispatch'
      ? hearsAll || isFor(call, depth)
      : call.operation === 'add' && Boolean(add.dialect.runsLateAdds) && isFor(call, depth);
  return {
    hook,
    fires: (effects, depth) =>
      effects.hookCalls.some((call) => closes(call, depth)) ||
      effects.platformCalls.some((call) => hearsAll || platformFires(analysis, effects, call, hook, depth)),
    touches: ({ hookCalls }) => hookCalls.some((call) => call.operation !== 'dispatch' && isFor(call, 0)),
  };
}
