import { getEventListeners } from 'node:events';
import * as wordpress from '@wordpress/hooks';
import { describe, expect, it, vi } from 'vitest';
import { createHooks, createScope, fromWordPress, type Scope } from '../../src/runtime/index.js';

function setUp() {
  const hooks = createHooks();
  return { hooks, first: createScope(hooks), second: createScope(hooks) };
}
const nothing = () => {};
const exclaim = (text: string) => `${text}!`;

describe('dispose', () => {
  it('removes what was added through the scope, detached and however often', () => {
    const { hooks, first, second } = setUp();
    const { addAction, addFilter, dispose } = first;
    const handle = addAction(['a', 'b'], nothing);
    addFilter('f', exclaim);
    second.addAction('c', nothing);
    dispose();
    first[Symbol.dispose]();
    expect([handle.active, handle.remove()]).toEqual([false, false]);
    expect(hooks.inspect()).toMatchObject([{ hook: 'c' }]);
  });

  it('makes adds throw, and leaves the other methods working', () => {
    const { hooks, first } = setUp();
    const work = vi.fn();
    hooks.addFilter('f', exclaim);
    first.dispose();
    expect(() => first.addAction('a', nothing)).toThrow("Cannot add to 'a': its scope has been disposed.");
    expect(() => first.withFilter('f', exclaim, work)).toThrow('disposed');
    expect([first.applyFilters('f', 'a'), hooks.hasAction('a'), work.mock.calls]).toEqual(['a!', false, []]);
  });

  it("stops the scope's callbacks in a running dispatch, and skips no other", async () => {
    const { hooks, first, second } = setUp();
    first.addAction('a', () => first.dispose());
    first.addAction('a', () => 'first');
    second.addAction('a', () => 'second');
    hooks.addAction('a', () => 'host');
    expect(hooks.collect('a')).toEqual([undefined, 'second', 'host']);

    hooks.addAction('a', async () => 'early', 1);
    const pending = hooks.collectAsync('a');
    second.dispose();
    expect(await pending).toEqual(['early', 'host']);
  });

  it('removes a temporary callback whose work is pending, and its end touches no later add', async () => {
    const { hooks, first, second } = setUp();
    const pending = first.withFilter('f', exclaim, async () => 'done');
    first.dispose();
    expect(hooks.hasFilter('f')).toBe(false);
    second.addFilter('f', exclaim);
    expect([await pending, hooks.hasFilter('f')]).toEqual(['done', true]);
  });

  it('leaves nothing when it happens in the middle of an add', () => {
    const hooks = createHooks({ onDeprecated: () => scope.dispose() });
    const scope: Scope = createScope(hooks);
    hooks.deprecateHook('old');
    expect([scope.addAction('old', nothing).active, hooks.inspect()]).toEqual([false, []]);
  });
});

describe('a shared registration', () => {
  it('stays if the registry added it too, before or after', () => {
    const { hooks, first } = setUp();
    hooks.addAction('before', nothing);
    first.addAction(['before', 'after', 'own'], nothing);
    hooks.addAction('after', nothing);
    first.dispose();
    expect(hooks.inspect().map(({ hook }) => hook)).toEqual(['before', 'after']);
  });

  it('goes with the last scope, whether shared by identity or by key', () => {
    const { hooks, first, second } = setUp();
    first.addFilter('f', exclaim, { key: 'k', priority: 5 });
    first.addAction('a', nothing);
    expect(second.addFilter('f', String, { key: 'k' }).priority).toBe(5);
    second.addAction('a', nothing);
    first.dispose();
    expect([hooks.applyFilters('f', ''), hooks.collect('a')]).toEqual(['!', [undefined]]);
    second.dispose();
    expect(hooks.inspect()).toEqual([]);
  });

  it("loses only one scope's share through that scope's handle", () => {
    const { hooks, first, second } = setUp();
    const handle = first.addAction('a', nothing);
    const other = second.addAction('a', nothing);
    expect(first.addAction('a', nothing)).toBe(handle);
    expect([handle.remove(), handle.active, other.active]).toEqual([true, false, true]);

    const later = first.addAction('a', nothing);
    expect([handle.remove(), other.remove(), later.active]).toEqual([false, true, true]);
    expect([later.remove(), hooks.hasAction('a')]).toEqual([true, false]);
  });

  it('goes for all by removeAction, which dispose does not undo', () => {
    const { hooks, first, second } = setUp();
    const handles = [hooks, second].map(({ addAction }) => addAction('a', nothing));
    expect(first.removeAction('a', nothing)).toBe(true);
    first.dispose();
    expect(handles.map(({ active }) => active)).toEqual([false, false]);

    hooks.addAction('a', nothing);
    second.dispose();
    expect(hooks.hasAction('a')).toBe(true);
  });
});

describe('options through a scope', () => {
  it('honours once and signal, and lets go of the signal', () => {
    const { hooks, first } = setUp();
    const [aborted, idle] = [new AbortController(), new AbortController()];
    const handles = [{ once: true }, { signal: aborted.signal }, { signal: idle.signal }].map((options) =>
      first.addAction('a', () => {}, options),
    );
    hooks.doAction('a');
    aborted.abort();
    handles.push(first.addAction('a', nothing, { signal: aborted.signal }));
    expect(handles.map(({ active }) => active)).toEqual([false, false, true, false]);
    first.dispose();
    expect(getEventListeners(idle.signal, 'abort')).toEqual([]);
  });
});

describe('nested scopes', () => {
  it('go with their parent, but not the reverse', () => {
    const { hooks, first } = setUp();
    const [child, sibling] = [createScope(first), createScope(first)];
    const grandchild = createScope(sibling);
    first.addAction('parent', nothing);
    child.addAction(['parent', 'child'], nothing);
    grandchild.addAction('grandchild', nothing);
    child.dispose();
    expect(hooks.inspect().map(({ hook }) => hook)).toEqual(['parent', 'grandchild']);
    first.dispose();
    expect(hooks.inspect()).toEqual([]);
    expect(() => grandchild.addAction('a', nothing)).toThrow('disposed');
  });
});

describe('on fromWordPress', () => {
  it("removes its callbacks from WordPress, and notices WordPress's removals", () => {
    const wp = wordpress.createHooks();
    const [first, second] = [1, 2].map(() => createScope(fromWordPress(wp, 'acme')));
    first!.addFilter(['title', 'slug'], exclaim);
    second!.addFilter('title', exclaim);
    const wiped = second!.addAction('save', nothing);
    wp.removeAllActions('save', '');
    first!.dispose();
    expect([wp.applyFilters('title', ''), wp.applyFilters('slug', ''), wiped.active]).toEqual([
      '!',
      '',
      false,
    ]);
    second!.dispose();
    expect(wp.filters.title!.handlers).toEqual([]);
  });
});

it.each([undefined, {}, wordpress.createHooks()])('refuses what is not a registry (%#)', (hooks) => {
  expect(() => createScope(hooks as never)).toThrow('Pass a registry, a scope or what fromWordPress returns');
});
