import type { AddOptions, Callback, Signal } from './types.js';

export const DEFAULT_PRIORITY = 10;

/** The options of an add, checked, with the defaults filled in. */
export interface Settings {
  priority: number;
  once: boolean;
  key: PropertyKey | undefined;
  signal: Signal | undefined;
  acceptedArgs: number;
  reentrant: boolean;
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return isObject(value) ? 'an object' : String(value);
}

export function refuse(what: string, wanted: string, value: unknown): never {
  throw new TypeError(`Pass ${wanted} as ${what}, not ${describe(value)}.`);
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function checkName(name: unknown): void {
  if (typeof name !== 'string') refuse('the hook name', 'a string', name);
}

export function checkFunction(value: unknown, what = 'the callback'): asserts value is Callback {
  if (typeof value !== 'function') refuse(what, 'a function', value);
}

export function checkPriority(priority: unknown): void {
  if (typeof priority !== 'number' || Number.isNaN(priority)) refuse('the priority', 'a number', priority);
}

/** `Infinity` counts as a whole number, and means no limit. */
export function checkLimit(value: unknown, what: string, least: number): void {
  if (typeof value !== 'number' || value < least || Math.floor(value) !== value) {
    refuse(what, `a whole number from ${least} up`, value);
  }
}

function checkFlag(value: unknown, what: string): void {
  if (typeof value !== 'boolean') refuse(what, 'true or false', value);
}

/** Refuses a misspelt option, which would otherwise do nothing in silence. */
export function checkOptionNames(given: object, known: object): void {
  for (const name of Object.keys(given)) {
    if (!Object.hasOwn(known, name)) refuse('an option', Object.keys(known).join(' or '), name);
  }
}

export function readSettings(options: number | AddOptions = DEFAULT_PRIORITY): Settings {
  const hasOptions = isObject(options);
  const {
    priority = DEFAULT_PRIORITY,
    once = false,
    key,
    signal,
    acceptedArgs = Infinity,
    reentrant = true,
  }: AddOptions = hasOptions ? options : { priority: options };
  const settings = { priority, once, key, signal, acceptedArgs, reentrant };

  checkPriority(priority);
  if (hasOptions) {
    checkOptionNames(options, settings);
    checkFlag(once, 'once');
    checkFlag(reentrant, 'reentrant');
    checkLimit(acceptedArgs, 'acceptedArgs', 0);
    if (!['undefined', 'string', 'number', 'symbol'].includes(typeof key)) {
      refuse('key', 'a string, number or symbol', key);
    }
    if (signal !== undefined && !(typeof signal?.addEventListener === 'function' && 'aborted' in signal)) {
      refuse('signal', 'an AbortSignal', signal);
    }
  }
  return settings;
}
