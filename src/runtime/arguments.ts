import type { AddOptions, RegistrationInfo } from './types.js';

export const DEFAULT_PRIORITY = 10;

/** The options of an add, checked, with the defaults filled in. */
export type Settings = Omit<RegistrationInfo, 'kind' | 'hook' | 'callback'>;

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && !!value && !Array.isArray(value);

export const refuse = (what: string, wanted: string, value: unknown): never => {
  const given =
    typeof value === 'string'
      ? `'${value}'`
      : Object(value) === value
        ? `this ${typeof value}`
        : String(value);
  throw new TypeError(`Pass ${wanted} as ${what}, not ${given}.`);
};

export const checkType = (value: unknown, what: string, type: 'string' | 'boolean' | 'function'): void => {
  if (typeof value !== type) refuse(what, `a ${type}`, value);
};

export const checkName = (name: unknown): void => checkType(name, 'the hook name', 'string');

export const checkCallback = (callback: unknown, names: string | readonly string[]): void => {
  if (typeof callback !== 'function') refuse(`the callback for '${names}'`, 'a function', callback);
};

export const checkPriority = (priority: unknown): void => {
  if (typeof priority !== 'number' || isNaN(priority)) refuse('the priority', 'a number', priority);
};

/** `Infinity` counts as a whole number, and means no limit. */
export const checkLimit = (value: number, what: string, least: number): void => {
  if (value < least || Math.floor(value) !== value) {
    refuse(what, `a whole number from ${least}`, value);
  }
};

/** Refuses a misspelt option, which would otherwise do nothing in silence. */
export const checkOptions = (given: unknown, known: string[]): void => {
  if (!isObject(given)) refuse('the options', 'an object', given);
  for (const name of Object.keys(given as object)) {
    if (!known.includes(name)) refuse('an option', known.join('/'), name);
  }
};

/** For options that have one type and no default. */
export const checkOptional = (options: object, type: 'string' | 'function'): void => {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) checkType(value, name, type);
  }
};

export const readSettings = (options?: number | AddOptions): Settings => {
  const {
    priority = DEFAULT_PRIORITY,
    once = false,
    key,
    signal,
    acceptedArgs,
    reentrant = true,
  }: AddOptions = isObject(options) ? options : { priority: options };
  const settings = { priority, once, key, signal, acceptedArgs, reentrant };

  checkPriority(priority);
  if (isObject(options)) {
    checkOptions(options, Object.keys(settings));
    checkType(once, 'once', 'boolean');
    checkType(reentrant, 'reentrant', 'boolean');
    if (acceptedArgs !== undefined) checkLimit(acceptedArgs, 'acceptedArgs', 0);
    if (signal !== undefined && !signal?.addEventListener) refuse('signal', 'an AbortSignal', signal);
  }
  return settings;
};
