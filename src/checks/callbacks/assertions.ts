import type { Fn } from '../../ir/nodes';

/** Whether a function is a test, or a callback that a test adds only to look at what a hook passes. */
export function makesAssertions({ calls }: Fn): boolean {
  return calls.some(({ callee, name = '' }) => callee.kind === 'member' && /^assert[A-Z]/.test(name));
}
