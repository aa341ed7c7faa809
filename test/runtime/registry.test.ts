import { getEventListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  createHooks,
  HookRecursionError,
  withArgs,
  type Handle,
  type Hooks,
} from '../../src/runtime/index.js';

/** A registry, a log, and a maker of callbacks that write to it. */
function setUp(options?: Parameters<typeof createHooks>[0]) {
  const log: string[] = [];
  const note = (text: string, then?: () => unknown) => () => {
    log.push(text);
    then?.();
  };
  return { hooks: createHooks(options), log, note };
}
const nothing = () => {};
const exclaim = (text: string) => `${text}!`;
const boom = new Error('boom');
const fail = () => {
  throw boom;
};

describe('order and names', () => {
  it('runs lower priorities first, then in the order of adding', () => {
    const { hooks, log, note } = setUp();
    hooks.addAction('a', note('last'), Infinity);
    hooks.addAction('a', note('very last'), Infinity);
    hooks.addAction('a', note('10'));
    hooks.addAction('a', note('9.5'), { priority: 9.5 });
    hooks.addAction('a', note('10 again'), 10);
    hooks.addAction('a', note('first'), -Infinity);
    hooks.doAction('a');
    expect(log).toEqual(['first', '9.5', '10', '10 again', 'last', 'very last']);
  });

  it.each(['__proto__', 'constructor', '', 'all', 'a b/ü'])('takes %j as a name', (name) => {
    const { addFilter, applyFilters, hasFilter, hasAction } = createHooks();
    expect(hasFilter(name)).toBe(false);
    addFilter(name, exclaim);
    expect([applyFilters(name, 'a'), applyFilters('other', 'a'), hasAction(name)]).toEqual([
      'a!',
      'a',
      false,
    ]);
  });

  it('passes the arguments, no `this`, and at most acceptedArgs', () => {
    const hooks = createHooks();
    const spies = [undefined, 0, 2, 9].map((acceptedArgs) => {
      const spy = vi.fn();
      hooks.addAction('a', spy, { acceptedArgs });
      return spy;
    });
    hooks.doAction('a', 1, 2, 3);
    expect(spies.map((spy) => spy.mock.calls[0])).toEqual([[1, 2, 3], [], [1, 2], [1, 2, 3]]);
    expect(spies.flatMap((spy) => spy.mock.contexts)).toEqual(Array(4).fill(undefined));
  });

  it('keeps order and identity on a hook with thousands of callbacks', () => {
    const hooks = createHooks();
    const entries = Array.from({ length: 3000 }, (_, id) => ({
      id,
      priority: (id * 7) % 100,
      run: () => id,
    }));
    const handles = entries.map(({ run, priority }) => hooks.addAction('a', run, priority));
    expect(
      entries.every(({ id, run, priority }) => hooks.addAction('a', run, priority) === handles[id]),
    ).toBe(true);
    for (const { id, run, priority } of entries) if (id % 3) hooks.removeAction('a', run, priority);
    const left = entries.filter(({ id }) => id % 3 === 0);
    expect(entries.filter(({ run }) => hooks.hasAction('a', run))).toEqual(left);
    expect(hooks.collect('a')).toEqual(left.sort((a, b) => a.priority - b.priority).map(({ id }) => id));
  });
});

