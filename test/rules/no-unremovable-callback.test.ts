import { describe, expect, test } from 'vitest';
import { markedCase } from '../support/marked-case';
import { expectMarked, suggested } from '../support/project';
import { testRule } from '../support/rule-tester';

const RUNTIME =
  "import { addAction, removeAction, withAction, withArgs } from 'eslint-plugin-hookwise/runtime';";
const LOST = '// expect: no-unremovable-callback';

const HOOKS_ITSELF =
  "<?php class K { function __construct() { add_action( 'a', [ $this, 'm' ] ); } function m() {} }";

describe('a removal', () => {
  test.each([
    '() => {}',
    'function () {}',
    'f.bind(null)',
    'withArgs(f, [1])',
    'make()',
    '(() => {}) as any',
  ])('cannot match %s', (callback) =>
    expectMarked(
      `${RUNTIME} function f() {} const make = () => () => {};\nremoveAction('a', ${callback}); ${LOST}`,
    ),
  );

  test('cannot match a local that is made just for it', () =>
    expectMarked(
      `${RUNTIME} export function stop(f) { const bound = f.bind(this);\nremoveAction('a', bound); } ${LOST}`,
    ));

  test('matches a function expression that names itself', () =>
    expectMarked(
      `export function arm() { acf.addAction('a', function first() { acf.removeAction('a', first); }); }`,
    ));

  test.each(['f.bind(null)', 'withArgs(f, [1])', '() => f(1)'])(
    'cannot match %s by the function inside it',
    (added) =>
      expectMarked(`${RUNTIME} function f() {} addAction('a', ${added});\nremoveAction('a', f); ${LOST}`),
  );

  test('may match what a cache or an unknown call returns', () =>
    expectMarked(`${RUNTIME} let kept; const memo = () => (kept ??= () => {});
      removeAction('a', memo()); removeAction('a', container.get('listener'));`));

  test('is the one report for a look-alike pair', () =>
    expectMarked(`${RUNTIME} export function f() {
      addAction('a', () => log(1));
      removeAction('a', () => log( 1 )); ${LOST}
    }`));

  test.each([
    'function () {}',
    'fn() => 1',
    'strlen( ... )',
    "[ new K(), 'm' ]",
    'new K()',
    "Closure::fromCallable( 'f' )",
  ])('cannot match %s in PHP', (callback) =>
    expectMarked(`<?php remove_action( 'a', ${callback} ); ${LOST}`),
  );

  test('gets the suggestion to keep the closure in a variable', async () => {
    const [message] = await expectMarked(`<?php
function f( $callback ) {
	add_filter( 'a', fn() => 3 );
	work();
	remove_filter( 'a', fn() => 3 ); ${LOST}
}`);
    expect(suggested(message)[0]).toContain(
      "\t$callback2 = fn() => 3;\n\tadd_filter( 'a', $callback2 );\n\twork();\n\tremove_filter( 'a', $callback2 );",
    );
  });

  test.each([
    ['the only object', "$k = new K(); remove_action( 'a', [ $k, 'm' ] );"],
    [
      'an object that is used',
      "new K(); function f() { $k = new K(); $k->m(); remove_action( 'a', [ $k, 'm' ] ); }",
    ],
  ])('may match a method of %s', (_, code) => expectMarked(`${HOOKS_ITSELF} ${code}`));

  test('applies to the cousins that remove by identity, and to what acf wraps', () =>
    expectMarked(`function f() {}
      elementor.hooks.removeAction('a', f.bind(this)); ${LOST}
      acf.add_filter('b', String);
      acf.removeFilter('b', String); ${LOST}
      acf.addAction('c', f);
      acf.remove_action('c', f);`));
});

