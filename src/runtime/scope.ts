import { addingMethods, type Add, type Register } from './adding.js';
import { refuse } from './arguments.js';
import { release, removeEach, type Member } from './member.js';
import type { Hooks, Scope, WordPressHooks, WordPressScope } from './registry-types.js';
import type { AnyHooks, HookMap } from './types.js';

/** A scope with fewer claims than this does not look for dead ones. */
const MIN_SWEEP_SIZE = 16;

/**
 * A scope's one hold on a member of its parent. It is a member in its turn, so a scope is to the scopes
 * inside it what the registry is to the scope.
 */
class Claim implements Member {
  readonly priority: number;
  holds = 1;
  #target: Member | undefined;

  constructor(target: Member) {
    this.priority = target.priority;
    this.#target = target;
  }

  ifActive(): this | undefined {
    return this.#target?.ifActive() && this;
  }

  remove(): boolean {
    const target = this.#target;
    this.#target = undefined;
    if (target) release([target]);
    return !!target;
  }
}

/**
 * The methods of `hooks`, with a `dispose()` that removes all that was added through them. What the
 * registry or another scope has added too stays.
 */
export function createScope<M extends HookMap = AnyHooks>(hooks: Hooks<M>): Scope<M>;
export function createScope<M extends HookMap = AnyHooks>(hooks: WordPressHooks<M>): WordPressScope<M>;
export function createScope(hooks: WordPressHooks): WordPressScope {
  const claims = new Map<Member, Claim>();
  let sweepSize = MIN_SWEEP_SIZE;
  let disposed = false;

  /** Callbacks also go by `once`, a signal or a removal. Sweeping at each doubling keeps adds constant time. */
  function sweep(): void {
    if (claims.size < sweepSize) return;
    for (const [target, claim] of claims) if (!claim.ifActive()) claims.delete(target);
    sweepSize = Math.max(MIN_SWEEP_SIZE, claims.size * 2);
  }

  /** Takes over the hold that the parent has just taken on `target`. */
  function claimFor(target: Member): Claim {
    let claim = claims.get(target)?.ifActive();
    if (claim) {
      claim.holds++;
      release([target]);
    } else {
      claims.set(target, (claim = new Claim(target)));
    }
    return claim;
  }

  function dispose(): void {
    disposed = true;
    removeEach([...claims.values()]);
    claims.clear();
  }

  function through(add: unknown): Register {
    const register =
      (add as Partial<Add> | undefined)?.register ??
      refuse('the first argument', 'a registry, a scope or what fromWordPress returns', hooks);
    return (names, callback, settings) => {
      if (disposed) throw new Error(`Cannot add to '${String(names)}': its scope has been disposed.`);
      sweep();
      const members = register(names, callback, settings).map(claimFor);
      // An add runs the host's code, `onDeprecated` or WordPress's 'hookAdded', which may unload the plugin.
      if (disposed) dispose();
      return members;
    };
  }

  const [addAction, withAction] = addingMethods(through(hooks?.addAction));
  const [addFilter, withFilter] = addingMethods(through(hooks?.addFilter));
  return {
    ...hooks,
    addAction,
    addFilter,
    withAction,
    withFilter,
    dispose,
    [Symbol.dispose ?? Symbol.for('Symbol.dispose')]: dispose,
  } as unknown as WordPressScope;
}