describe('handles', () => {
  it('removes once, detached or disposed', () => {
    const hooks = createHooks();
    const handle = hooks.addAction('a', nothing, 20);
    const { remove } = handle;
    expect([handle.priority, handle.active, remove(), remove(), handle.active]).toEqual([
      20,
      true,
      true,
      false,
      false,
    ]);
    hooks.addAction('a', nothing)[Symbol.dispose]();
    expect(hooks.hasAction('a')).toBe(false);
  });

  it('gives the same handle for the same registration, whose first options stand', () => {
    const hooks = createHooks();
    const handle = hooks.addFilter('f', exclaim);
    expect(hooks.addFilter('f', exclaim, { once: true })).toBe(handle);
    expect(hooks.addFilter('f', exclaim, 11)).not.toBe(handle);
    expect([hooks.applyFilters('f', ''), hooks.applyFilters('f', '')]).toEqual(['!!', '!!']);
  });

  it('gives the same handle for a live key, on that hook only', () => {
    const hooks = createHooks();
    const handle = hooks.addFilter('f', exclaim, { key: 'k', once: true });
    expect(hooks.addFilter('f', fail, { key: 'k', priority: 1 })).toBe(handle);
    expect(hooks.addFilter('g', exclaim, { key: 'k' })).not.toBe(handle);
    expect(hooks.applyFilters('f', '')).toBe('!');
    expect(hooks.addFilter('f', exclaim, { key: 'k' })).not.toBe(handle);
  });

  it('leaves a later registration alone when a stale handle is used', () => {
    const hooks = createHooks();
    const stale = hooks.addAction('a', nothing);
    hooks.removeAction('a', nothing);
    const fresh = hooks.addAction('a', nothing);
    expect([stale.active, stale.remove(), fresh.active]).toEqual([false, false, true]);
  });

  it('covers a list of names with one handle', () => {
    const hooks = createHooks();
    const handle = hooks.addFilter(['f', 'g', 'f'], exclaim, { once: true });
    hooks.addFilter(['f', 'h'], exclaim);
    expect(hooks.addFilter(['g', 'f'], exclaim)).toBe(handle);
    expect([hooks.applyFilters('f', ''), handle.active, handle.remove()]).toEqual(['!', true, true]);
    expect(hooks.inspect().map(({ hook }) => hook)).toEqual(['h']);
    expect(hooks.addFilter([], exclaim).active).toBe(false);
  });
});

describe('signal', () => {
  it('removes on abort, and adds nothing once aborted', () => {
    const hooks = createHooks();
    const controller = new AbortController();
    const kept = hooks.addAction('kept', nothing);
    const handle = hooks.addAction(['a', 'b'], nothing, { signal: controller.signal });
    controller.abort();
    const late = hooks.addAction(['c', 'kept'], nothing, { signal: controller.signal, priority: 10 });
    expect([handle.active, late.active, late.remove(), late.priority, kept.active]).toEqual([
      false,
      false,
      false,
      10,
      true,
    ]);
    expect(hooks.inspect()).toHaveLength(1);
  });

  it('does not run in a dispatch made by an earlier abort listener', () => {
    const { hooks, log, note } = setUp();
    const controller = new AbortController();
    controller.signal.addEventListener(
      'abort',
      note('abort', () => hooks.doAction('a')),
    );
    hooks.addAction('a', note('callback'), { signal: controller.signal });
    controller.abort();
    expect(log).toEqual(['abort']);
  });

  it.each<[string, (hooks: Hooks, handle: Handle) => unknown]>([
    ['the handle', (_, handle) => handle.remove()],
    ['removeAction', (hooks) => hooks.removeAction('a', nothing)],
    ['removeAllActions', (hooks) => hooks.removeAllActions('a')],
    ['once', (hooks) => hooks.doAction('a')],
  ])('shares one listener, which goes when %s removes the last callback', (_, remove) => {
    const hooks = createHooks();
    const { signal } = new AbortController();
    const other = hooks.addAction('b', nothing, { signal });
    const handle = hooks.addAction('a', nothing, { signal, once: true });
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    other.remove();
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    remove(hooks, handle);
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });
});

