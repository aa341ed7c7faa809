import { checkName, checkOptions, checkOptional } from './arguments.js';
import type { Deprecation, HooksOptions } from './types.js';

// Every engine has one, but only the DOM's types and Node's declare it.
declare const console: { warn(message: string): void };

/** `deprecateHook`, and the function to call with the name of each add. */
export const createDeprecations = (
  onDeprecated: HooksOptions['onDeprecated'] = (message) => console.warn(message),
): readonly [
  deprecateHook: (name: string, deprecation?: Deprecation) => void,
  warn: (name: string) => void,
] => {
  const unwarned = new Map<string, Deprecation>();
  return [
    (name, deprecation = {}) => {
      checkName(name);
      checkOptions(deprecation, ['since', 'replacement']);
      checkOptional(deprecation, 'string');
      unwarned.set(name, deprecation);
    },
    (hook) => {
      const deprecation = unwarned.get(hook);
      if (deprecation) {
        const { since, replacement } = deprecation;
        unwarned.delete(hook);
        onDeprecated(
          `The hook '${hook}' is deprecated${since ? ` since ${since}` : ''}.${replacement ? ` Use '${replacement}'.` : ''}`,
          { hook, since, replacement },
        );
      }
    },
  ];
};
