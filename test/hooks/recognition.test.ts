// Hook calls are found by what their callee is bound to, never by its name.
import { describe, expect, test } from 'vitest';
import { engineFor, expectMarked, makeProject } from '../support/project';

const RUNTIME = "'eslint-plugin-hookwise/runtime'";
const FOUND = '// expect: no-string-callback';

describe('a registry is recognised', () => {
  test.each([
    `import { addAction as on } from ${RUNTIME}; on('a', 'f');`,
    `import * as hw from ${RUNTIME}; hw['addAction']('a', 'f');`,
    `import hw = require(${RUNTIME}); hw.addAction('a', 'f');`,
    `const { addAction: on } = require(${RUNTIME}); on('a', 'f');`,
    `const on = require(${RUNTIME}).addAction; on('a', 'f');`,
    `const { createHooks } = await import(${RUNTIME}); const { addAction } = createHooks(); addAction('a', 'f');`,
    `import { createHooks } from ${RUNTIME}; let h; function boot() { h = createHooks(); } h.addAction('a', 'f');`,
    `import { createHooks } from ${RUNTIME}; const app = { hooks: createHooks() }; (app.hooks as any)!.addAction('a', 'f');`,
    `import { createHooks } from ${RUNTIME}; const app = {}; app.hooks = createHooks(); app.hooks.addAction('a', 'f');`,
    `import { createHooks } from ${RUNTIME}; const h = createHooks(); const get = () => h; get().addAction('a', 'f');`,
    `import { createHooks } from ${RUNTIME}; class A { #h = createHooks(); m() { this.#h.addAction('a', 'f'); } }`,
    `import { createHooks } from ${RUNTIME}; class A { static h = createHooks(); } A.h.addAction('a', 'f');`,
    `import { createHooks } from ${RUNTIME}; class A { constructor() { this.h = createHooks(); } } class B extends A { m() { this.h.addAction('a', 'f'); } }`,
    `import type { Hooks } from ${RUNTIME}; function f(h?: Hooks<Map> | null) { h?.addAction('a', 'f'); }`,
    `import type { Hooks } from ${RUNTIME}; type Mine = Hooks<Map>; function f({ addAction }: Mine) { addAction('a', 'f'); }`,
    `import type { Hooks } from ${RUNTIME}; interface Props { h: Hooks } function f({ h }: Props) { h.addAction('a', 'f'); }`,
    `import type { Hooks } from ${RUNTIME}; class A { constructor(private h: Hooks) {} m() { this.h.addAction('a', 'f'); } }`,
    `import type { Hooks } from ${RUNTIME}; class A { h: Hooks; constructor(h) { this.h = h; } m() { this.h.addAction('a', 'f'); } }`,
    `import { createHooks } from ${RUNTIME}; function f(h: ReturnType<typeof createHooks>) { h.addAction('a', 'f'); }`,
    `function f(h: import(${RUNTIME}).Hooks) { h.addAction('a', 'f'); }`,
    "window.wp?.hooks?.addAction?.('a', 'my/a', 'f');",
    "const { hooks: { addAction } } = globalThis.wp; addAction('a', 'my/a', 'f');",
    "const { addAction } = window.wp.hooks || {}; addAction('a', 'my/a', 'f');",
    "(function (wp) { wp.hooks.addAction('a', 'my/a', 'f'); })(window.wp);",
    "(function (root) { root.acf.addAction('a', 'f'); })(window);",
    "declare const wp: any; wp.hooks.addAction('a', 'my/a', 'f');",
    "(window as any).wp.hooks.createHooks().addAction('a', 'my/a', 'f');",
    "import { defaultHooks } from '@wordpress/hooks'; defaultHooks.addAction('a', 'my/a', 'f');",
  ])('in %s', (code) => expectMarked(`${code} ${FOUND}`));

  test.each([
    ['a re-export', { 'lib/index.ts': "export * from './hooks.js';" }, "import { hooks } from './lib';"],
    [
      'a renamed re-export',
      { 'lib/index.ts': "export { hooks as default } from './hooks';" },
      "import hooks from './lib/index.js';",
    ],
    ['a namespace', {}, "import * as lib from './lib/hooks'; const { hooks } = lib;"],
    [
      'CommonJS',
      { 'old.cjs': "module.exports = { hooks: require('./lib/hooks').hooks };" },
      "const { hooks } = require('./old.cjs');",
    ],
    [
      'a whole CommonJS export',
      { 'old.js': `module.exports = require(${RUNTIME}).createHooks();` },
      "const hooks = require('./old');",
    ],
    ['the package passed on', { 'all.ts': `export * from ${RUNTIME};` }, "import * as hooks from './all';"],
    [
      'tsconfig paths',
      {
        'tsconfig.json': '{ "extends": "./base.json" }',
        'base.json': '{ /* c */ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
      },
      "import { hooks } from '@/hooks';",
    ],
    ['its type', {}, "import type { App } from './lib/hooks'; export const f = (hooks: App) =>"],
  ])('from another module through %s', (_, files, header) =>
    expectMarked({
      'lib/hooks.ts': `import { createHooks } from ${RUNTIME}; export const hooks = createHooks(); export type App = typeof hooks;`,
      'main.ts': `${header} hooks.addAction('a', 'f'); ${FOUND}`,
      ...files,
    }),
  );

  test('when a module exports a method under another name', () =>
    expectMarked({
      'on.ts': `import * as hw from ${RUNTIME}; export { addAction as on } from ${RUNTIME}; export const tap = hw.addFilter; export const { addAction: hook } = hw.createHooks();`,
      'main.ts': `import { on, tap, hook } from './on';\nhook('a', 'f'); ${FOUND}\non('a', 'f'); ${FOUND}\ntap('a', 'f'); ${FOUND}`,
    }));

  test.each([
    "add_action( 'a', 'f()' );",
    "namespace App; add_action( 'a', 'f()' );",
    "namespace App; use function add_action as on; on( 'a', 'f()' );",
    "?><p><?= esc_html( $x ) ?></p><?php if ( $x ) : \\Add_Action( 'a', 'f()' ) ?><br><?php endif;",
  ])('in <?php %s', (code) => expectMarked(`<?php ${code} ${FOUND}`));
});