describe('reentrant: false', () => {
  it('skips the callback on any of its hooks, leaving the value and the results alone', () => {
    const hooks = createHooks();
    hooks.addFilter(['f', 'g'], (text: string) => `(${hooks.applyFilters('g', text)})`, { reentrant: false });
    hooks.addAction('a', () => hooks.collect('a'), { reentrant: false });
    expect([hooks.applyFilters('f', 'x'), hooks.collect('a')]).toEqual(['(x)', [[]]]);
  });

  it('runs again after a throw', () => {
    const hooks = createHooks();
    hooks.addAction('a', fail, { reentrant: false });
    expect(() => hooks.doAction('a')).toThrow(boom);
    expect(() => hooks.doAction('a')).toThrow(boom);
  });
});

describe('maxDepth', () => {
  it('allows exactly that many dispatches, 100 by default', () => {
    const hooks = createHooks();
    hooks.addFilter('f', (left: number) => (left > 1 ? hooks.applyFilters('f', left - 1) : 'done'));
    expect(hooks.applyFilters('f', 100)).toBe('done');
    expect(() => hooks.applyFilters('f', 101)).toThrow(HookRecursionError);
    expect(hooks.doingFilter()).toBe(false);
  });

  it.each([7, 8])('shows the cycle from where it was entered, and bypasses onError (%i)', (maxDepth) => {
    const onError = vi.fn();
    const hooks = createHooks({ maxDepth, onError });
    hooks.addAction('init', () => hooks.doAction('save'));
    hooks.addAction('save', () => hooks.applyFilters('title', ''));
    hooks.addFilter('title', () => hooks.doAction('save'));
    expect(() => hooks.doAction('init')).toThrow(
      `More than ${maxDepth} nested dispatches: save -> title -> save. `,
    );
    expect(onError).not.toHaveBeenCalled();
  });

  it('shows the cycle when the dispatch that overflows is not part of it', () => {
    const hooks = createHooks();
    hooks.addAction('save', () => hooks.doAction('save', hooks.applyFilters('title', '')));
    expect(() => hooks.doAction('save')).toThrow(': save -> save. ');
  });

  it('shows the whole chain when no hook repeats, and counts a hook with no callbacks', () => {
    const hooks = createHooks({ maxDepth: 1 });
    hooks.addAction('a', () => hooks.doAction('b'));
    expect(() => hooks.doAction('a')).toThrow(': a -> b. ');
  });
});

describe('onError', () => {
  it('reports a throw and goes on with the value unchanged', () => {
    const onError = vi.fn();
    const hooks = createHooks({ onError });
    for (const add of [hooks.addFilter, hooks.addAction]) {
      add('h', fail);
      add('h', exclaim);
    }
    expect([hooks.applyFilters('h', 'a'), hooks.collect('h', 'b')]).toEqual(['a!', ['b!']]);
    expect(onError.mock.calls).toEqual(Array(2).fill([boom, { hook: 'h', callback: fail }]));
  });

  it('names the callback itself, even one that an option wrapped and removed', () => {
    const onError = vi.fn();
    const hooks = createHooks({ onError });
    hooks.addAction('a', fail, { once: true });
    hooks.doAction('a');
    expect(onError.mock.calls).toEqual([[boom, { hook: 'a', callback: fail }]]);
  });

  it.each(['doAction', 'collect', 'firstResult', 'applyFilters'] as const)(
    'gets a rejection under %s',
    async (method) => {
      const onError = vi.fn();
      const hooks = createHooks({ onError });
      const callback = async () => fail();
      hooks.addAction('h', callback);
      hooks.addFilter('h', callback);
      hooks.addFilter('h', (promise) => promise);
      hooks[method]('h', 'a');
      await setImmediate();
      expect(onError.mock.calls).toEqual([[boom, { hook: 'h', callback }]]);
    },
  );

  it('leaves alone a promise that a filter only passes on, and a lazy thenable', async () => {
    const onError = vi.fn();
    const hooks = createHooks({ onError });
    const query = { then: vi.fn() };
    hooks.addFilter('same', (value) => value);
    hooks.addFilter('query', () => query);
    await expect(hooks.applyFilters('same', Promise.reject(boom))).rejects.toBe(boom);
    hooks.applyFilters('query', null);
    await setImmediate();
    expect([onError.mock.calls, query.then.mock.calls]).toEqual([[], []]);
  });

  it('lets its own throw propagate', () => {
    const hooks = createHooks({ onError: fail });
    hooks.addAction('a', () => JSON.parse('{'));
    expect(() => hooks.doAction('a')).toThrow(boom);
    expect(hooks.doingAction()).toBe(false);
  });
});

