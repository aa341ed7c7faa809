import { describe, expect, it } from 'vitest';
import { fixerFor, RUNTIME } from './support';

/** Reads a diff: the lines with `-` are only in the input, and those with `+` only in the output. */
function sides(diff: string) {
  const lines = `${diff.trimEnd()}\n`
    .replaceAll('RUNTIME', RUNTIME)
    .split('\n')
    .slice(1)
    .map((line) => line.slice(4));
  const without = (mark: string) =>
    lines.flatMap((line) => (line.startsWith(mark) ? [] : line.replace(/^[-+ ] ?/, ''))).join('\n');
  return { input: without('+'), output: without('-') };
}

const SHARED = { 'shared.ts': `export * from '${RUNTIME}'; export const LATE = 99; export default 1;` };

const DIFFS = {
  'one block.js': `
    - import { addFilter, removeFilter } from 'RUNTIME';
    + import { addFilter } from 'RUNTIME';
      import { render, shout } from 'theme';

      // Louder, for now.
    - addFilter('title', shout, 20);
    + const titleHandle = addFilter('title', shout, 20);
      render();
    - removeFilter('title', shout);
    + titleHandle.remove();
  `,
  'a handle that is kept already.js': `
    - import { removeAction, addAction } from 'RUNTIME';
    + import { addAction } from 'RUNTIME';
      const mine = addAction('save', console.log);
    - export const stop = () => removeAction('save', console.log);
    + export const stop = () => mine.remove();
  `,
  'functions, under their comments.ts': `
    - import { addAction, removeAction } from 'RUNTIME';
    + import { addAction, type Handle } from 'RUNTIME';

    + let saveHandle: Handle | undefined;
    +
      /** Starts. */
      export function start(): void;
      export function start(): void {
    -   addAction('save', console.log);
    +   saveHandle = addAction('save', console.log);
      }

      export function stop() {
    -   removeAction(
    -     'save', // the hook
    -     /* the callback */ console.log,
    -   );
    +   // the hook
    +   /* the callback */
    +   saveHandle?.remove();
    -   return removeAction('save', /* again */ console.log);
    +   return saveHandle?.remove(/* again */) ?? false;
      }
  `,
  'names from the hooks.js': `
      import * as hooks from 'RUNTIME';
      export function one() {
    -   hooks.addAction('one', console.log);
    +   const oneHandle = hooks.addAction('one', console.log);
    -   hooks.removeAction('one', console.log);
    +   oneHandle.remove();
      }
      export function two() {
    -   hooks.addAction('two', console.log);
    +   const twoHandle = hooks.addAction('two', console.log);
    -   hooks.addAction('three', console.log);
    +   const threeHandle = hooks.addAction('three', console.log);
    -   hooks.removeAction('two', console.log);
    +   twoHandle.remove();
    -   hooks.removeAction('three', console.log);
    +   threeHandle.remove();
      }
  `,
  'two callbacks on one hook, and names that are taken.js': `
      import * as hooks from 'RUNTIME';
      import { shout, trim, savedHandle } from 'theme';
    - hooks.addFilter('shop/cart/line-item.title', trim, 1);
    + const lineItemTitleTrimHandle = hooks.addFilter('shop/cart/line-item.title', trim, 1);
    - hooks.addFilter('shop/cart/line-item.title', shout, 2);
    + const lineItemTitleShoutHandle = hooks.addFilter('shop/cart/line-item.title', shout, 2);
    - hooks.addAction('saved', trim);
    + const savedTrimHandle = hooks.addAction('saved', trim);
      savedHandle();
    - hooks.removeFilter('shop/cart/line-item.title', trim, 1);
    + lineItemTitleTrimHandle.remove();
    - hooks.removeFilter('shop/cart/line-item.title', shout, 2);
    + lineItemTitleShoutHandle.remove();
    - hooks.removeAction('saved', trim);
    + savedTrimHandle.remove();
  `,
  'a subscription.ts': `
      import type { Hooks } from 'RUNTIME';
      export function subscribe(hooks: Hooks, listener: () => void) {
    -   hooks.addAction('change', listener, 20);
    +   const changeHandle = hooks.addAction('change', listener, 20);
    -   return () => hooks.removeAction('change', listener);
    +   return () => changeHandle.remove();
      }
  `,
  'a file that the compiler checks.js': `
      // @ts-check
      import * as hooks from 'RUNTIME';
    + /** @type {hooks.Handle | undefined} */
    + let saveHandle;
    - export const start = () => { hooks.addAction('save', console.log); };
    + export const start = () => { saveHandle = hooks.addAction('save', console.log); };
    - export const stop = () => { hooks.removeAction('save', console.log); };
    + export const stop = () => { saveHandle?.remove(); };
  `,
  'a class.ts': `
    - import type { Hooks } from "RUNTIME";
    + import type { Hooks, Handle } from "RUNTIME";

    + const saveHandles = new WeakMap<object, Handle>();
    +
      export class Panel {
        constructor(private hooks: Hooks) {}

        onSave = () => {};

        open() {
    -     this.hooks.addAction("save", this.onSave);
    +     saveHandles.set(this.onSave, this.hooks.addAction("save", this.onSave));
        }

        close() {
    -     this.hooks.removeAction("save", this.onSave);
    +     saveHandles.get(this.onSave)?.remove();
        }
      }
  `,
  'a React class with a pair of binds.jsx': `
      import { Component } from 'react';
      import * as hooks from 'RUNTIME';

    + const saveHandles = new WeakMap();
    +
      export class Panel extends Component {
        componentDidMount() {
    -     hooks.addAction('save', this.onSave.bind(this));
    +     saveHandles.set(this, hooks.addAction('save', this.onSave.bind(this)));
        }
        componentWillUnmount() {
    -     hooks.removeAction('save', this.onSave.bind(this));
    +     saveHandles.get(this)?.remove();
        }
        onSave() {}
      }
  `,
  'no semicolons.js': `
    - import { addAction, removeAction } from 'RUNTIME'
    + import { addAction } from 'RUNTIME'
    + let saveHandle
      export function toggle(on) {
    -   if (on) addAction('save', console.log)
    +   if (on) saveHandle = addAction('save', console.log)
        console.log(on)
    -   removeAction('save', console.log) && console.log('off')
    +   Boolean(saveHandle?.remove()) && console.log('off')
      }
  `,
  'a script.cjs': `
      #!/usr/bin/env node
      'use strict';
    - const { addAction, removeAction } = require('RUNTIME');
    + const { addAction } = require('RUNTIME');
      exports.onSave = () => {};
    + let saveHandle;
    - exports.start = () => void addAction('save', exports.onSave);
    + exports.start = () => void (saveHandle = addAction('save', exports.onSave));
    - exports.stop = () => void removeAction('save', exports.onSave);
    + exports.stop = () => void saveHandle?.remove();
  `,
  'a require for each method.cjs': `
      const add = require('RUNTIME').addAction;
    - const { removeAction } = require('RUNTIME');
    - add('save', console.log);
    + const saveHandle = add('save', console.log);
    - removeAction('save', console.log);
    + saveHandle.remove();
  `,
  'a long import.ts': `
      import {
        addAction, // adds
    -   removeAction,
    -   removeFilter,
    +   type Handle,
        addFilter,
      } from 'RUNTIME';
    + let saveHandle: Handle | undefined;
    + let titleHandle: Handle | undefined;
      export function start() {
    -   addAction('save', console.log);
    +   saveHandle = addAction('save', console.log);
    -   addFilter('title', title);
    +   titleHandle = addFilter('title', title);
      }
      export function stop() {
    -   removeFilter('title', title);
    +   titleHandle?.remove();
    -   removeAction('save', console.log);
    +   saveHandle?.remove();
      }
      const title = (text: string) => text;
  `,
  'comments in an import.js': `
    - import { addAction, /* goes */ removeAction } from 'RUNTIME';
    + import { addAction /* goes */ } from 'RUNTIME';
    - addAction('save', console.log);
    + const saveHandle = addAction('save', console.log);
    - removeAction('save', console.log);
    + saveHandle.remove();
  `,
  "another module's imports.ts": `
    + import type { Handle } from 'RUNTIME';
      import { addAction } from './shared';
    - import one, { removeAction } from './shared';
    + import one from './shared';
    - import { LATE } from './shared';
    + import './shared';
      function log() {}
    + let saveHandle: Handle | undefined;
    - export const start = () => { addAction('save', log, 1); };
    + export const start = () => { saveHandle = addAction('save', log, 1); };
    - export const stop = () => { removeAction('save', log, LATE); return one; };
    + export const stop = () => { saveHandle?.remove(); return one; };
  `,
  'an import that is still used.js': `
      import { addAction, removeAction } from 'RUNTIME';
    - addAction('save', console.log);
    + const saveHandle = addAction('save', console.log);
    - removeAction('save', console.log);
    + saveHandle.remove();
      export { removeAction };
  `,
  'an optional registry.ts': `
      import type { Hooks } from 'RUNTIME';
      export function during(hooks: Hooks | undefined) {
    -   hooks?.addAction('save', console.log);
    +   const saveHandle = hooks?.addAction('save', console.log);
    -   hooks?.removeAction('save', console.log);
    +   saveHandle?.remove();
      }
  `,
  'a silenced removal among others.js': `
      import { addAction, removeAction } from 'RUNTIME';
    - addAction('one', console.log);
    + const oneHandle = addAction('one', console.log);
      addAction('two', console.warn);
      addAction('three', console.error);
      // eslint-disable-next-line hookwise/prefer-handle-removal
      removeAction('two', console.warn);
      /* eslint-disable */
      removeAction('three', console.error);
      /* eslint-enable */
    - removeAction('one', console.log);
    + oneHandle.remove();
  `,
};

