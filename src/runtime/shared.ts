/**
 * One value for every copy of this module in a realm. The ES module and the CommonJS build are two copies,
 * and a program may load both. Raise the version when a shared value changes incompatibly.
 */
export const shared = <T>(name: string, create: () => T): T =>
  ((globalThis as Record<symbol, T | undefined>)[Symbol.for(`hookwise.v1.${name}`)] ??= create());
