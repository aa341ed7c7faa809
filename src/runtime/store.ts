import { checkName, type Settings } from './arguments.js';
import { Hook } from './hook.js';
import { Registration } from './registration.js';
import type { Callback, Kind } from './types.js';

/** A registry's actions, or its filters, by name. */
export class Store {
  readonly kind: Kind;
  readonly hooks = new Map<string, Hook>();
  private readonly running: Set<Callback>;

  /** Both stores of a registry share `running`, its non-reentrant callbacks that are on the call stack. */
  constructor(kind: Kind, running: Set<Callback>) {
    this.kind = kind;
    this.running = running;
  }

  checkName(name: string): void {
    checkName(name);
  }

  get(name: string): Hook | undefined {
    const hook = this.hooks.get(name);
    if (!hook) this.checkName(name);
    return hook;
  }

  open(name: string): Hook {
    return this.get(name) ?? new Hook(this.kind, name, this.hooks);
  }

  /** The registration that an add with these arguments would repeat. */
  find(name: string, callback: Callback, { key, priority }: Settings): Registration | undefined {
    const hook = this.get(name);
    const keyed = key === undefined ? undefined : hook?.findKey(key);
    if (keyed?.isActive()) return keyed;
    const same = hook?.find(callback, priority);
    return same?.isActive() ? same : undefined;
  }

  create(name: string, callback: Callback, settings: Settings): Registration {
    const hook = this.open(name);
    const registration = new Registration(hook, callback, settings, this.running);
    hook.add(registration);
    return registration;
  }
}