describe('an add', () => {
  test('on the runtime must keep something to remove by', async () => {
    const [message] = await expectMarked(`${RUNTIME} function f() {}
      addAction('a', () => {}, 5); ${LOST}
      addAction('a', f.bind(null)); ${LOST}
      void addAction('a', () => {});
      ready && addAction('a', withArgs(f, [])); ${LOST}
      addAction('a', () => {}, { once: false }); ${LOST}
      addAction('a', f);
      addAction('a', () => {}, { once: true });
      addAction('a', () => {}, { signal });
      addAction('a', () => {}, options);
      withAction('a', () => {}, work);
      handles.push(addAction('a', () => {}));
      export const on = () => addAction('a', () => {});
      export function scoped() { using handle = addAction('a', () => {}); }`);
    expect(suggested(message)[0]).toContain("void addAction('a', () => {}, 5);");
    expect(suggested(message)[1]).toContain("addAction('a', () => {}, { priority: 5, once: true });");
  });

  test('may be anonymous with a key, through a scope, or on a registry that dies with its function', () =>
    expectMarked(`import { addAction, createHooks, createScope } from 'eslint-plugin-hookwise/runtime';
      addAction('a', () => {}, { key: 'one' });
      function make() { const hooks = createHooks(); hooks.addAction('a', () => {}); return hooks; }
      test('made', () => { const own = make(); own.addAction('a', () => {}); });
      let each;
      beforeEach(() => { each = createHooks(); });
      test('each', () => { each.addAction('a', () => {}); });
      class App { constructor() { this.hooks = createHooks(); this.hooks.addAction('a', () => {}); } }
      export const shared = make();
      const scope = createScope(shared);
      scope.addAction('a', () => {});
      shared.addAction('a', () => {}); ${LOST}`));

  test("is judged through a wrapper by what becomes of the wrapper's handle", () =>
    expectMarked(`${RUNTIME}
      function keep(name, callback) { const handle = addAction(name, callback); stops.push(() => handle.remove()); }
      function give(name, callback) { return addAction(name, callback); }
      function lose(name, callback) { addAction(name, callback); }
      keep('a', () => {});
      const handle = give('a', () => {});
      give('a', () => {}); ${LOST}
      void lose('a', () => {});
      lose('a', () => {}); ${LOST}`));

  test('elsewhere is reported only when strict, and never in @wordpress/hooks', async () => {
    const files = (mark) => ({
      'a.js': `acf.addAction('a', () => {}); ${mark}\nwp.hooks.addAction('a', 'my/a', () => {});\ngform.addAction('a', () => {});`,
      'a.php': `<?php add_action( 'a', function () {} ); ${mark}\n$kept = function () {}; add_action( 'a', $kept );`,
    });
    await expectMarked(files(''));
    await expectMarked(files(LOST), { strict: true });
  });
});

testRule('no-unremovable-callback', 'ts', {
  valid: [`${RUNTIME} const handle = addAction('a', () => {});`],
  invalid: [
    markedCase("«acf.removeAction('a', () => {})»;", 'fresh'),
    markedCase("function f() {} acf.add_action('a', f); «acf.removeAction('a', f)»;", 'wrapped'),
    markedCase("function f() {} acf.addAction('a', f.bind(null)); «acf.removeAction('a', f)»;", 'indirect'),
    markedCase(
      `${RUNTIME}\naddAction('save', () => go(1));\n«removeAction('save', () => go( 1 ))»;`,
      'lookAlike',
      [],
      {
        output: `${RUNTIME.replace(' removeAction,', '')}\nconst saveHandle = addAction('save', () => go(1));\nsaveHandle.remove();`,
      },
    ),
    markedCase(`${RUNTIME} «addAction('a', () => {})»;`, 'dropped', [
      ['stay', "addAction('a'", "void addAction('a'"],
      ['once', '{});', '{}, { once: true });'],
    ]),
  ],
});

testRule('no-unremovable-callback', 'php', {
  valid: ["<?php add_action( 'a', fn() => 1 );"],
  invalid: [
    markedCase("<?php «add_action( 'a', fn() => 1 )»;", 'anonymous', [], { options: [{ check: 'all' }] }),
    markedCase("<?php add_action( 'a', fn() => 1 ); «remove_action( 'a', fn() => 1 )»;", 'lookAlike', [
      ['share', /fn\(\) => 1/g, '$callback', 'add_action', '$callback = fn() => 1; add_action'],
    ]),
    markedCase("<?php add_action( 'a', fn() => 1 ); «remove_action( 'a', fn() => 2 )»;", 'fresh'),
    markedCase(
      `${HOOKS_ITSELF} new K(); function f() { $k = new K(); «remove_action( 'a', [ $k, 'm' ] )»; }`,
      'secondObject',
    ),
  ],
});

test.each([
  "<?php function f() { add_filter( 'a', $g = fn( $v ) => $v, 99 ); work(); remove_filter( 'a', $g, 99 ); }",
  "function f() { let g; acf.addAction('a', (g = () => work())); work(); acf.removeAction('a', g); }",
])('a callback that is assigned inside its add can be removed: %s', (source) => expectMarked(source));
