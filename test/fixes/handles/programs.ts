// Written programs. Each is valid strict TypeScript, and logs what its callbacks and removals do.
import { code, RUNTIME } from './support';

export const MODULES = {
  'shared.ts': code(`
    import { createHooks } from '${RUNTIME}';
    export const shared = createHooks();
    export const { addAction, removeAction } = shared;
    export const SAVE = 'save';
    export let current = 'save';
    export const moveOn = () => { current = 'other'; };
    export function imported() { log('imported'); }
    export class Base { constructor() { this.init(); } init() {} }
  `),
};

/** Puts a registry, a callback and a way to dispatch before a program. */
export function usual(body: string, names = 'createHooks') {
  return `import { ${names} } from '${RUNTIME}';

const hooks = createHooks();
export const fire = () => { log('fire'); hooks.doAction('save'); };
export function onSave() { log('saved'); }

${code(body)}`;
}

export const withType = (body: string) => usual(body, 'createHooks, type Hooks');

/** Calls that leave a stale handle behind if they can. */
export const cycle = (start: string, stop: string) =>
  `${stop}; ${start}; fire(); ${start}; fire(); ${stop}; fire(); ${start}; fire(); ${stop}; ${stop}; fire();`;
/** The same with no add twice in a row, which for a new function each time makes two registrations. */
const inTurn = (start: string, stop: string) =>
  `${stop}; ${start}; fire(); ${stop}; fire(); ${start}; fire(); ${stop}; ${stop}; fire();`;
export const twoObjects = (make: string) =>
  `const a = ${make}, b = ${make}; ${cycle('a.start()', 'log(a.stop())')} ${cycle('a.start()', 'log(b.stop())')} b.start(); a.stop(); fire();`;
export const disposers = (make: string) =>
  `const a = ${make}, b = ${make}; fire(); log(a()); fire(); const c = ${make}; log(b()); fire(); log(a()); log(c()); fire();`;