describe('async dispatch', () => {
  it('awaits each callback in turn, and sees changes made while it waits', async () => {
    const hooks = createHooks();
    hooks.addFilter('f', async (text: string, mark: string) => text + mark);
    const removed = hooks.addFilter('f', fail);
    const result = hooks.applyFiltersAsync('f', 'a', 'b');
    removed.remove();
    hooks.addFilter('f', fail);
    hooks.addFilter('f', exclaim, 11);
    expect(await result).toBe('ab!');
    expect(await hooks.applyFiltersAsync('empty', 1)).toBe(1);
    expect(await hooks.doActionAsync('empty', 1)).toBeUndefined();
  });

  it('does not count overlap as nesting, and runs a once callback once', async () => {
    const { hooks, log, note } = setUp({ maxDepth: 1 });
    hooks.addAction('a', async () => void log.push('each'), { reentrant: false });
    hooks.addAction('a', note('once'), { once: true });
    await Promise.all([1, 2, 3].map(() => hooks.doActionAsync('a')));
    expect(log).toEqual(['each', 'each', 'each', 'once']);
  });

  it('is "doing" the hook only while a callback is on the call stack', async () => {
    const hooks = createHooks();
    const seen: unknown[] = [];
    const look = async () => {
      seen.push(hooks.currentAction());
      await null;
      seen.push(hooks.currentAction());
    };
    hooks.addAction('a', look, 1);
    hooks.addAction('a', look, 2);
    await hooks.doActionAsync('a');
    expect(seen).toEqual(['a', undefined, 'a', undefined]);
  });

  it('rejects, or reports to onError, but never reports runaway nesting', async () => {
    const onError = vi.fn();
    const [plain, reporting] = [createHooks(), createHooks({ onError })];
    for (const hooks of [plain, reporting]) {
      hooks.addFilter('f', async () => fail());
      hooks.addFilter('f', exclaim);
    }
    reporting.addAction('loop', () => reporting.doActionAsync('loop'));
    await expect(plain.applyFiltersAsync('f', 'a')).rejects.toBe(boom);
    expect(await reporting.applyFiltersAsync('f', 'a')).toBe('a!');
    await expect(reporting.doActionAsync('loop')).rejects.toThrow(HookRecursionError);
    expect(onError.mock.calls).toEqual([[boom, { hook: 'f', callback: expect.any(Function) }]]);
  });
});

describe('results of actions', () => {
  it.each([null, false, 0, ''])('firstResult stops at %j', async (answer) => {
    const { hooks, log, note } = setUp();
    hooks.addAction('a', note('before'));
    hooks.addAction('a', () => answer);
    const after = hooks.addAction('a', note('after'), { once: true });
    expect([hooks.firstResult('a'), await hooks.firstResultAsync('a')]).toEqual([answer, answer]);
    expect([log, after.active, hooks.doingAction()]).toEqual([['before', 'before'], true, false]);
  });

  it('awaits each result in turn', async () => {
    const { hooks, log, note } = setUp();
    hooks.addAction('a', () => setImmediate().then(note('slow')));
    hooks.addAction('a', async (id: number) => log.push('quick') && id);
    expect([await hooks.collectAsync('a', 7), await hooks.firstResultAsync('a', 8)]).toEqual([
      [undefined, 7],
      8,
    ]);
    expect(log).toEqual(['slow', 'quick', 'slow', 'quick']);
  });

  it('has none for a hook with no callbacks', async () => {
    const { firstResult, firstResultAsync, collectAsync } = createHooks();
    expect([firstResult('a', 1), await firstResultAsync('a', 1), await collectAsync('a', 1)]).toEqual([
      undefined,
      undefined,
      [],
    ]);
  });
});