const STYLES = {
  'as written': (text: string) => text,
  'with tabs, CRLF and a byte-order mark': (text: string) =>
    (text.startsWith('#!') ? '' : '\uFEFF') + text.replaceAll('  ', '\t').replaceAll('\n', '\r\n'),
};

describe.each(Object.entries(STYLES))('the fix, %s', (_, style) => {
  it.each(Object.entries(DIFFS))('%s', async (name, diff) => {
    const { input, output } = sides(diff);
    for (const espree of name.endsWith('js') ? [true, false] : [false]) {
      expect(await fixerFor(SHARED, { espree })(style(input), name)).toEqual({
        output: style(output),
        left: [],
      });
    }
  });
});

const ON = '{ "compilerOptions": { "checkJs": true } }';
it.each([
  [true, { 'jsconfig.json': ON }],
  [true, { 'tsconfig.json': '{ "extends": ["./a", "./b.json"] }', 'a.json': ON, 'b.json': '{}' }],
  [true, { 'tsconfig.json': '{ "extends": "base" }', 'node_modules/base/tsconfig.json': ON }],
  [true, { 'tsconfig.json': '{ "extends": "not-installed" }' }],
  [false, { 'tsconfig.json': '{ "extends": "base" }', 'node_modules/base/tsconfig.json': '{}' }],
  [false, { 'tsconfig.json': '{ "extends": "./a", "compilerOptions": { "checkJs": false } }', 'a.json': ON }],
  [false, { 'tsconfig.json': '{ "extends": "./tsconfig.json" // "checkJs": true\n}' }],
  [false, {}],
])('a handle has a type (%s) with %j', async (isTyped, configs) => {
  const input = sides(DIFFS['a file that the compiler checks.js']).input.replace('// @ts-check', '');
  expect((await fixerFor(configs)(input)).output.includes('@type')).toBe(isTyped);
});

