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
function usual(body: string, names = 'createHooks') {
  return `import { ${names} } from '${RUNTIME}';

const hooks = createHooks();
export const fire = () => { log('fire'); hooks.doAction('save'); };
export function onSave() { log('saved'); }

${code(body)}`;
}

const withType = (body: string) => usual(body, 'createHooks, type Hooks');

/** Calls that leave a stale handle behind if they can. */
const cycle = (start: string, stop: string) =>
  `${stop}; ${start}; fire(); ${start}; fire(); ${stop}; fire(); ${start}; fire(); ${stop}; ${stop}; fire();`;
const twoObjects = (make: string) =>
  `const a = ${make}, b = ${make}; ${cycle('a.start()', 'log(a.stop())')} ${cycle('a.start()', 'log(b.stop())')} b.start(); a.stop(); fire();`;
const disposers = (make: string) =>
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
  'a parameter under one condition twice': usual(`
    function maybe(on: boolean, callback: () => void) {
      if (on) { hooks.addAction('save', callback); }
      fire();
      if (on) { hooks.removeAction('save', callback); }
    }
    maybe(true, onSave); maybe(false, onSave); fire();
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
  'a shared method on a registry that is passed in': withType(`
    class Plugin {
      hooks: Hooks;
      constructor(hooks: Hooks) { this.hooks = hooks; }
      onSave() { log('saved'); }
      start() { this.hooks.addAction('save', this.onSave); }
      stop() { const { hooks } = this; return hooks.removeAction('save', this.onSave); }
    }
    ${twoObjects('new Plugin(hooks)')} log(new Plugin(createHooks()).stop()); fire();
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
      static stop() { return hooks.removeAction('save', Plugin.onSave); }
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
  'a registry parameter with a clean-up': withType(`
    function install(registry: Hooks) {
      registry.addAction('save', onSave);
      return () => registry.removeAction('save', onSave);
    }
    const other = install(createHooks()); ${disposers('install(hooks)')} log(other());
  `),
  'a destructured registry parameter': withType(`
    function install({ addAction, removeAction }: Hooks) {
      addAction('save', onSave);
      return () => removeAction('save', onSave);
    }
    ${disposers('install(hooks)')}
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
      ${cycle('start()', 'log(stop())')}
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
          ${twoObjects('new Plugin()')}
        `),
        'this.onSave.bind(this)',
        'this.shared',
      ],
    ]),
  ),
} as Record<string, [write: (part: string) => string, written: string, meant: string]>;

/** Programs with a reported removal for which one handle cannot stand. */
export const REFUSED = {
  'a callback parameter with a clean-up': usual(`
    export function subscribe(callback: () => void) {
      hooks.addAction('save', callback);
      return () => hooks.removeAction('save', callback);
    }
  `),
  'a callback parameter across calls': usual(`
    export function toggle(on: boolean, callback: () => void) {
      if (on) hooks.addAction('save', callback);
      else hooks.removeAction('save', callback);
    }
  `),
  'a hook parameter across calls': usual(`
    export function toggle(on: boolean, name: string) {
      if (on) hooks.addAction(name, onSave);
      else hooks.removeAction(name, onSave);
    }
  `),
  'a callback parameter across an await': usual(`
    export async function during(callback: () => void, work: Promise<void>) {
      hooks.addAction('save', callback);
      await work;
      hooks.removeAction('save', callback);
    }
  `),
  'two loops': usual(`
    const names = ['save', 'other'];
    for (const name of names) hooks.addAction(name, onSave);
    for (const name of names) hooks.removeAction(name, onSave);
  `),
  'a reassigned name': usual(`
    let name = String(Date.now());
    hooks.addAction(name, onSave);
    name += '!';
    hooks.removeAction(name, onSave);
  `),
  'a name that another module changes': usual(`
    import { current, moveOn } from './shared.js';
    hooks.addAction(current, onSave);
    moveOn();
    hooks.removeAction(current, onSave);
  `),
  'a member that changes': usual(`
    export function rename(options: { name: string }) {
      hooks.addAction(options.name, onSave);
      [options.name] = ['other'];
      hooks.removeAction(options.name, onSave);
    }
  `),
  "a package's callback that is put back": usual(`
    import { theirs } from 'some-package';
    export function without(work: () => void) {
      hooks.removeAction('save', theirs);
      work();
      hooks.addAction('save', theirs);
    }
  `),
  'look-alikes in the options of a component': usual(`
    export default {
      mounted() { hooks.addAction('save', () => this.refresh()); },
      unmounted() { hooks.removeAction('save', () => this.refresh()); },
    };
  `),
  'a type error that is expected': usual(`
    hooks.addAction('save', onSave);
    // @ts-expect-error
    hooks.removeAction('save', onSave as unknown);
  `),
  'a list of hooks': usual(`
    hooks.addAction(['save', 'other'], onSave);
    hooks.removeAction('save', onSave);
  `),
  'a key': usual(`
    hooks.addAction('save', onSave, { key: 'mine' });
    hooks.removeAction('save', onSave);
  `),
  'a signal for each call': usual(`
    export function start(signal: AbortSignal) { hooks.addAction('save', onSave, { signal }); }
    export function stop() { hooks.removeAction('save', onSave); }
  `),
  'two adds': usual(`
    export function start() { hooks.addAction('save', onSave); }
    export function resume() { hooks.addAction('save', onSave); }
    export function stop() { hooks.removeAction('save', onSave); }
  `),
  'an argument that does something': usual(`
    function late() { log('asked'); return 10; }
    hooks.addAction('save', onSave);
    hooks.removeAction('save', onSave, late());
  `),
  'a member that only the removal reads': usual(`
    export class Plugin {
      private readonly late = 99;
      start() { hooks.addAction('save', onSave); }
      stop() { hooks.removeAction('save', onSave, this.late); }
    }
  `),
  'look-alikes in a loop': usual(`
    for (let count = 0; count < 3; count++) hooks.addAction('save', () => log('heard'));
    hooks.removeAction('save', () => log('heard'));
  `),
  'look-alikes that capture different variables': usual(`
    export function start(id: number) { hooks.addAction('save', () => log(id)); }
    export function stop(id: number) { hooks.removeAction('save', () => log(id)); }
  `),
};

/** The removal names another object's callback, which was never added. */
export const TWO_OBJECTS = usual(`
  class Plugin { listener = () => log('heard'); }
  export const first = new Plugin(), second = new Plugin();
  export const { listener } = second;
  hooks.addAction('save', first.listener);
  hooks.removeAction('save', listener);
`);
