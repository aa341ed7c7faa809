import { removeEach, type Member } from './member.js';
import type { Handle } from './types.js';

const HookHandle = /* @__PURE__ */ (() =>
  class {
    readonly #members: Member[];
    readonly priority: number;
    readonly remove: () => boolean;

    constructor(members: Member[], priority: number) {
      this.#members = members;
      this.priority = members[0]?.priority ?? priority;
      this.remove = () => removeEach(members);
    }

    get active(): boolean {
      return this.#members.some((member) => member.ifActive());
    }

    // Where the engine has no `Symbol.dispose`, compilers of `using` look for this registered symbol.
    [Symbol.dispose ?? Symbol.for('Symbol.dispose')](): void {
      this.remove();
    }
  })() as unknown as new (members: Member[], priority: number) => Handle;

/** The same members get the same handle. With none, it is inactive and reports `priority`. */
export const handleFor = (members: Member[], priority: number): Handle => {
  if (members.length === 1) return (members[0]!.handle ??= new HookHandle([members[0]!], priority));

  const isSame = ({ group }: Member): boolean =>
    group?.[0].length === members.length && members.every((member) => group[0].includes(member));
  const group = members.find(isSame)?.group ?? [members, new HookHandle(members, priority)];
  for (const member of members) member.group = group;
  return group[1];
};
