/** The map as it is written to JSON, and as the page and `--hook` read it. A change here must keep old readers working. */

export interface Place {
  file: string;
  line: number;
}

export interface Fault extends Place {
  rule: string;
  severity: 'error' | 'warning';
  message: string;
}

/** An entry is in the project's code, or is a fact about a platform, such as `WordPress 7.1`. */
export type Origin = (Place & { faults?: Fault[] }) | { platform: string };

export type Dispatch = Origin & {
  /** The function that fires it. */
  in?: string;
  /** It fires a computed name, of this pattern, which may come out as this hook's. */
  pattern?: string;
};

export interface Prioritised {
  /** `null` where it is computed, or where a removal takes no account of it. */
  priority: number | null;
  /** How the priority is written, where that is not a plain number: `PHP_INT_MAX` or `$this->priority`. */
  priorityCode?: string;
}

/** How to take a callback off, or why that cannot be done. */
export type Remedy = { code: string; when: string; note?: string } | { reason: string };

export type Callback = Origin &
  Prioritised & {
    callback: string;
    definition?: Place;
    /** The platform adds it only on some requests. */
    conditional?: true;
    remove: Remedy;
    /** The removals that match it. */
    removedAt?: Place[];
    /** The hooks of the map that it may fire, nearest first. */
    fires?: string[];
  };

export type Removal = Origin & Prioritised & { callback: string };

export interface Hook {
  /** With `computed`, a `*` stands for the part that is not known. */
  name: string;
  kind: 'action' | 'filter';
  language: 'php' | 'js';
  dialect: string;
  computed?: true;
  deprecated?: { platform: string; since?: string; replacement?: string };
  dispatches: Dispatch[];
  /** In running order. */
  callbacks: Callback[];
  removals: Removal[];
  /** The computed names that have callbacks and may come out as this one. */
  patterns?: string[];
}

export interface HookMap {
  version: 1;
  hooks: Hook[];
}
