import type { Handle } from './types.js';

/**
 * What an add makes or finds on one hook: a registration, or a scope's claim on one. Handles and scopes use
 * nothing else, so they work on members that another copy of this module made.
 */
export interface Member {
  readonly priority: number;
  /**
   * Every add takes a hold. `withAction` gives its hold back when the work ends, and a scope when it is
   * disposed. A plain add never does, so what it asked for outlasts both.
   */
  holds: number;
  handle?: Handle | undefined;
  /** The last list of names that it was added with. */
  group?: [members: Member[], handle: Handle];
  /** Itself, unless it has been removed. */
  ifActive(): this | undefined;
  /** Removes it whoever holds it, and says whether it was there to remove. */
  remove(): boolean;
}

/** Says whether any of them was there to remove. */
export const removeEach = (members: Member[]): boolean => {
  let removed = false;
  for (const member of members) removed = member.ifActive()?.remove() || removed;
  return removed;
};

/** Gives back one hold on each, and removes those that nobody else holds. */
export const release = (members: Member[]): boolean =>
  removeEach(members.filter((member) => !--member.holds));
