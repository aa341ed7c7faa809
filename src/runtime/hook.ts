import type { Registration } from './registration.js';
import type { Callback, Kind } from './types.js';

/** Up to this length, scanning the list is cheaper than keeping an index. */
const SCAN_LIMIT = 16;

type Index = Map<number, Map<Callback | undefined, Registration>>;

function addToIndex(index: Index, registration: Registration): void {
  const { priority, callback } = registration;
  index.set(priority, (index.get(priority) ?? new Map()).set(callback, registration));
}

/**
 * The registrations under one name. Adding and removing take constant time, amortised: an add appends and
 * leaves the sorting to the next dispatch, and a removal leaves a dead entry until half the list is dead.
 */
export class Hook {
  readonly kind: Kind;
  readonly name: string;
  /** Dispatches begun. */
  runs = 0;
  /** Live registrations. */
  size = 0;
  /** Adds ever made, by which a running dispatch sees that it has more to do. */
  adds = 0;
  /** Appended to or replaced, never rearranged, so a dispatch can keep its place in it. */
  private list: Registration[] = [];
  private sorted = true;
  private index: Index | undefined;
  private keys: Map<PropertyKey, Registration> | undefined;
  private readonly table: Map<string, Hook>;

  /** The hook stays in `table` while it has a registration or a count of dispatches to remember. */
  constructor(kind: Kind, name: string, table: Map<string, Hook>) {
    this.kind = kind;
    this.name = name;
    this.table = table.set(name, this);
  }

  /** The list in running order. It may hold dead entries. */
  ordered(): readonly Registration[] {
    if (!this.sorted) {
      this.list = this.live().sort((a, b) => a.priority - b.priority);
      this.sorted = true;
    }
    return this.list;
  }

  find(callback: Callback, priority: number): Registration | undefined {
    if (!this.index) {
      return this.list.find((entry) => entry.callback === callback && entry.priority === priority);
    }
    return this.index.get(priority)?.get(callback);
  }

  findKey(key: PropertyKey): Registration | undefined {
    return this.keys?.get(key);
  }

  has(callback: Callback): boolean {
    if (!this.index) return this.list.some((entry) => entry.callback === callback);
    for (const callbacks of this.index.values()) if (callbacks.has(callback)) return true;
    return false;
  }

  add(registration: Registration): void {
    const { list } = this;
    const { key } = registration.settings;
    if (list.length > 0 && registration.priority < list[list.length - 1]!.priority) this.sorted = false;
    list.push(registration);
    this.size++;
    this.adds++;
    if (key !== undefined) (this.keys ??= new Map()).set(key, registration);
    if (this.index) {
      addToIndex(this.index, registration);
    } else if (this.size > SCAN_LIMIT) {
      this.index = new Map();
      for (const entry of this.live()) addToIndex(this.index, entry);
    }
  }

  /** Forgets a registration that has just dropped `callback`. */
  delete({ priority, settings: { key } }: Registration, callback: Callback): void {
    if (--this.size === 0) {
      this.list = [];
      this.index = this.keys = undefined;
      if (this.runs === 0) this.table.delete(this.name);
      return;
    }
    if (key !== undefined) this.keys?.delete(key);
    const callbacks = this.index?.get(priority);
    if (callbacks?.delete(callback) && callbacks.size === 0) this.index?.delete(priority);
    if (this.size * 2 < this.list.length) this.list = this.live();
  }

  private live(): Registration[] {
    return this.list.filter((entry) => entry.run);
  }
}
