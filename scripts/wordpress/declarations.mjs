// Reads WordPress with the analyser, and lists its hooks and its own registrations.
import path from 'node:path';
import { dispatchedArguments, storeInUse } from '../../dist/hooks/hook-calls.js';
import { isNullish, numberOf, partsOf, stringOf } from '../../dist/evaluation/values.js';
import { Project } from '../../dist/project/project.js';
import { Walker } from '../../dist/project/walker.js';

/** A pattern with less fixed text than this would match other people's hooks. */
const SHORTEST_PATTERN = 7;
const ANY_NUMBER = 99;

/** `core` stands in for the shipped facts, so that the new ones owe nothing to the old. */
export function openWordPress(root, core) {
  const include = ['wp-includes', 'wp-admin'].map((name) => path.join(root, name));
  const project = Project.of({ root: include[0], include: [include[1]], registries: new Map() }, 'php');
  const none = path.join(root, 'none.php');
  project.concerns(none, '');
  const { analysis } = project.open(none, '', () => undefined, false);
  Object.defineProperty(analysis, 'platform', { value: core });
  const files = new Walker()
    .walk([root])
    .filter((file) => file.endsWith('.php') && !file.includes('/wp-content/'));
  return { analysis, units: files.flatMap((file) => project.at(file).unit ?? []) };
}

function callsOf(analysis, units, operation) {
  return units.flatMap((unit) => analysis.hooks.callsIn(unit)).filter((call) => call.operation === operation);
}

function sorted(map, encode) {
  return Object.fromEntries(
    [...map].sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, value]) => [key, encode(value)]),
  );
}

export function hookKinds(analysis, units) {
  const hooks = new Map();
  for (const dispatch of callsOf(analysis, units, 'dispatch')) {
    for (const hook of dispatch.hooks) {
      const name = partsOf(hook)
        .map((part) => stringOf(part) ?? '*')
        .join('')
        .replace(/\*+/g, '*');
      if (name.includes('*') && name.replaceAll('*', '').length < SHORTEST_PATTERN) continue;
      const { stores = [], args = 0 } = hooks.get(name) ?? {};
      const passed = dispatchedArguments(analysis.evaluator, dispatch);
      const given = passed?.length ?? ANY_NUMBER;
      const startsNull = dispatch.store === 'filter' && passed?.[0] && isNullish(passed[0]);
      hooks.set(name, {
        stores: [...stores, storeInUse(dispatch)[0], startsNull ? 'n' : ''],
        args: Math.max(args, given),
      });
    }
  }
  return sorted(hooks, ({ stores, args }) => [...new Set(stores)].sort().join('') + args);
}

export function registrations(analysis, units) {
  const byHook = new Map();
  for (const add of callsOf(analysis, units, 'add')) {
    const { name, holder } = add.callback ?? {};
    const priority = numberOf(add.priority);
    // Plugins add `__return_false` and its kin for themselves, so WordPress's own use of one proves nothing.
    if (!name || name.startsWith('__return_') || priority === undefined || (holder && !holder.name)) continue;
    const callback = holder ? `${holder.name}${holder.kind === 'class' ? '::' : '->'}${name}` : name;
    for (const hook of add.hooks.flatMap((each) => stringOf(each) ?? [])) {
      byHook.set(hook, (byHook.get(hook) ?? new Map()).set(`${callback} ${priority}`, [callback, priority]));
    }
  }
  return sorted(byHook, (found) => [...found.values()]);
}
