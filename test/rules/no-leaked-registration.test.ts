import { describe, expect, test } from 'vitest';
import { markedCase } from '../support/marked-case';
import { expectMarked, suggested } from '../support/project';
import { testRule } from '../support/rule-tester';

const LEAKS = '// expect: no-leaked-registration';
const WP = "import { addFilter, removeFilter, hasFilter, createHooks } from '@wordpress/hooks';\n";
const RUNTIME = "import { addAction, removeAction } from 'eslint-plugin-hookwise/runtime'; function f() {}\n";
const ADD = "addFilter('a', 'my/a', (v) => v);";
const REMOVE = "removeFilter('a', 'my/a');";

describe('in a render', () => {
  test.each([
    `function Panel() { ${ADD} return <p />; }`,
    `const Panel = memo(({ post }) => { if (!post) return null; ${ADD} return <p />; });`,
    `function Panel() { const post = useSelect(pick); if (post) ${ADD} return null; }`,
    `const withPanel = (Inner) => (props) => { ${ADD} return <Inner />; };`,
    `function usePanel() { ${ADD} }`,
    `registerBlockType('a/b', { edit() { ${ADD} return <p />; } });`,
    "useEffect(() => addFilter('a', 'my/a', String));",
    `class Panel extends Component { render() { ${ADD} return <p />; } }`,
    `function Panel() { register(); return <p />; } function register() { ${ADD} }`,
  ])('reports %s', (code) => expectMarked(`${WP}${code} ${LEAKS}`));

  test.each([
    ADD,
    `function register() { ${ADD} return <p />; }`,
    `function Plugin() { this.id = 1; ${ADD} }`,
    `function Setup() { ${ADD} return { stop() {} }; }`,
    `function Panel() { return <a onClick={() => { ${ADD} }} />; }`,
    `function Panel() { if (!hasFilter('a', 'my/a')) ${ADD} return <p />; }`,
    `function Panel() { ${REMOVE} ${ADD} return <p />; }`,
    `let done; function Panel() { if (!done) { ${ADD} done = true; } return <p />; }`,
    `function Panel() { const did = useRef(false); if (!did.current) { did.current = true; ${ADD} } return <p />; }`,
    "function Panel() { const own = createHooks(); own.addFilter('a', 'my/a', String); return <p />; }",
    `class Panel extends Component { constructor() { super(); ${ADD} } }`,
  ])('accepts %s', (code) => expectMarked(WP + code));

  test('follows a helper in another file', () =>
    expectMarked({
      'register.js': `${WP}export function register() { ${ADD} }`,
      'panel.jsx': `import { register } from './register';\nexport function Panel() { register(); return <p />; } ${LEAKS}`,
    }));

  test('knows that the runtime takes the same function once, and makes one report of a closure', () =>
    expectMarked(`${RUNTIME}function Panel() {
      addAction('a', f);
      handles.add(addAction('a', () => {}, { key: 'panel' }));
      addAction('a', () => {}); ${LEAKS}
      return <p />;
    }`));
});

describe('where a component is set up once', () => {
  const composable = (body, header = "import { ref, onUnmounted } from 'vue';") =>
    `${RUNTIME}${header} export function useTicks() { const ticks = ref(0); const bump = () => ticks.value++; addAction('a', bump); ${body}\n}`;
  const CLEAN_UP = "onUnmounted(() => removeAction('a', bump));";
  const options = { config: [{ rules: { 'hookwise/prefer-handle-removal': 'off' } }] };

  test('accepts a clean-up, also where Nuxt imports for the file', async () => {
    await expectMarked(composable(CLEAN_UP), options);
    await expectMarked(composable(CLEAN_UP, ''), options);
  });

  test('takes a removal in a React component for no clean-up of its renders', () =>
    expectMarked(composable(`useEffect(() => () => removeAction('a', bump)); ${LEAKS}`, ''), options));
});

test('knows that Elementor takes the same function once, and ACF does not', () =>
  expectMarked(`function f() {} function Panel() {
    elementor.hooks.addAction('a', f);
    acf.addAction('a', f); ${LEAKS}
    return <p />;
  }`));

