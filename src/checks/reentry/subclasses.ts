/** A class that hooks its own methods does so for each of its subclasses, which may run other code. */
import { memberOf } from '../../evaluation/members';
import { literal, type Typed } from '../../evaluation/values';
import { typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import type { Class, FileIR, Fn } from '../../ir/nodes';
import { methodKey } from '../../languages/member-keys';
import type { Analysis } from '../analysis';
import { defectOf } from '../malformed-calls';

/** The `$this` or `static` of `[ $this, 'save' ]`, in a method of that class. */
function ownHolder({ callback, call, operation }: HookCall): (Typed & { class: Class }) | undefined {
  const holder = operation === 'add' && callback?.name !== undefined ? typedOf(callback.holder) : undefined;
  const { owner } = call.fn;
  return owner && holder?.orSubclass && holder.class === owner ? { ...holder, class: owner } : undefined;
}

function methodOf({ evaluator }: Analysis, owner: Class, key: string): Fn | undefined {
  const [method] = evaluator.classes.find(owner, key, false)?.values ?? [];
  return method?.kind === 'function' ? method : undefined;
}

/** An add as an object of one class makes it, unless that class replaces the method that makes it. */
function madeBy(analysis: Analysis, add: HookCall, owner: Class): HookCall | undefined {
  const { name: adder = '' } = add.call.fn;
  const override = methodOf(analysis, owner, methodKey('php', adder));
  if (override && override !== add.call.fn && !override.calls.some(({ name }) => name === adder))
    return undefined;
  const { value, name, fresh, holder } = add.callback!;
  const self: Typed = { ...ownHolder(add)!, name: owner.name, class: owner, orSubclass: false };
  const target = memberOf(analysis.evaluator, self, literal(methodKey('php', name!)));
  if (target.kind !== 'function' || target.fn?.opaque) return undefined;
  const callback = { value, name, fresh, holder, target: { ...target, self: { ...self, orSubclass: true } } };
  return { ...add, callback };
}

/** The keys of the methods that a method calls on its own object, also through one another. */
function selfCallsOf(analysis: Analysis, start: Fn, owner: Class): string[] {
  const keys = new Set<string>();
  const methods = new Set([start]);
  for (const { calls } of methods) {
    for (const { callee, name } of calls) {
      if (callee.kind !== 'member' || callee.object.kind !== 'self' || !name) continue;
      const method = methodOf(analysis, owner, methodKey('php', name));
      keys.add(methodKey('php', name));
      if (method) methods.add(method);
    }
  }
  return [...keys];
}

/** An add once more for each subclass in which its callback calls other methods. */
function inSubclasses(analysis: Analysis, add: HookCall): HookCall[] {
  const { classes } = analysis.evaluator;
  const { fn, self } = add.callback?.target ?? {};
  const base = ownHolder(add) && typedOf(self)?.class;
  if (!base || !fn) return [];
  const keys = selfCallsOf(analysis, fn, base).filter((key) => classes.overridden(base, key, false));
  if (keys.length === 0) return [];
  const methodsOf = (owner: Class): string => keys.map((key) => methodOf(analysis, owner, key)?.id).join();
  const seen = new Set([methodsOf(base)]);
  return classes.descendants(base).flatMap((child) => {
    const own = child.open || seen.has(methodsOf(child)) ? undefined : madeBy(analysis, add, child);
    if (own?.callback?.target?.fn !== fn) return [];
    seen.add(methodsOf(child));
    return own;
  });
}

/** The adds of a method that several classes of a family have, for those of its versions that are in a file. */
function ofOverrides(analysis: Analysis, file: FileIR): HookCall[] {
  const { evaluator, hooks } = analysis;
  return file.classes.flatMap((owner) =>
    evaluator.classes.ancestors(owner).classes.flatMap((ancestor) =>
      hooks.callsIn(ancestor.file).flatMap((add) => {
        const isOwn =
          ownHolder(add)?.class === ancestor && owner.members.has(methodKey('php', add.callback!.name!));
        const isOpen = isOwn && !add.callback!.target && !defectOf(analysis, add);
        return (isOpen && madeBy(analysis, add, owner)) || [];
      }),
    ),
  );
}

/** The adds whose callback is written in a file, each with the object that runs it. */
export function withSubclasses(analysis: Analysis, file: FileIR, adds: HookCall[]): HookCall[] {
  if (file.language !== 'php') return adds;
  return [...adds, ...ofOverrides(analysis, file)].flatMap((add) => [add, ...inSubclasses(analysis, add)]);
}
