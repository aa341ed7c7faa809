/** WordPress's own facts, as `scripts/wordpress` writes them to `data/wordpress.json`. */
import fs from 'node:fs';
import path from 'node:path';

import { cached } from '../util/collections';
import { canSpell } from '../hooks/matching';
import type { Platform, CoreFunction, CoreHook, PlatformDispatch } from './platform';

/** `a` for an action and `f` for a filter, or both; `n` if its value starts as null; then the most arguments that it is fired with. */
type HookCode = string;

export interface Facts {
  version: string;
  /** The names of the functions that require 0 arguments, 1 argument and so on, with spaces between. */
  functions: string[];
  /** The names of those that return nothing. */
  procedures: string;
  builtIns: string;
  /** A `*` in a name stands for any text. */
  hooks: Record<string, HookCode>;
  registrations: Record<string, [callback: string, priority: number][]>;
  firings: PlatformDispatch[];
  /** For each function or `class::method`, places in `firings`. */
  fires: Record<string, number[]>;
}

function hookOf(code: HookCode): CoreHook {
  const stores = (['action', 'filter'] as const).filter((store) => code.includes(store[0]!));
  return { stores, startsNull: code.includes('n') };
}

/** A test for the names that fit a pattern, in which `*` stands for any text. */
function matcher(pattern: string): (name: string) => boolean {
  const parts = pattern.split('*').flatMap((part, index) => (index > 0 ? [undefined, part] : part));
  return (name) => canSpell(parts, name);
}

function spelledBy(firings: readonly PlatformDispatch[]): (name: string) => boolean {
  let tests: { names: Set<string>; patterns: ((name: string) => boolean)[] } | undefined;
  const prepare = (): NonNullable<typeof tests> => {
    const names = new Set(firings.map(({ hook }) => hook.replace(/\{[^}]*\}/g, '*')));
    return { names, patterns: [...names].flatMap((name) => (name.includes('*') ? matcher(name) : [])) };
  };
  return (name) => (tests ??= prepare()).names.has(name) || tests.patterns.some((fits) => fits(name));
}

const SILENT: CoreFunction = { required: 0, fires: [], mayFire: () => false };

export function coreFrom(facts: Facts): Platform {
  const functions = new Map<string, CoreFunction>();
  for (const name of facts.builtIns.split(' ')) functions.set(name, { ...SILENT, builtIn: true });
  const own = facts.functions.flatMap((names, required) =>
    names.split(' ').map((name) => ({ name, required })),
  );
  for (const { name, required } of own)
    if (name && !functions.has(name)) functions.set(name, { ...SILENT, required });
  for (const name of facts.procedures.split(' ')) {
    const known = functions.get(name);
    if (known && !known.builtIn) known.givesNothing = true;
  }
  const functionNames = [...functions.keys()];
  for (const [name, places] of Object.entries(facts.fires)) {
    const fires = places.map((place) => facts.firings[place]!);
    functions.set(name, { ...SILENT, ...functions.get(name), fires, mayFire: spelledBy(fires) });
  }
  const hooks = new Map(Object.entries(facts.hooks));
  const patterns = [...hooks].flatMap(([name, code]) =>
    name.includes('*') ? { fits: matcher(name), code } : [],
  );
  const registrations = new Map(Object.entries(facts.registrations));
  const known = new Map<string, CoreHook | null>();
  const lookUp = (name: string): CoreHook | null => {
    const code = hooks.get(name);
    if (code) return { ...hookOf(code), args: Number(code.replace(/\D/g, '')) };
    const codes = patterns.flatMap((each) => (each.fits(name) ? each.code : [])).join('');
    return codes ? hookOf(codes) : null;
  };
  return {
    version: facts.version,
    functionNames,
    function: (name) => functions.get(name),
    hook: (name) => cached(known, name, () => lookUp(name)) ?? undefined,
    isFired: spelledBy(facts.firings),
    registrations: (hook) =>
      (registrations.get(hook) ?? []).map(([callback, priority]) => ({ callback, priority })),
  };
}

let shipped: Platform | undefined;

export function loadPlatform(): Platform {
  const file = path.join(__dirname, '../../data/wordpress.json');
  return (shipped ??= coreFrom(JSON.parse(fs.readFileSync(file, 'utf8')) as Facts));
}
