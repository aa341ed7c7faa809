import * as wordpress from '@wordpress/hooks';
import { describe, expect, it, vi } from 'vitest';
import { fromWordPress } from '../../src/runtime/index.js';

function setUp() {
  const wp = wordpress.createHooks();
  const namespaces = (name: string) => wp.filters[name]?.handlers.map(({ namespace }) => namespace) ?? [];
  return { wp, hooks: fromWordPress(wp, 'acme/plugin'), namespaces };
}
const append = (mark: string) => (text: string) => text + mark;

describe('fromWordPress', () => {
  it("takes its place among WordPress's callbacks, and removes only its own", () => {
    const { wp, hooks } = setUp();
    wp.addFilter('title', 'acme/plugin', append('w'));
    const late = hooks.addFilter('title', append('z'), 20);
    hooks.addFilter('title', append('a'), { priority: 5 });
    expect(wp.applyFilters('title', '')).toBe('awz');
    expect([late.remove(), late.remove(), late.active, wp.applyFilters('title', '')]).toEqual([
      true,
      false,
      false,
      'aw',
    ]);
  });

  it('never reuses a namespace, not even one that somebody else took', () => {
    const { wp, hooks, namespaces } = setUp();
    hooks.addFilter('title', append('a'));
    wp.addFilter(
      'title',
      namespaces('title')[0]!.replace(/\d+$/, (serial) => `${+serial + 1}`),
      append('b'),
    );
    hooks.addFilter('title', append('c'));
    expect(new Set(namespaces('title')).size).toBe(3);
    expect(namespaces('title').join()).toMatch(/^(acme\/plugin\/\d+,?){3}$/);
  });

  it('gives the same handle for the same function or key, across calls of fromWordPress', () => {
    const { wp, hooks } = setUp();
    const callback = append('a');
    const handle = hooks.addFilter('title', callback, { key: 'k' });
    expect(hooks.addFilter('title', callback)).toBe(handle);
    expect(fromWordPress(wp, 'acme/plugin').addFilter('title', append('b'), { key: 'k' })).toBe(handle);
    expect(wp.applyFilters('title', '')).toBe('a');
  });

  it('honours once, signal, acceptedArgs and reentrant, and skips no neighbour', async () => {
    const { wp, hooks, namespaces } = setUp();
    const controller = new AbortController();
    hooks.addFilter('title', append('1'), { once: true });
    hooks.addFilter('title', append('s'), { signal: controller.signal });
    hooks.addFilter('title', (...args: string[]) => args.join('+'), { acceptedArgs: 2 });
    expect(await wp.applyFiltersAsync('title', '', 'x', 'y')).toBe('1s+x');
    controller.abort();
    expect(namespaces('title')).toHaveLength(1);

    hooks.addFilter('slug', (text: string) => `(${wp.applyFilters('slug', text)})`, { reentrant: false });
    expect(wp.applyFilters('slug', 'a')).toBe('(a)');
  });

  it('adds to lists of actions, and for the length of some work', () => {
    const { wp, hooks } = setUp();
    const callback = vi.fn();
    const dispatch = () => ['a', 'b'].forEach((name) => wp.doAction(name, name));
    hooks.withAction(['a', 'b'], callback, dispatch);
    dispatch();
    expect(callback.mock.calls).toEqual([['a'], ['b']]);
  });

  it('notices a removal made through WordPress', () => {
    const { wp, hooks, namespaces } = setUp();
    const callback = append('a');
    const first = hooks.addFilter('title', callback, { key: 'k' });
    wp.removeFilter('title', namespaces('title')[0]!);
    const second = hooks.addFilter('title', callback, { key: 'k' });
    expect([first.active, first.remove(), wp.applyFilters('title', '')]).toEqual([false, false, 'a']);
    wp.removeAllFilters('title', '');
    expect([second.remove(), second.active]).toEqual([false, false]);
  });

  it('works on the module itself, which is what wp.hooks is', () => {
    const run = () => wordpress.applyFilters('title', '');
    expect(fromWordPress(wordpress, 'acme').withFilter('title', append('a'), run)).toBe('a');
  });

  it.each(['', '__proto__', 'a/b', 'a b', '1a', 'a\n'])(
    'throws on the name %j, which WordPress drops',
    (name) => {
      const { wp, hooks, namespaces } = setUp();
      const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
      wp.addFilter(name, 'acme', append('a'));
      expect(logged).toHaveBeenCalledOnce();
      logged.mockRestore();

      expect(() => hooks.addFilter(['title', name], append('a'))).toThrow(TypeError);
      expect(namespaces('title')).toEqual([]);
    },
  );

  it('throws on a bad instance or namespace', () => {
    expect(() => fromWordPress(undefined as never, 'acme')).toThrow('an instance of @wordpress/hooks');
    expect(() => fromWordPress(wordpress, '@acme/plugin')).toThrow('as the namespace');
    expect(() => fromWordPress(wordpress, undefined as never)).toThrow('as the namespace');
  });
});