describe('in an effect', () => {
  const effect = (body, header = WP) =>
    `${header}function Panel({ stop }) { React.useEffect(() => { ${body}\n}, []); }`;

  test.each([
    [ADD],
    [`${ADD} return () => clearTimeout(timer);`],
    [`${ADD} return () => { window.removeEventListener('resize', f); node.remove(); };`],
    [`${ADD} const unsubscribe = store.subscribe(f); return () => unsubscribe();`],
    [`${ADD} return store.subscribe(f);`],
    [`${ADD} return () => removeFilter('b', 'my/b');`],
    [`${ADD} if (late) return; return () => { ${REMOVE} };`],
    ["addAction('a', f);", RUNTIME],
    ["const handle = addAction('a', () => {});", RUNTIME],
  ])('reports %s', (body, header) => expectMarked(effect(`${body} ${LEAKS}`, header)));

  test.each([
    [`${ADD} return () => { ${REMOVE} };`],
    [`if (!on) return; ${ADD} const undo = () => { ${REMOVE} }; return undo;`],
    [`if (on) { ${ADD} return () => undo(); } function undo() { ${REMOVE} }`],
    [`${REMOVE} ${ADD}`],
    [`if (hasFilter('a', 'my/a')) return; ${ADD}`],
    [`${ADD} return stop;`],
    [`${ADD} return () => stop();`],
    ["const handle = addAction('a', () => {}); return () => { handle.remove(); };", RUNTIME],
    [
      "const scope = createScope(hooks); scope.addAction('a', () => {}); return () => scope.dispose();",
      RUNTIME.replace('removeAction', 'createScope'),
    ],
    ["return addAction('a', () => {}).remove;", RUNTIME],
    [
      "const c = new AbortController(); addAction('a', () => {}, { signal: c.signal }); return () => c.abort();",
      RUNTIME,
    ],
  ])('accepts %s', (body, header) => expectMarked(effect(body, header)));

  test('accepts a removal in another effect of the component', () =>
    expectMarked(
      `${WP}function Panel() { useEffect(() => { ${ADD} }, []); useEffect(() => () => { ${REMOVE} }, []); }`,
    ));

  test('suggests the clean-up', async () => {
    const [message] = await expectMarked(`${WP}useEffect(() => {\n  ${ADD} ${LEAKS}\n});`);
    expect(suggested(message)[0]).toContain(`\n  return () => { ${REMOVE} };\n});`);
  });
});

describe('past an early return', () => {
  const [ON, OFF] = ["add_filter( 'a', '__return_true' );", "remove_filter( 'a', '__return_true' );"];
  const fn = (body) => `<?php function off() { ${OFF} } function f( $x, $y ) { ${body}\n}`;

  test.each([
    `${ON} if ( $x ) return 1; ${OFF}`,
    `${ON} foreach ( $x as $y ) { if ( $y ) { return; } } ${OFF}`,
    `${ON} try { work(); } catch ( Exception $e ) { return null; } ${OFF}`,
    `if ( $x ) { ${ON} } if ( $y ) { return; } if ( $x ) { ${OFF} }`,
    `${ON} if ( $x ) { return; } off();`,
  ])('reports %s', (body) => expectMarked(fn(`${body} ${LEAKS}`)));

  test.each([
    `if ( $x ) return; ${ON} work(); ${OFF} return 1;`,
    `${ON} if ( $x ) { ${OFF} return; } ${OFF}`,
    `${ON} if ( $x ) { off(); return; } ${OFF}`,
    `${ON} try { if ( $x ) return 1; } finally { ${OFF} }`,
    `if ( $x ) { ${ON} return; } ${OFF}`,
    `if ( $x ) { ${ON} } if ( ! $x ) { return; } ${OFF}`,
    `${ON} if ( $x ) return; if ( failed() ) { ${OFF} }`,
    `${ON} if ( $x ) wp_die(); ${OFF}`,
  ])('accepts %s', (body) => expectMarked(fn(body)));

  test('follows handles and namespaces, and suggests the removal', async () => {
    const [message] = await expectMarked(`${RUNTIME}
      export function a(x) {
        const handle = addAction('a', f); ${LEAKS}
        if (x) return null;
        handle.remove();
      }
      export function b(x) { const handle = addAction('b', f); if (x) return handle; handle.remove(); }
      export function c(x) { using handle = addAction('c', f); if (x) return; }
      export function d(x) { wp.hooks.addAction('d', 'my/d', f); if (x) { return; } wp.hooks.removeAction('d', 'my/d'); } ${LEAKS}`);
    expect(suggested(message)[0]).toContain('if (x) { handle.remove(); return null; }');
  });
});