describe('doActionParallel', () => {
  it('starts all in order before it returns, and settles after the slowest', async () => {
    const { hooks, log, note } = setUp();
    hooks.addAction('a', note('second'), 2);
    hooks.addAction('a', () => log.push('first') && setImmediate().then(note('first done')), 1);
    const all = hooks.doActionParallel('a');
    expect(log).toEqual(['first', 'second']);
    expect([await all, log.at(-1)]).toEqual([undefined, 'first done']);
  });

  it('waits for all despite failures, and rejects with the first in running order', async () => {
    const { hooks, log, note } = setUp();
    hooks.addAction('a', () => setImmediate().then(fail));
    hooks.addAction('a', () => JSON.parse('{'));
    hooks.addAction('a', () =>
      setImmediate()
        .then(() => setImmediate())
        .then(note('done')),
    );
    await expect(hooks.doActionParallel('a')).rejects.toBe(boom);
    expect(log).toEqual(['done']);
  });

  it('reports every failure to onError, and resolves', async () => {
    const onError = vi.fn();
    const hooks = createHooks({ onError });
    hooks.addAction('a', fail);
    hooks.addAction('a', () => setImmediate().then(fail));
    await hooks.doActionParallel('a');
    expect(onError).toHaveBeenCalledTimes(2);
  });
});

describe('deprecateHook', () => {
  it('warns at the first add of either kind, and the hook still works', () => {
    const onDeprecated = vi.fn();
    const hooks = createHooks({ onDeprecated });
    hooks.deprecateHook('old', { since: '2.0', replacement: 'new' });
    hooks.applyFilters('old', 'a');
    expect(() => hooks.addFilter('old', undefined as never)).toThrow(TypeError);
    expect(onDeprecated).not.toHaveBeenCalled();

    hooks.addFilter(['other', 'old'], exclaim);
    hooks.addAction('old', nothing);
    expect([hooks.applyFilters('old', 'a'), hooks.hasFilter('new')]).toEqual(['a!', false]);
    expect(onDeprecated.mock.calls).toEqual([
      [
        "The hook 'old' is deprecated since 2.0. Use 'new'.",
        { hook: 'old', since: '2.0', replacement: 'new' },
      ],
    ]);
  });

  it('warns on the console by default, for a temporary callback too', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(nothing);
    onTestFinished(() => warn.mockRestore());
    const hooks = createHooks();
    hooks.deprecateHook('old');
    hooks.withAction('old', nothing, nothing);
    expect(warn.mock.calls).toEqual([["The hook 'old' is deprecated."]]);
  });

  it('adds nothing if onDeprecated throws', () => {
    const hooks = createHooks({ onDeprecated: fail });
    hooks.deprecateHook('old');
    expect(() => hooks.addAction(['new', 'old'], nothing)).toThrow(boom);
    expect(hooks.inspect()).toEqual([]);
  });
});

describe('onDispatch', () => {
  it('sees every dispatch before its callbacks, and cannot change their arguments', async () => {
    const seen: unknown[] = [];
    const hooks = createHooks({
      onDispatch: (hook, args, kind) => seen.push([kind, hook, ...args.splice(0)]),
    });
    hooks.addAction('save', (id: number) => seen.push(hooks.applyFilters('title', 'a', id)));
    await hooks.doActionAsync('save', 7);
    expect(seen).toEqual([['action', 'save', 7], ['filter', 'title', 'a', 7], 'a']);
  });
});