describe('many pairs that overlap', () => {
  const each = (write: (index: number) => string) =>
    Array.from({ length: 60 }, (_, index) => write(index)).join('\n');
  const callback = (index: number) => (index % 3 === 2 ? `() => log(${index})` : `f${index}`);
  const input = `import { addAction, removeAction } from '${RUNTIME}';
${each((index) => `export function f${index}() {}`)}
export function start() {\n${each((index) => `addAction('h${index}', ${callback(index)}, ${10 + (index % 3)});`)}\n}
export function stop() {\n${each((index) => `removeAction('h${index}', ${callback(index)});`)}\n}\n`;

  it('are all fixed by one run', async () => {
    const { output, left } = await fixerFor()(input, 'main.ts');
    expect(left).toEqual([]);
    expect(output.match(/\?\.remove\(\)/g)).toHaveLength(60);
    expect(output.split('\n')[0]).toBe(`import { addAction, type Handle } from '${RUNTIME}';`);
  });

  it('are left alone where their rule is off', async () => {
    const config = [{ rules: { 'hookwise/prefer-handle-removal': 'off' } }];
    const { output } = await fixerFor({}, { config })(input);
    expect(output.match(/removeAction\('h\d+/g)).toEqual(
      Array.from({ length: 20 }, (_, index) => `removeAction('h${index * 3}`),
    );
  });
});