const ON = "wp.hooks.addAction('a', 'my/a', go)";
const OFF = "wp.hooks.removeAction('a', 'my/a');";
const pair = (method, rest = '') =>
  ['b', 'c'].map((hook) => `  wp.hooks.${method}('${hook}', 'my/a'${rest});\n`).join('');

testRule('no-leaked-registration', 'ts', {
  valid: [`useEffect(() => { ${ON}; return () => { ${OFF} }; });`],
  invalid: [
    markedCase(`function usePanel() { «${ON}»; }`, 'render'),
    markedCase(`import { ref } from 'vue'; function usePanel() { «${ON}»; return ref(0); }`, 'instance'),
    markedCase(`useEffect(() => { «${ON}»; });`, 'effect', [
      ['cleanUp', '});', `return () => { ${OFF} }; });`],
    ]),
    markedCase(`function f(x) { «${ON}»; if (x) { return; } work(); ${OFF} }`, 'earlyReturn', [
      ['removeFirst', 'return;', `${OFF} return;`],
    ]),
    markedCase(
      `function start() { «${ON}»;\n${pair('addAction', ', go')}}\nfunction stop() {\n${pair('removeAction')}}`,
      'forgotten',
      [['removeThere', "wp.hooks.removeAction('c'", `${OFF}\n  wp.hooks.removeAction('c'`]],
    ),
    markedCase(`${ON}; «${ON}»;`, 'doubled'),
  ],
});

const HOOKED = "<?php function g() {} add_action( 'a', 'g' );";

testRule('no-leaked-registration', 'php', {
  valid: [`${HOOKED} function f() { remove_action( 'a', 'g' ); work(); add_action( 'a', 'g' ); }`],
  invalid: [
    markedCase(
      `${HOOKED} function f( $x ) { «remove_action( 'a', 'g' )»; if ( $x ) { return; } work(); add_action( 'a', 'g' ); }`,
      'skippedRehook',
      [['rehookFirst', 'return;', "add_action( 'a', 'g' ); return;"]],
    ),
    markedCase(
      "<?php add_action( 'a', function ( $x ) { static $busy; if ( $busy ) return; $busy = true; if ( $x ) { «return;» } $busy = false; } );",
      'stuckFlag',
    ),
    markedCase(
      "<?php function hook() { add_action( 'a', 'g' ); add_filter( 'b', 'g', 5, 2 ); } function unhook() { remove_action( 'a', 'g' ); «add_filter( 'b', 'g', 5 )»; }",
      'repeated',
      [['removeHere', "add_filter( 'b', 'g', 5 )", "remove_filter( 'b', 'g', 5 )"]],
    ),
    markedCase(
      "<?php class K { function __construct() { add_action( 'wp_footer', [ $this, 'm' ] ); } function m() { echo 1; } } new K(); function f() { ( «new K()» )->m(); }",
      'secondObject',
    ),
    markedCase(
      "<?php function g( $q ) { $q->set( 'p', 1 ); } function f() { «add_action( 'pre_get_posts', 'g' )»; return get_posts(); }",
      'everyQuery',
    ),
    markedCase(`${HOOKED} function h() {} «add_action( 'a', 'g' )»;`, 'copied'),
  ],
});
