import type { Registration } from './registration.js';
import type { Handle } from './types.js';

/** Where the engine has no `Symbol.dispose`, compilers of `using` look for this registered symbol. */
const dispose: typeof Symbol.dispose = /* @__PURE__ */ (() =>
  Symbol.dispose ?? Symbol.for('Symbol.dispose'))() as never;

class RegistrationHandle implements Handle {
  readonly #members: readonly Registration[];
  readonly #priority: number;
  readonly remove = (): boolean => removeEach(this.#members);

  constructor(members: readonly Registration[], priority: number) {
    this.#members = members;
    this.#priority = priority;
  }

  get active(): boolean {
    return this.#members.some((member) => member.isActive());
  }

  get priority(): number {
    return this.#priority;
  }

  [dispose](): void {
    this.remove();
  }
}

/** Says whether any of them was there to remove. */
export function removeEach(registrations: readonly Registration[]): boolean {
  let removed = false;
  for (const registration of registrations) {
    if (registration.isActive() && registration.remove()) removed = true;
  }
  return removed;
}

/** The same registrations get the same handle. With none, it is inactive and reports `priority`. */
export function handleFor(members: Registration[], priority: number): Handle {
  const first = members[0];
  if (!first) return new RegistrationHandle(members, priority);
  if (members.length === 1) return (first.handle ??= new RegistrationHandle(members, first.priority));

  const wanted = new Set(members);
  const group = [...new Set(members.map((member) => member.group))].find(
    (known) => known?.members.length === wanted.size && known.members.every((member) => wanted.has(member)),
  ) ?? { members, handle: new RegistrationHandle(members, first.priority) };
  for (const member of members) member.group = group;
  return group.handle;
}