describe('withFilter', () => {
  it('removes after a return, a throw or a rejection', async () => {
    const hooks = createHooks();
    expect(hooks.withFilter('f', exclaim, () => hooks.applyFilters('f', 'a'))).toBe('a!');
    expect(() => hooks.withFilter('f', exclaim, fail)).toThrow(boom);
    expect(hooks.hasFilter('f')).toBe(false);
    await expect(hooks.withFilter('f', exclaim, async () => fail())).rejects.toBe(boom);
    expect(hooks.hasFilter('f')).toBe(false);
  });

  it('waits for a thenable, and returns it as it is', () => {
    const hooks = createHooks();
    const thenable = { then: vi.fn() };
    expect(hooks.withFilter('f', exclaim, () => thenable)).toBe(thenable);
    expect(hooks.hasFilter('f')).toBe(true);
    thenable.then.mock.calls[0]![0]();
    expect(hooks.hasFilter('f')).toBe(false);
  });

  it('leaves a registration that was there before, by identity or by key', () => {
    const hooks = createHooks();
    hooks.addFilter('f', exclaim, { key: 'k' });
    hooks.withFilter(['f', 'g'], exclaim, nothing);
    hooks.withFilter('f', fail, nothing, { key: 'k' });
    expect(hooks.inspect()).toMatchObject([{ hook: 'f', callback: exclaim }]);
  });

  it('leaves a registration that a plain add asked for during the work', async () => {
    const hooks = createHooks();
    const handle = hooks.withFilter('f', exclaim, () => hooks.addFilter('f', exclaim));
    const pending = hooks.withFilter('g', exclaim, async () => {}, { key: 'k' });
    hooks.addFilter('g', fail, { key: 'k' });
    await pending;
    expect([hooks.applyFilters('f', 'a'), hooks.applyFilters('g', 'a')]).toEqual(['a!', 'a!']);
    expect([handle.remove(), hooks.hasFilter('f')]).toEqual([true, false]);
  });

  it('lets go only once of a thenable that calls back twice', () => {
    const hooks = createHooks();
    hooks.addFilter('f', exclaim);
    hooks.withFilter('f', exclaim, () => ({ then: (done: () => void) => [done(), done()] }));
    expect(hooks.hasFilter('f')).toBe(true);
  });

  it('keeps the callback until the last of several overlapping calls is done', async () => {
    const hooks = createHooks();
    const first = hooks.withFilter('f', exclaim, async () => {});
    const second = hooks.withFilter('f', exclaim, () => first.then(() => hooks.applyFilters('f', 'a')));
    expect([await second, hooks.hasFilter('f')]).toEqual(['a!', false]);
  });
});

describe('looking inside', () => {
  it('tells actions from filters on the call stack', () => {
    const hooks = createHooks();
    hooks.addAction('outer', () => hooks.collect('inner'));
    hooks.addAction('inner', () => hooks.applyFilters('f', null));
    hooks.addFilter('f', () => [
      hooks.currentAction(),
      hooks.currentFilter(),
      hooks.doingAction('outer'),
      hooks.doingAction('f'),
    ]);
    expect(hooks.collect('outer')).toEqual([[['inner', 'f', true, false]]]);
    expect([hooks.didAction('inner'), hooks.didFilter('f'), hooks.didAction('f')]).toEqual([1, 1, 0]);
  });

  it('lists registrations in running order', () => {
    const hooks = createHooks();
    hooks.addFilter('h', exclaim, { once: true, key: 'k', acceptedArgs: 1, reentrant: false });
    hooks.addAction('h', fail, 20);
    hooks.addAction(['h', 'other'], nothing, 5);
    expect(hooks.inspect('h')).toMatchObject([
      { kind: 'action', hook: 'h', callback: nothing, priority: 5, once: false, reentrant: true },
      { kind: 'action', callback: fail, priority: 20 },
      { kind: 'filter', callback: exclaim, once: true, key: 'k', acceptedArgs: 1, reentrant: false },
    ]);
    expect([hooks.inspect().length, hooks.inspect('none')]).toEqual([4, []]);
  });
});