/** Programs that must be fixed, and do the same afterwards. */
export const KEPT = {
  'one block': usual(`
    hooks.addAction('save', onSave, 5); fire();
    log(hooks.removeAction('save', onSave, 5)); fire();
  `),
  'an add before a try': usual(`
    function during(work: () => void) {
      hooks.addAction('save', onSave);
      try { work(); } finally { hooks.removeAction('save', onSave); }
    }
    during(() => { fire(); during(fire); fire(); }); fire();
  `),
  'an add inside a try, after what may throw': usual(`
    function during(check: () => void, work: () => void) {
      try { check(); hooks.addAction('save', onSave); work(); }
      catch { log('caught'); }
      finally { log(hooks.removeAction('save', onSave)); }
    }
    during(fire, () => { during(() => { throw new Error(); }, fire); fire(); }); fire();
  `),
  'a bracket that is entered again and throws': usual(`
    function during(work: () => void) {
      hooks.addAction('save', onSave);
      work();
      hooks.removeAction('save', onSave);
    }
    during(() => { during(fire); try { during(() => { throw new Error(); }); } catch { fire(); } }); fire();
  `),
  branches: usual(`
    function toggle(on: boolean) {
      if (on) hooks.addAction('save', onSave);
      else log(hooks.removeAction('save', onSave));
    }
    ${cycle('toggle(true)', 'toggle(false)')}
  `),
  'a switch': usual(`
    function send(what: string) {
      switch (what) {
        case 'on': hooks.addAction('save', onSave); break;
        default: hooks.removeAction('save', onSave);
      }
    }
    ${cycle("send('on')", "send('off')")}
  `),
  'a removal in each branch': usual(`
    function pick(first: boolean, callback: () => void) {
      hooks.addAction('save', callback); fire();
      if (first) { hooks.removeAction('save', callback); return; }
      fire(); hooks.removeAction('save', callback);
    }
    pick(true, onSave); pick(false, onSave); fire();
  `),
  'an effect with a callback of its own': usual(`
    function mount() {
      const listener = () => log('heard');
      hooks.addAction('save', listener);
      return () => hooks.removeAction('save', listener);
    }
    ${disposers('mount()')}
  `),
  'an effect with a callback from a factory': usual(`
    const logger = (text: string) => () => log(text);
    function mount() {
      const listener = logger('heard');
      hooks.addAction('save', listener);
      return () => hooks.removeAction('save', listener);
    }
    ${disposers('mount()')}
  `),
  'an effect with a shared callback': usual(`
    function mount() {
      hooks.addAction('save', onSave);
      return () => hooks.removeAction('save', onSave);
    }
    ${disposers('mount()')}
  `),
  "a component's effect": usual(`
    const useEffect = (effect: () => () => void) => effect();
    const useCallback = <T>(callback: T) => callback;
    function Panel() {
      const listener = useCallback(() => log('heard'));
      return useEffect(() => {
        hooks.addAction('save', listener);
        return () => { hooks.removeAction('save', listener); };
      });
    }
    ${disposers('Panel()')}
  `),
  'hoisted functions': usual(`
    ${cycle('boot()', 'log(stop())')}
    function boot() { start(); }
    export function start() { hooks.addAction('save', onSave); }
    export function stop() { return hooks.removeAction('save', onSave); }
  `),
  arrows: usual(`
    export const start = () => hooks.addAction('save', onSave, { priority: 3, once: true });
    export const stop = () => hooks.removeAction('save', onSave, 3);
    ${cycle('log(start().priority)', 'log(stop())')}
  `),
  'an object literal': usual(`
    const plugin = {
      start() { hooks.addAction('save', onSave); },
      stop() { return hooks.removeAction('save', onSave); },
    };
    ${cycle('plugin.start()', 'log(plugin.stop())')}
  `),
  "an object literal's own method": usual(`
    const plugin = {
      onSave() { log('saved'); },
      start() { hooks.addAction('save', this.onSave); },
      stop() { return hooks.removeAction('save', this.onSave); },
    };
    ${cycle('plugin.start()', 'log(plugin.stop())')}
  `),
  "a factory's closures": usual(`
    function make() {
      return { start, stop };
      function listener() { log('heard'); }
      function start() { hooks.addAction('save', listener); }
      function stop() { return hooks.removeAction('save', listener); }
    }
    ${twoObjects('make()')}
  `),
  'an arrow field': usual(`
    class Plugin {
      private onSave = () => log('saved');
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    ${twoObjects('new Plugin()')}
  `),
  'a private field, and a registry that is passed in': withType(`
    class Plugin {
      #listener = () => log('heard');
      constructor(private readonly hooks: Hooks, private readonly priority = 4) {}
      start() { this.hooks.addAction('save', this.#listener, this.priority); }
      stop() { const { hooks } = this; return hooks.removeAction('save', this.#listener, this.priority); }
    }
    ${twoObjects('new Plugin(hooks)')}
  `),
  'a method bound in the constructor': usual(`
    class Plugin {
      constructor() { this.onSave = this.onSave.bind(this); this.start(); }
      onSave() { log('saved'); }
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    ${twoObjects('new Plugin()')}
  `),
  'a method that is bound after it was added': usual(`
    class Plugin {
      constructor() { this.start(); this.onSave = this.onSave.bind(this); }
      onSave() { log('saved'); }
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    ${twoObjects('new Plugin()')}
  `),
  'methods that a helper binds': usual(`
    const bindAll = (object: { onSave(): void }, key: 'onSave') => { object[key] = object[key].bind(object); };
    class Plugin {
      constructor() { bindAll(this, 'onSave'); }
      onSave() { log('saved'); }
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    ${twoObjects('new Plugin()')}
  `),
  'a method that a subclass binds': usual(`
    class Base {
      onSave() { log('saved'); }
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    class Plugin extends Base { constructor() { super(); this.onSave = this.onSave.bind(this); } }
    ${twoObjects('new Plugin()')}
  `),
  'a method that a subclass overrides': usual(`
    class Base {
      onSave() { log('saved'); }
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    class Plugin extends Base { onSave() { log('overridden'); } }
    new Base().start(); ${twoObjects('new Plugin()')} log(new Base().stop());
  `),
  "a factory's object with a method of its own": usual(`
    function make() {
      return {
        onSave() { log('saved'); },
        start() { hooks.addAction('save', this.onSave); },
        stop() { return hooks.removeAction('save', this.onSave); },
      };
    }
    ${twoObjects('make()')}
  `),
  'a method that all objects share': usual(`
    class Plugin {
      onSave() { log('saved'); }
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    ${twoObjects('new Plugin()')}
  `),
  'a registry made in a field': usual(`
    class Store {
      readonly hooks = createHooks();
      start() { this.hooks.addAction('save', onSave); }
      stop() { return this.hooks.removeAction('save', onSave); }
    }
    ${twoObjects('new Store()')}
  `),
  'a callback that each start makes': usual(`
    class Plugin {
      private listener?: () => void;
      start() { this.listener = () => log('heard'); hooks.addAction('save', this.listener); }
      stop() { return this.listener && hooks.removeAction('save', this.listener); }
    }
    ${twoObjects('new Plugin()')}
  `),
  'static methods': usual(`
    class Plugin {
      static onSave() { log('saved'); }
      static start() { hooks.addAction('save', this.onSave); }
      static stop() { return hooks.removeAction('save', this.onSave); }
    }
    ${cycle('Plugin.start()', 'log(Plugin.stop())')}
  `),
  'a class with a quiet parent': withType(`
    class Base { constructor(protected hooks: Hooks) {} }
    class Plugin extends Base {
      onSave = () => log('saved');
      start() { this.hooks.addAction('save', this.onSave); }
      stop() { return this.hooks.removeAction('save', this.onSave); }
    }
    ${twoObjects('new Plugin(hooks)')}
  `),
  'a class whose parent calls it early': usual(`
    import { Base } from './shared.js';
    class Plugin extends Base {
      constructor() { super(); this.onSave = this.onSave.bind(this); }
      init() { this.start(); }
      onSave() { log('saved'); }
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    ${twoObjects('new Plugin()')}
  `),
  'an arrow field of a class with an imported parent': usual(`
    import { Base } from './shared.js';
    class Plugin extends Base {
      onSave = () => log('saved');
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    ${twoObjects('new Plugin()')}
  `),
  'a declaration that removes itself': usual(`
    function first() { log(hooks.removeAction('save', first)); }
    hooks.addAction('save', first); fire(); fire();
  `),
  'an arrow that returns its own removal': usual(`
    function arm() {
      const first = (): boolean => hooks.removeAction('save', first);
      hooks.addAction('save', first);
    }
    arm(); arm(); log(hooks.collect('save')); log(hooks.collect('save'));
  `),
  'a function expression that removes itself': usual(`
    function arm() {
      hooks.addAction('save', function first() { log(hooks.removeAction('save', first)); });
    }
    arm(); arm(); fire(); fire();
  `),
  'a callback that removes itself and is armed again': usual(`
    function first() { hooks.removeAction('save', first); log('first'); }
    const arm = () => { hooks.addAction('save', first); };
    first(); arm(); fire(); fire(); arm(); fire(); fire();
  `),
  'a callback that unhooks itself around a dispatch': usual(`
    function again() { hooks.removeAction('save', again); log('again'); hooks.doAction('save'); }
    hooks.addAction('save', again); fire(); fire();
  `),
  'overlapping async calls': usual(`
    async function during(work: Promise<unknown>) {
      hooks.addAction('save', onSave);
      try { await work; } finally { log(hooks.removeAction('save', onSave)); }
    }
    export const done = (async () => {
      const slow = during(new Promise((resolve) => setTimeout(resolve)));
      await during(Promise.resolve());
      void during(new Promise(() => {}));
      await slow; fire();
    })();
  `),
  'a bracket in a loop': usual(`
    for (const name of ['save', 'other']) {
      hooks.addAction(name, onSave); fire();
      hooks.removeAction(name, onSave);
    }
    fire();
  `),
  'a registry parameter in a bracket': withType(`
    function during(registry: Hooks, work: () => void) {
      try { registry.addAction('save', onSave); work(); } finally { registry.removeAction('save', onSave); }
    }
    during(hooks, () => { during(createHooks(), fire); fire(); }); fire();
  `),
  'destructured methods': usual(`
    const { addAction, removeAction } = hooks;
    const start = () => { addAction('save', onSave); }, stop = () => removeAction('save', onSave);
    ${cycle('start()', 'log(stop())')}
  `),
  'results in expressions': usual(`
    function start() { hooks.addAction('save', onSave); }
    function stop() {
      log(hooks.removeAction('save', onSave) === false); start();
      log(hooks.removeAction('save', onSave).toString());
      hooks.removeAction('save', onSave) || log('missed');
      if (!hooks.removeAction('save', onSave)) log(typeof hooks.removeAction('save', onSave));
    }
    ${cycle('start()', 'stop()')}
  `),
  'a top-level removal of what a function added': usual(`
    const start = () => { hooks.addAction('save', onSave); };
    start(); fire(); log(hooks.removeAction('save', onSave)); fire();
  `),
  'names that are taken': usual(`
    type Handle = string;
    const onSaveHandle: Handle = 'mine';
    function start() { hooks.addAction('save', onSave); }
    function stop(onSaveHandle2: number) { log([onSaveHandle, onSaveHandle2]); hooks.removeAction('save', onSave); }
    ${cycle('start()', 'stop(1)')}
  `),
  'a signal': usual(`
    const controller = new AbortController();
    function start() { hooks.addAction('save', onSave, { signal: controller.signal }); }
    function stop() { return hooks.removeAction('save', onSave); }
    ${cycle('start()', 'log(stop())')} start(); controller.abort(); start(); log(stop());
  `),
  'a callback parameter across calls': usual(`
    export function toggle(on: boolean, callback: () => void) {
      if (on) hooks.addAction('save', callback);
      else log(hooks.removeAction('save', callback));
    }
    toggle(true, () => log('other')); ${cycle('toggle(true, onSave)', 'toggle(false, onSave)')}
  `),
  'a subscription whose callers never pass one callback twice': usual(`
    export function subscribe(listener: () => void) {
      hooks.addAction('save', listener);
      return () => hooks.removeAction('save', listener);
    }
    const named = subscribe(onSave); ${disposers("subscribe(() => log('heard'))")} log(named());
  `),
  'a function that runs once': usual(`
    function listen(name: string) {
      hooks.addAction(name, onSave);
      return () => hooks.removeAction(name, onSave);
    }
    const stop = listen('save'); fire(); log(stop()); fire();
  `),
  'a constructor that adds through its parameter property': withType(`
    class Plugin {
      private onSave = () => log('saved');
      constructor(private readonly hooks: Hooks) { hooks.addAction('save', this.onSave); }
      stop() { return this.hooks.removeAction('save', this.onSave); }
    }
    const a = new Plugin(hooks), b = new Plugin(hooks); fire(); log(a.stop()); fire(); log(b.stop());
  `),
  'a shared callback on a parameter property': withType(`
    class Plugin {
      constructor(private readonly hooks: Hooks) {}
      start() { this.hooks.addAction('save', onSave); }
      stop() { return this.hooks.removeAction('save', onSave); }
    }
    ${twoObjects('new Plugin(hooks)')} log(new Plugin(createHooks()).stop()); fire();
  `),
  'a constructor that stores its parameter and adds through it': withType(`
    class Plugin {
      private readonly hooks: Hooks;
      #onSave = () => log('saved');
      constructor(hooks: Hooks) { this.hooks = hooks; hooks.addAction('save', this.#onSave); }
      stop() { return this.hooks.removeAction('save', this.#onSave); }
    }
    const a = new Plugin(hooks), b = new Plugin(hooks); fire(); log(a.stop()); fire(); log(b.stop());
  `),
  'arrow fields that return their results': usual(`
    class Plugin {
      listener = () => log('heard');
      start = () => hooks.addAction('save', this.listener);
      stop = () => hooks.removeAction('save', this.listener);
    }
    const plugin = new Plugin(); ${cycle('log(plugin.start().priority)', 'log(plugin.stop())')}
  `),
  'a computed write to an object that cannot be the plugin': withType(`
    export const count = (totals: Record<string, number>, key: string) => { totals[key] = 1; };
    class Plugin {
      listener = () => log('heard');
      constructor(private hooks: Hooks) {}
      start() { this.hooks.addAction('save', this.listener); }
      stop() { return this.hooks.removeAction('save', this.listener); }
    }
    ${twoObjects('new Plugin(hooks)')}
  `),
  'two classes with one member name': usual(`
    class First {
      onSave = () => log('first');
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    class Second {
      onSave = () => log('second');
      start() { hooks.addAction('save', this.onSave); }
      stop() { return hooks.removeAction('save', this.onSave); }
    }
    new Second().start(); ${twoObjects('new First()')}
  `),
  'a wrapper that is never given the callback': withType(`
    export const on = (target: Hooks, name: string, callback: () => void) => target.addAction(name, callback);
    class Plugin {
      listener = () => log('heard');
      start() { hooks.addAction('save', this.listener); hooks.addAction('save', onSave); }
      stop() { hooks.removeAction('save', onSave); return hooks.removeAction('save', this.listener); }
    }
    ${twoObjects('new Plugin()')}
  `),
  'other adds of the callback: to another hook, registry or priority': usual(`
    const NAMES = Object.freeze({ load: 'load' }), second = createHooks();
    hooks.addAction(NAMES.load, onSave); hooks.addAction(\`load/\${Math.random()}\`, onSave);
    second.addAction('save', onSave); hooks.addAction('save', onSave, 99);
    function start() { hooks.addAction('save', onSave); }
    function stop() { return hooks.removeAction('save', onSave); }
    ${cycle('start()', 'log(stop())')}
  `),
  'a callback for each turn of a loop': usual(`
    const undo: (() => boolean)[] = [];
    for (const name of ['save', 'other']) {
      const listener = () => log(name);
      hooks.addAction(name, listener);
      undo.push(() => hooks.removeAction(name, listener));
    }
    log(undo[1]()); fire(); log(undo[0]()); fire();
  `),
  'renamed imports': code(`
    import { addAction as on, doAction, removeAction as off } from '${RUNTIME}';
    const fire = () => doAction('save'), onSave = () => log('saved');
    function start() { on('save', onSave); }
    function stop() { return off('save', onSave); }
    ${cycle('start()', 'log(stop())')}
  `),
  'a namespace import': code(`
    import * as hooks from '${RUNTIME}';
    const fire = () => hooks.doAction('save'), onSave = () => log('saved');
    function start() { hooks.addAction('save', onSave); }
    function stop() { return hooks.removeAction('save', onSave); }
    ${cycle('start()', 'log(stop())')}
  `),
  'another module': code(`
    import { addAction, imported, removeAction, SAVE, shared } from './shared.js';
    const fire = () => shared.doAction('save');
    function start() { addAction(SAVE, imported); }
    function stop() { return removeAction('save', imported); }
    ${cycle('start()', 'log(stop())')}
  `),
};

