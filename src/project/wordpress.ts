/** WordPress's own facts, as `scripts/wordpress` writes them to `data/wordpress.json`. */
import fs from 'node:fs';
import path from 'node:path';
import type { Store } from '../dialects/dialect';
import { cached } from '../model/collections';
import { canSpell } from '../model/matching';
import type { Core, CoreFunction, Firing } from '../model/world';

/** `a` for an action and `f` for a filter, or both; then the most arguments that it is fired with. */
type HookCode = string;

export interface Facts {
  version: string;
  /** The names of the functions that require 0 arguments, 1 argument and so on, with spaces between. */
  functions: string[];
  builtIns: string;
  /** A `*` in a name stands for any text. */
  hooks: Record<string, HookCode>;
  registrations: Record<string, [callback: string, priority: number][]>;
  firings: Firing[];
  /** For each function or `class::method`, places in `firings`. */
  fires: Record<string, number[]>;
}

function storesOf(code: HookCode): Store[] {
  return (['action', 'filter'] as const).filter((store) => code.includes(store[0]!));
}

export function coreFrom(facts: Facts): Core {
  const functions = new Map<string, CoreFunction>();
  for (const name of facts.builtIns.split(' '))
    functions.set(name, { required: 0, fires: [], builtIn: true });
  const own = facts.functions.flatMap((names, required) =>
    names.split(' ').map((name) => ({ name, required })),
  );
  for (const { name, required } of own)
    if (name && !functions.has(name)) functions.set(name, { required, fires: [] });
  const functionNames = [...functions.keys()];
  for (const [name, places] of Object.entries(facts.fires)) {
    const fires = places.map((place) => facts.firings[place]!);
    functions.set(name, { required: 0, ...functions.get(name), fires });
  }
  const hooks = new Map(Object.entries(facts.hooks));
  const patterns = [...hooks]
    .filter(([name]) => name.includes('*'))
    .map(([name, code]) => ({
      parts: name.split(/(\*)/).map((part) => (part === '*' ? undefined : part)),
      code,
    }));
  const registrations = new Map(Object.entries(facts.registrations));
  const patterned = new Map<string, Store[]>();
  return {
    version: facts.version,
    functionNames,
    function: (name) => functions.get(name),
    hook(name) {
      const code = hooks.get(name);
      if (code) return { stores: storesOf(code), args: Number(code.replace(/\D/g, '')) };
      const stores = cached(patterned, name, () =>
        storesOf(patterns.flatMap((each) => (canSpell(each.parts, name) ? each.code : [])).join('')),
      );
      return stores.length > 0 ? { stores } : undefined;
    },
    registrations: (hook) =>
      (registrations.get(hook) ?? []).map(([callback, priority]) => ({ callback, priority })),
  };
}

let shipped: Core | undefined;

export function shippedCore(): Core {
  const file = path.join(__dirname, '../../data/wordpress.json');
  return (shipped ??= coreFrom(JSON.parse(fs.readFileSync(file, 'utf8')) as Facts));
}
