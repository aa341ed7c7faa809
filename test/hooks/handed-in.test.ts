// A registry that arrives as a parameter is known by its type, or by what the callers pass.
import { test } from 'vitest';
import { expectMarked } from '../support/project';

const RUNTIME = "'eslint-plugin-hookwise/runtime'";
const TYPES = `import { createHooks, type Hooks, type Scope } from ${RUNTIME};`;
const FAULT = (registry) => `${registry}.addAction('a', 'named'); // expect: no-string-callback\n`;

test.each([
  `function f(h: Scope) { ${FAULT('h')} }`,
  `function f<H extends Hooks>(h: H) { ${FAULT('h')} }`,
  `interface Mine extends Hooks {} function f(h: Mine) { ${FAULT('h')} }`,
  `interface Base { hooks: Hooks } interface Context extends Base { id: string } function f(c: Context) { ${FAULT('c.hooks')} }`,
  `type Context = { id: string } & { hooks: Hooks }; function f({ hooks }: Context) { ${FAULT('hooks')} }`,
  `interface Context { hooks: Hooks } function f(h: Context['hooks']) { ${FAULT('h')} }`,
  `function g(h: Hooks) {} function f(h: Parameters<typeof g>[0]) { ${FAULT('h')} }`,
  `function f(h: ReturnType<typeof createHooks>) { ${FAULT('h')} }`,
  `type Setup = (h: Hooks) => void; const f: Setup = (h) => { ${FAULT('h')} };`,
  `interface Plugin { setup: (h: Hooks) => void } export default { setup(h) { this.on = true; ${FAULT('h')} } } satisfies Plugin;`,
  `interface Plugin { setup(h: Hooks): void } const make = (): Plugin => ({ setup(h) { ${FAULT('h')} } });`,
])('in TypeScript: %s', (code) => expectMarked(`${TYPES}\n${code}`));

test.each([
  `/** @import { Hooks as H } from ${RUNTIME} */\n/** @param {string} id\n * @param {H} [h] */\nfunction f(id, h) { ${FAULT('h')} }`,
  `/** @typedef {import(${RUNTIME}).Hooks} Hooks */\nclass A { /** @param {{ hooks: Hooks }} context */ f({ hooks }) { ${FAULT('hooks')} } }`,
  `/** @param {Object} c\n * @param {import(${RUNTIME}).Hooks} c.hooks */\nexport const f = (c) => { ${FAULT('c.hooks')} };`,
  `/** @param {import('./types.js').Context} c */\nfunction f(c) { ${FAULT('c.hooks')} }`,
  `/** @type {(h: import(${RUNTIME}).Hooks) => void} */\nexport const f = (h) => { ${FAULT('h')} };`,
  `/** @type {import(${RUNTIME}).Hooks} */\nconst h = globalThis.app.get(); ${FAULT('h')}`,
  `/** @param {Broken<} h */\nfunction f(h) { h.addAction('a', 'named'); }`,
  `/** @param {import(${RUNTIME}).Hooks} h */\nfunction g(h) {}\nfunction f(h) { h.addAction('a', 'named'); }`,
])('in JSDoc: %s', (code) =>
  expectMarked({
    'plugin.js': code,
    'types.js': `/** @typedef {Object} Context\n * @property {import(${RUNTIME}).Hooks} hooks */\nexport {};`,
  }),
);

test('with no type, by what the callers pass', () =>
  expectMarked({
    'host.js': `import { createHooks } from ${RUNTIME}; import * as plugin from './plugin.js';
      const hooks = createHooks();
      plugin.start(hooks); plugin.stop({ hooks }); plugin.other(new Toolbar());`,
    'plugin.js': `const shout = (title) => title;
      export function start(registry) { registry.addFilter('title', shout, 20); }
      export function stop(context) { context.hooks.removeFilter('title', shout); } // expect: no-priority-mismatch
      export function other(toolbar) { toolbar.addAction('a', 'named'); }`,
  }));

test('two registries that one function or one class is handed stay apart', () =>
  expectMarked(`${TYPES}
    export function forward(from: Hooks, to: Hooks) { return from.addAction('save', () => to.doAction('save')); }
    export class Node {
      constructor(readonly hooks: Hooks) {}
      link(parent: Node) { return this.hooks.addAction('save', () => parent.hooks.doAction('save')); }
    }`));

test('a scope is its registry', () =>
  expectMarked(`import { createHooks, createScope } from ${RUNTIME};
    const hooks = createHooks(), scope = createScope(hooks);
    void scope.addAction('save', () => hooks.firstResult('save')); // expect: no-reentrant-dispatch`));

test('a plugin that is activated on several registries', () =>
  expectMarked(`${TYPES} const shout = (title: string) => title;
    function activate(hooks: Hooks) { hooks.addFilter('title', shout, 20); }
    function deactivate(hooks: Hooks) { hooks.removeFilter('title', shout); } // expect: no-priority-mismatch
    const [a, b] = [createHooks(), createHooks()];
    activate(a); activate(b); deactivate(a);`));
