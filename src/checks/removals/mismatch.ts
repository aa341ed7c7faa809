/** The reasons why a removal can miss, and the registrations that it is compared with. */
import type { Analysis } from '../analysis';
import { hasFunction } from '../lookups';
import { callable, type Callback, callbackKey, typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { type Call, type Fn, shortName } from '../../ir/nodes';
import type { PlatformRegistration } from '../../platforms/platform';
import { literal, numberOf, stringOf, type Value } from '../../evaluation/values';

/** An add of the project's, or with no `add`, one of WordPress's own. */
export interface Registration {
  add?: HookCall;
  callback?: Callback;
  priority?: Value;
  /** The platform and its version. */
  by?: string;
  /** The priorities that earlier versions of the platform used. */
  formerPriorities?: PlatformRegistration['formerPriorities'];
}

export type RemovalMismatch =
  /** `twin` is the add whose callback is written the same. */
  | { kind: 'fresh'; twin?: HookCall }
  | { kind: 'wrapped' | 'indirect' | 'store' | 'tag' | 'hook' | 'otherCallback'; add: HookCall }
  | { kind: 'priority' | 'spelling'; others: Registration[] }
  /** `heir` is the one add that now stands at the removal's hook and priority. */
  | { kind: 'retired'; fn: Fn; heir?: HookCall }
  /** Unless `isPlain`, an add-on or a theme may be the one to add it. */
  | { kind: 'neverAdded'; fn: Fn; isPlain: boolean }
  /** A platform adds the callback to another hook. Its theme or another plugin may have moved it to this one. */
  | { kind: 'platformHook'; registration: PlatformRegistration; isPlain: false }
  /** `made` is the `new` of the removal's object, and `first` another of its class. */
  | { kind: 'secondObject'; made: Call; first: Call }
  | { kind: 'wipes' | 'notAPriority' | 'ignoredTag' };

export function coreRegistrations(analysis: Analysis, removal: HookCall): Registration[] {
  const { evaluator } = analysis;
  const names =
    removal.dialect.language === 'php' ? removal.hooks.flatMap((hook) => stringOf(hook) ?? []) : [];
  const key = removal.callback && callbackKey(removal.callback);
  const holder = removal.callback?.holder;
  const owner = holder ? typedOf(holder)?.name : removal.callback?.name;
  return names.flatMap((name) =>
    analysis.platform
      .registrations(name, owner)
      .filter(({ callback }) => shortName(callback.replace('->', '::')).toLowerCase() === key)
      .map(({ callback: text, priority, source, formerPriorities }) => {
        const [className = '', method] = text.split('->');
        const object = method && {
          ...evaluator.globals.class(className),
          kind: 'instance' as const,
          orSubclass: true,
        };
        const callback = object
          ? { value: literal(text), name: method, holder: object, fresh: false }
          : callable(evaluator, literal(text));
        return { callback, priority: literal(priority), by: source.label, formerPriorities };
      }),
  );
}

/** Whether the callback belongs to some other plugin, whose own add is out of sight. */
export function isForeign(analysis: Analysis, { callback }: HookCall): boolean {
  if (!callback || callback.target) return false;
  const { name, holder, value } = callback;
  if (name === undefined) return value.kind === 'unknown' && value.path !== undefined;
  if (holder) return !typedOf(holder)?.class && holder.kind !== 'unknown';
  return !hasFunction(analysis, name);
}

/** `if ( ! function_exists( 'f' ) ) { function f() {} }` may stand in for another plugin's function. */
export function isPluggable({ evaluator }: Analysis, fn: Fn): boolean {
  return fn.file.main.calls.some(
    ({ name, args: [first] }) =>
      name === 'function_exists' && first && stringOf(evaluator.known(first.value)) === fn.name,
  );
}

/** The last version of a platform in which a callback was at this priority, where it has moved since. */
export function lastVersionAt(priority: Value | undefined, known: Registration[]): string | undefined {
  return known
    .flatMap((each) => each.formerPriorities ?? [])
    .findLast((each) => each.priority === numberOf(priority))?.until;
}