describe('a name alone is not enough', () => {
  test.each([
    "addAction('a', 'f');",
    "import { addAction } from './missing'; addAction('a', 'f');",
    "import { createHooks } from 'hookable'; createHooks().addAction('a', 'f');",
    `import { addAction } from ${RUNTIME}; function f(addAction) { addAction('a', 'f'); }`,
    "const wp = makeProcessor(); wp.hooks.addAction('a', 'my/a', 'f');",
    "function f(acf) { acf.addAction('a', 'f'); }",
    "app.hooks.addAction('a', 'f');",
    `import { createHooks } from ${RUNTIME}; let h = createHooks(); h = other(); h.addAction('a', 'f');`,
    "import type { Hooks } from 'other'; function f(h: Hooks) { h.addAction('a', 'f'); }",
    "<?php namespace App; function add_action( $a, $b ) {} add_action( 'a', 'f()' );",
    "<?php $this->add_action( 'a', 'f()' ); Loader::add_action( 'a', 'f()' ); Other\\add_action( 'a', 'f()' );",
  ])('in %s', (code) => expectMarked(code));
});

test('two registries are two worlds', () =>
  expectMarked(`import { createHooks, addAction } from ${RUNTIME};
    const make = () => createHooks();
    const [a, b] = [make(), make()];
    function f() { b.doAction('x'); }
    a.addAction('x', f, 20);
    addAction('x', f, 30);
    b.removeAction('x', f);
    elementor.hooks.addAction('y', () => elementorFrontend.hooks.doAction('y'));`));

describe('settings.hookwise', () => {
  test('registries gives an expression a dialect', () =>
    expectMarked(
      {
        'a.js': `import { bus } from 'some-package'; import { addAction } from '@acme/hooks';
          window.dokan.hooks.addAction('a', 'my/a', 'f'); ${FOUND}
          const { hooks } = dokan; hooks.addFilter('a', 'my/a', 'f'); ${FOUND}
          bus.addAction('a', 'f'); ${FOUND}
          addAction('a', 'my/a', 'f'); ${FOUND}
          class A { m() { this.events.addAction('a', 'f'); } } ${FOUND}
          other.hooks.addAction('a', 'my/a', 'f');`,
        'a.php': `<?php class A { function m() { $this->wp->add_action( 'a', 'f()' ); } } ${FOUND}`,
      },
      {
        settings: {
          registries: {
            'dokan.hooks': 'wordpress',
            bus: 'acf',
            '@acme/hooks': 'wordpress',
            'this.events': 'elementor',
            '$this->wp': 'wordpress',
          },
        },
      },
    ));

  test("registries also takes a project's own wrapper", () =>
    expectMarked(
      {
        'wrapper.js': 'export const Events = { addAction(...a) { store(a); }, doAction(n) { run(n); } };',
        'main.js':
          "import { Events } from './wrapper.js';\nEvents.addAction('a', () => Events.doAction('a')); // expect: no-reentrant-dispatch",
      },
      { settings: { registries: { Events: 'elementor' } } },
    ));

  test.each([
    ['yes', 'settings.hookwise must be an object'],
    [{ roots: '.' }, 'settings.hookwise.roots is not a setting'],
    [{ root: 5 }, 'settings.hookwise.root must be the path of a folder'],
    [{ include: 'x' }, 'settings.hookwise.include must be a list'],
    [{ include: ['nowhere'] }, 'settings.hookwise.include[0] names'],
    [{ registries: ['a'] }, 'settings.hookwise.registries must be an object'],
    [
      { registries: { 'a.b': 'drupal' } },
      'settings.hookwise.registries["a.b"] is "drupal", which is not a dialect',
    ],
  ])('refuses %j by name', (settings, message) =>
    expect(engineFor(makeProject({ 'a.js': '' }), { settings }).lintFiles('.')).rejects.toThrow(message),
  );
});
