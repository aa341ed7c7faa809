// Programs that the fix must leave alone.
import { disposers, twoObjects, usual, withType } from './programs';
import { code, RUNTIME } from './support';

/** A pair that is fixed when nothing follows it. */
const paired = (rest: string) =>
  usual(`
    export function start() { hooks.addAction('save', onSave); }
    export function stop() { hooks.removeAction('save', onSave); }
    ${rest}
  `);

/** The same, where members name the registry and the hook. */
const onMembers = (rest: string) =>
  usual(`
    export class Plugin {
      hooks = createHooks();
      event = 'save';
      listener = () => {};
      start() { this.hooks.addAction(this.event, this.listener); }
      stop() { this.hooks.removeAction(this.event, this.listener); }
    }
    export const plugin = new Plugin();
    ${rest}
  `);

/** Programs with a reported removal for which one handle cannot stand. */
export const REFUSED = {
  'a callback parameter with a clean-up': usual(`
    export function subscribe(callback: () => void) {
      hooks.addAction('save', callback);
      return () => hooks.removeAction('save', callback);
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
  'a parameter under one condition twice': usual(`
    function maybe(on: boolean, callback: () => void) {
      if (on) { hooks.addAction('save', callback); }
      fire();
      if (on) { hooks.removeAction('save', callback); }
    }
    maybe(true, onSave); maybe(false, onSave); fire();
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
  'a second add on an untyped receiver': paired(`
    export const install = (context: any) => context.hooks.addAction('save', onSave);
  `),
  'a wrapper that is given the callback': paired(`
    const on = (target: any, name: string, callback: unknown) => target.addAction(name, callback);
    on(hooks, 'save', onSave);
  `),
  'an add by a computed method name': paired(`
    export const call = (verb: string) => (hooks as any)[verb]('save', onSave);
  `),
  'an add method that is passed on': paired(`
    [(add: Function) => add('save', onSave)].map((plugin) => plugin(hooks.addAction));
  `),
  'a table that is walked to add': paired(`
    for (const [name, callback] of Object.entries({ save: onSave })) hooks.addAction(name, callback);
  `),
  'registrations that are saved and put back': paired(`
    const saved = hooks.inspect();
    export const restore = () => { for (const { hook, callback } of saved) hooks.addAction(hook, callback); };
  `),
  'a method that is also added by a computed name': usual(`
    export class Plugin {
      save = () => {};
      start() { hooks.addAction('save', this.save); }
      startOne(name: 'save') { hooks.addAction(name, this[name]); }
      stop() { hooks.removeAction('save', this.save); }
    }
  `),
  'a registry that is swapped': onMembers('plugin.hooks = createHooks();'),
  'a name that is assigned later': onMembers("Object.assign(plugin, { event: 'other' });"),
  'a name that a helper assigns': onMembers(`
    const configure = (target: object, options: object) => Object.assign(target, options);
    configure(plugin, JSON.parse('{}'));
  `),
  'a name that a subclass changes after the add': usual(`
    export class Plugin {
      event = 'save';
      listener = () => {};
      constructor() { this.start(); }
      start() { hooks.addAction(this.event, this.listener); }
      stop() { hooks.removeAction(this.event, this.listener); }
    }
    export class Heir extends Plugin { event = 'other'; }
  `),
  "a member of an unseen parent's": usual(`
    import { Component } from 'react';
    export class Panel extends Component {
      listener = () => {};
      componentDidMount() { hooks.addAction(this.props.event, this.listener); }
      componentWillUnmount() { hooks.removeAction(this.props.event, this.listener); }
    }
  `),
  'an item of a list': usual(`
    const queue = ['save', 'other'];
    hooks.addAction(queue[0], onSave);
    queue.shift();
    hooks.removeAction(queue[0], onSave);
  `),
  "a global's member": usual(`
    export function start() { hooks.addAction(location.hash, onSave); }
    export function stop() { hooks.removeAction(location.hash, onSave); }
  `),
  'a global that is assigned': usual(`
    hooks.addAction(route, onSave);
    route = 'other';
    hooks.removeAction(route, onSave);
  `),
  'a method that objects share until it is bound': withType(`
    export class Plugin {
      constructor(readonly hooks: Hooks) {}
      listener() {}
      bind() { this.listener = this.listener.bind(this); }
      start() { this.hooks.addAction('save', this.listener); }
      stop() { this.hooks.removeAction('save', this.listener); }
    }
  `),
  'a subscription that is also exported under another name': usual(`
    function subscribe(listener: () => void) {
      hooks.addAction('save', listener);
      return () => hooks.removeAction('save', listener);
    }
    subscribe(onSave);
    export { subscribe as listen };
  `),
  'a getter': usual(`
    const config = { get event() { return String(Date.now()); } };
    hooks.addAction(config.event, onSave);
    hooks.removeAction(config.event, onSave);
  `),
  'a var in a loop': usual(`
    const undo = [];
    for (var name of ['save', 'other']) {
      var listener = () => {};
      hooks.addAction(name, listener);
      undo.push(() => hooks.removeAction(name, listener));
    }
  `),
  'a subscription that is made twice with one callback': usual(`
    function subscribe(listener: () => void) {
      hooks.addAction('save', listener);
      return () => hooks.removeAction('save', listener);
    }
    const stop = subscribe(onSave); stop(); subscribe(onSave); stop();
  `),
  'a registry parameter that may be a stand-in': withType(`
    export const quiet = { ...hooks, addAction: () => {} };
    export function toggle(on: boolean, registry: Hooks) {
      if (on) registry.addAction('save', onSave);
      else registry.removeAction('save', onSave);
    }
  `),
  'an add through a scope': paired(`
    import { createScope } from '${RUNTIME}';
    createScope(hooks).addAction('save', onSave);
  `),
  'a scope for each run, which gives up only its own share': usual(`
    import { createScope } from '${RUNTIME}';
    export function during(work: () => void) {
      const scope = createScope(hooks);
      scope.addAction('save', onSave);
      try { work(); } finally { scope.removeAction('save', onSave); }
    }
  `),
  'an add through a scope that is removed from the registry': usual(`
    import { createScope } from '${RUNTIME}';
    const scope = createScope(hooks);
    export function start() { scope.addAction('save', onSave, 20); }
    export function stop() { hooks.removeAction('save', onSave); }
  `),
  'a wrapped method that is also added as it is': usual(`
    export class Clock {
      tick() {}
      start() { hooks.addAction('save', () => this.tick()); }
      join(bus: any) { bus.addAction('save', this.tick); }
      stop() { hooks.removeAction('save', this.tick); }
    }
  `),
  'an argument that assigns': usual(`
    export let last = '';
    hooks.addAction('save', onSave);
    hooks.removeAction(((last = 'save'), 'save'), onSave);
  `),
  'two loops': usual(`
    const names = ['save', 'other'];
    for (const name of names) hooks.addAction(name, onSave);
    for (const name of names) hooks.removeAction(name, onSave);
  `),
  'a reassigned name': usual(`
    let name = String(Date.now());
    hooks.addAction(name, onSave);
    [1].forEach(() => { name += '!'; });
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

/** A file that is fixed alone, and another that stands in the way. */
export const REFUSED_IN_PROJECTS = {
  'adds the callback on an untyped receiver': [
    paired(''),
    "import { onSave as listener } from './main'; export const install = (app) => app.addAction('save', listener);",
  ],
  'passes the callback to a wrapper': [
    paired(
      'export const on = (target: any, name: string, callback: unknown) => target.addAction(name, callback);',
    ),
    "import * as main from './main'; main.on(globalThis.app, 'save', main.onSave);",
  ],
  'does not parse, and names the callback and the hook': [paired(''), "listen('save', onSave"],
  'calls it before its top level has run': [
    code(`
      import { addAction, removeAction } from '${RUNTIME}';
      import { other } from './other';
      function onSave() { other(); }
      export function start() { addAction('save', onSave); }
      export function stop() { removeAction('save', onSave); }
    `),
    "import { start } from './main'; start(); export function other() {}",
  ],
  'changes the name': [onMembers(''), "export function rename(plugin) { plugin.event = 'other'; }"],
};
