/** The reasons why a removal can miss, and the registrations that it is compared with. */
import type { Analysis } from '../analysis';
import { hasFunction } from '../lookups';
import { callable, type Callback, callbackKey, typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { shortName } from '../../ir/nodes';
import { literal, stringOf, type Value } from '../../evaluation/values';

/** An add of the project's, or with no `add`, one of WordPress's own. */
export interface Registration {
  add?: HookCall;
  callback?: Callback;
  priority?: Value;
  /** The platform and its version. */
  by?: string;
  /** The priorities that earlier versions of the platform used. */
  formerPriorities?: number[];
}

export type RemovalMismatch =
  /** `twin` is the add whose callback is written the same. */
  | { kind: 'fresh'; twin?: HookCall }
  | { kind: 'wrapped' | 'indirect' | 'store' | 'tag' | 'hook'; add: HookCall }
  | { kind: 'priority' | 'spelling'; others: Registration[] }
  | { kind: 'wipes' | 'notAPriority' };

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
          ...evaluator.classNamed(className),
          kind: 'instance' as const,
          orSubclass: true,
        };
        const callback = object
          ? { value: literal(text), name: method, holder: object, fresh: false }
          : callable(evaluator, literal(text));
        const former = formerPriorities.map((each) => each.priority);
        return { callback, priority: literal(priority), by: source.label, formerPriorities: former };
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