describe('bad arguments', () => {
  it.each<[keyof Hooks, unknown[], string]>([
    ['addAction', ['a', 'save'], "Pass a function as the callback for 'a', not 'save'."],
    ['addFilter', ['title', undefined], "Pass a function as the callback for 'title', not undefined."],
    ['withAction', [['a', 'b'], undefined, nothing], "the callback for 'a,b', not undefined"],
    ['removeAction', ['a', undefined], "the callback for 'a', not undefined"],
    ['deprecateHook', [7], 'the hook name'],
    ['deprecateHook', ['a', '2.0'], 'an object as the options'],
    ['deprecateHook', ['a', { since: 2 }], 'a string as since'],
    ['deprecateHook', ['a', { version: '2' }], "since/replacement as an option, not 'version'"],
    ['addAction', [['b', 7], fail], 'Pass a string as the hook name, not 7.'],
    ['addAction', [undefined, fail], 'the hook name, not undefined'],
    ['addAction', ['a', fail, NaN], 'Pass a number as the priority, not NaN.'],
    ['addAction', ['a', fail, '20'], "the priority, not '20'"],
    ['addAction', ['a', fail, null], 'the priority, not null'],
    ['addAction', ['a', fail, [1]], 'the priority, not this object'],
    ['addAction', ['a', nothing, { once: 1 }], 'a boolean as once'],
    ['addAction', ['a', fail, { reentrant: 'no' }], 'a boolean as reentrant'],
    ['addAction', ['a', fail, { acceptedArgs: -1 }], 'a whole number from 0'],
    ['addAction', ['a', fail, { acceptedArgs: 1.5 }], 'a whole number from 0'],
    ['addAction', ['a', fail, { signal: new AbortController() }], 'an AbortSignal'],
    ['addAction', ['a', fail, { prority: 1 }], "as an option, not 'prority'"],
    ['withAction', ['a', fail, 5], 'a function as the work'],
    ['removeAction', ['a', 'nothing'], 'a function as the callback'],
    ['removeAction', ['a', nothing, { priority: 10 }], 'a number as the priority'],
    ['removeAllActions', ['a', NaN], 'a number as the priority'],
    ['removeAllActions', [], 'the hook name'],
    ['hasAction', ['a', 'nothing'], 'a function as the callback'],
    ['doAction', [Symbol('a')], 'the hook name, not Symbol(a)'],
    ['doingAction', [7], 'the hook name'],
  ])('%s refuses %j and changes nothing', (method, args, message) => {
    const hooks = createHooks();
    hooks.addAction('a', nothing);
    const before = hooks.inspect();
    const call = () => Reflect.apply(hooks[method], undefined, args);
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
    expect(hooks.inspect()).toEqual(before);
  });

  it.each([
    null,
    5,
    { maxDepth: 0 },
    { maxDepth: NaN },
    { onError: 'log' },
    { onDispatch: 1 },
    { onDeprecated: null },
    { maxdepth: 5 },
  ])('createHooks refuses %j', (options) => expect(() => createHooks(options as never)).toThrow(/^Pass /));
});

describe('withArgs', () => {
  const all = (...args: unknown[]) => args;

  it('carries arguments in each position', () => {
    expect(withArgs(all, [1, 2])('a')).toEqual(['a', 1, 2]);
    expect(withArgs(all, [1, 2], 'before')('a')).toEqual([1, 2, 'a']);
    expect(withArgs(all, [1, 2], 'replace')('a')).toEqual([1, 2]);
    expect(withArgs(all, [1, 2], 'reference')('a')).toEqual([{ args: ['a'], bound: [1, 2] }]);
  });

  it.each([
    [['all', []], 'the callback'],
    [[all, 'ab'], 'an array'],
    [[all, [], 'around'], 'the position'],
  ])('refuses %j', (args, message) =>
    expect(() => Reflect.apply(withArgs, undefined, args)).toThrow(message),
  );
});
