import { ifActive, remove, type Registration } from './registration.js';
import type { Handle } from './types.js';

/** Says whether any of them was there to remove. */
export const removeEach = (registrations: Registration[]): boolean => {
  let removed = false;
  for (const registration of registrations) removed = remove(ifActive(registration)) || removed;
  return removed;
};

const HookHandle = /* @__PURE__ */ (() =>
  class {
    readonly #members: Registration[];
    readonly priority: number;
    readonly remove: () => boolean;

    constructor(members: Registration[], priority: number) {
      this.#members = members;
      this.priority = members[0]?.priority ?? priority;
      this.remove = () => removeEach(members);
    }

    get active(): boolean {
      return this.#members.some(ifActive);
    }

    // Where the engine has no `Symbol.dispose`, compilers of `using` look for this registered symbol.
    [Symbol.dispose ?? Symbol.for('Symbol.dispose')](): void {
      this.remove();
    }
  })() as unknown as new (members: Registration[], priority: number) => Handle;

/** The same registrations get the same handle. With none, it is inactive and reports `priority`. */
export const handleFor = (members: Registration[], priority: number): Handle => {
  if (members.length === 1) return (members[0]!.handle ??= new HookHandle([members[0]!], priority));

  const isSame = ({ group }: Registration): boolean =>
    group?.[0].length === members.length && members.every((member) => group[0].includes(member));
  const group = members.find(isSame)?.group ?? [members, new HookHandle(members, priority)];
  for (const member of members) member.group = group;
  return group[1];
};