/** Programs whose removal misses, each with the program that its author meant. */
export const REPAIRED = {
  'a priority that is left out': [
    (priority: string) =>
      usual(`
      function start() { hooks.addAction('save', onSave, 20); }
      function stop() { return hooks.removeAction('save', onSave${priority}); }
      ${cycle('start()', 'log(stop())')}
    `),
    '',
    ', 20',
  ],
  'a wrong constant': [
    (added: string) =>
      usual(`
      const LATE = 99;
      hooks.addAction('save', onSave, ${added}); fire();
      hooks.removeAction('save', onSave, LATE); fire();
    `),
    '{ priority: 5 }',
    'LATE',
  ],
  'activate and deactivate, with several registries': [
    (priority: string) =>
      withType(`
      export function activate(registry: Hooks) { registry.addAction('save', onSave, 20); }
      export function deactivate(from: Hooks) { return from.removeAction('save', onSave${priority}); }
      const second = createHooks();
      activate(second); ${cycle('activate(hooks)', 'log(deactivate(hooks))')} second.doAction('save');
    `),
    '',
    ', 20',
  ],
  'a subscription': [
    (priority: string) =>
      usual(`
      export function subscribe(listener: () => void) {
        hooks.addAction('save', listener, 20);
        return () => hooks.removeAction('save', listener${priority});
      }
      ${inTurn('var stop = subscribe(onSave)', 'log(stop())').replace('log(stop());', '')}
    `),
    '',
    ', 20',
  ],
  'an unbound method on a parameter property': [
    (priority: string) =>
      withType(`
      class Plugin {
        constructor(private readonly hooks: Hooks) {}
        onSave() { log('saved'); }
        start() { this.hooks.addAction('save', this.onSave, 20); }
        stop() { return this.hooks.removeAction('save', this.onSave${priority}); }
      }
      const plugin = new Plugin(hooks); ${cycle('plugin.start()', 'log(plugin.stop())')}
    `),
    '',
    ', 20',
  ],
  'look-alikes in an effect': [
    (callback: string) =>
      usual(`
      function mount(id: number) {
        ${callback === 'shared' ? 'const shared = () => log(id);' : ''}
        hooks.addAction('save', ${callback});
        return () => hooks.removeAction('save', ${callback});
      }
      ${disposers('mount(1)')}
    `),
    '() => log(id)',
    'shared',
  ],
  'look-alikes in a try': [
    (callback: string) =>
      usual(`
      function during(id: number, work: () => void) {
        ${callback === 'shared' ? 'const shared = () => log(id);' : ''}
        try { fire(); hooks.addAction('save', ${callback}); work(); }
        finally { hooks.removeAction('save', ${callback}); }
      }
      during(1, () => during(2, fire)); fire();
    `),
    '() => log(id)',
    'shared',
  ],
  'look-alikes between functions': [
    (callback: string) =>
      usual(`
      export const shared = () => log('heard');
      const start = () => hooks.addAction('save', ${callback});
      const stop = () => hooks.removeAction('save', ${callback});
      ${inTurn('start()', 'log(stop())')}
    `),
    "() => log('heard')",
    'shared',
  ],
  ...Object.fromEntries(
    ['', 'extends Base '].map((parent) => [
      `a pair of binds in a class ${parent}`.trim(),
      [
        (callback: string) =>
          usual(`
          ${parent && "import { Base } from './shared.js';"}
          class Plugin ${parent}{
            shared = this.onSave.bind(this);
            onSave() { log('saved'); }
            start() { hooks.addAction('save', ${callback}); }
            stop() { return hooks.removeAction('save', ${callback}); }
          }
          const a = new Plugin(), b = new Plugin(); b.start(); ${inTurn('a.start()', 'log(a.stop())')}
        `),
        'this.onSave.bind(this)',
        'this.shared',
      ],
    ]),
  ),
} as Record<string, [write: (part: string) => string, written: string, meant: string]>;
