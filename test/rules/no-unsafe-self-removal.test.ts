import { describe, expect, test } from 'vitest';
import { expectMarked } from '../support/project';
import { testRule } from '../support/rule-tester';

const RULE = 'no-unsafe-self-removal';
const HERE = `// expect: ${RULE}`;
const ALL = {
  config: [{ files: ['**/*.php'], rules: { [`hookwise/${RULE}`]: ['warn', { check: 'all' }] } }],
};

const plugin = (code) => `<?php /* Plugin Name: Fern */\n${code}`;
const others = (...priorities) =>
  priorities.map((each) => `add_action( 'fern', 'flush_rewrite_rules', ${each} );`).join(' ');
const REMOVE = "remove_action( 'fern', 'once' );";
const ADD = "add_action( 'fern', 'once' );";
const once = (body, rest = others(5, 20)) => plugin(`function once() {\n${body}\n}\n${ADD} ${rest}`);

describe('PHP', () => {
  test.each([
    `${REMOVE} ${HERE}`,
    `remove_action( current_action(), __FUNCTION__ ); ${HERE}`,
    `if ( is_admin() ) { ${REMOVE} } ${HERE}`,
    `${REMOVE} add_action( 'fern', 'once', 30 ); ${HERE}`,
    `${ADD} ${REMOVE} ${HERE}`,
    `if ( doing_action( 'fern' ) ) { ${REMOVE} } ${HERE}`,
    `if ( doing_action( 'moss' ) ) { ${REMOVE} }`,
    `${REMOVE} work(); ${ADD}`,
    `${REMOVE} try { work(); } finally { ${ADD} }`,
    `${REMOVE} wp_safe_redirect( '/' ); exit;`,
  ])('%s', (body) => expectMarked(once(body)));

  test('a callback that removes its own later registration', () =>
    expectMarked(once(REMOVE, `add_action( 'fern', 'once', 4 ); ${others(20)}`), ALL));

  test('a closure', () =>
    expectMarked(
      plugin(`$once = function () use ( &$once ) {
        remove_action( 'fern', $once ); ${HERE}
      };
      add_action( 'fern', $once ); ${others(5, 20)}`),
    ));

  test.each([
    `function add_once( $hook, $callback, $priority = 10 ) {
      $once = function ( ...$args ) use ( $hook, $callback, $priority, &$once ) {
        remove_filter( $hook, $once, $priority ); MARK
        return $callback( ...$args );
      };
      add_filter( $hook, $once, $priority );
    }`,
    `class Once {
      function __construct( $hook, $callback, $priority = 10 ) {
        $this->hook = $hook;
        $this->priority = $priority;
        add_filter( $hook, array( $this, 'run' ), $priority );
      }
      function run( $value ) {
        remove_filter( $this->hook, array( $this, 'run' ), $this->priority ); MARK
        return $value;
      }
    }`,
  ])('a run-once wrapper is judged by its uses (%#)', async (wrapper) => {
    const use = wrapper.startsWith('class') ? 'new Once' : 'add_once';
    await expectMarked(plugin(`${wrapper.replace('MARK', '')} ${use}( 'the_content', 'trim' );`));
    const [{ message }] = await expectMarked(
      plugin(`${wrapper.replace('MARK', HERE)} ${use}( 'the_content', 'trim', 15 );`),
    );
    expect(message).toContain("from 'the_content' while it runs. That empties priority 15");
  });

  test('helpers', async () => {
    const helpers = (mark) =>
      `function off() { ${REMOVE} ${mark}\n} function up() { ${ADD} } ${others(5, 20)}`;
    await expectMarked(once('off();', helpers(HERE)));
    await expectMarked(once('off(); work(); up();', helpers('')), ALL);
    await expectMarked(once('work();', helpers('')), ALL);
  });

  test.each([
    ['no earlier priority', others(20)],
    ['no later priority', others(5)],
    ['a second callback at the priority', others(5, 10, 20)],
    ['a callback at an unknown priority', others(5, 20, "get_option( 'fern' )")],
    [
      'a later callback that is there for a moment',
      `${others(5, 20)} remove_action( 'fern', 'flush_rewrite_rules', 20 );`,
    ],
  ])('with %s, only another plugin can be hit', async (_, rest) => {
    await expectMarked(once(REMOVE, rest));
    await expectMarked(once(`${REMOVE} ${HERE}`, rest), ALL);
  });

  const onContent = (priority, mark = '') =>
    plugin(`function once( $text ) {
      remove_filter( 'the_content', 'once', ${priority} ); ${mark}
      return $text;
    }
    add_filter( 'the_content', 'once', ${priority} );`);

  test("names WordPress's own callback", async () => {
    const [{ message }] = await expectMarked(onContent(15, HERE));
    expect(message).toMatch(/`convert_smilies` at priority 20 \(added by WordPress [\d.]+\) does not run/);
  });

  test.each([10, 'PHP_INT_MAX', 'PHP_INT_MIN'])('priority %s of the_content is safe', (priority) =>
    expectMarked(onContent(priority), ALL),
  );
});

const at = (line, endColumn, column = 1) => ({ line, column, endLine: line, endColumn });
const FILTER = "add_filter( 'the_content', 'once', 15 );";
const filter = (body, rest = FILTER) =>
  plugin(`function once( $text /* { */ ) {\n\t${body}\n\treturn $text;\n}\n${rest}`);
const UNHOOK = "remove_filter( 'the_content', 'once', 15 );";
const GUARD = 'static $done = false;\n\tif ( $done ) {\n\t\treturn $text;\n\t}\n\t';

testRule(RULE, 'php', {
  valid: [once(REMOVE, '')],
  invalid: [
    {
      code: filter(UNHOOK),
      errors: [
        {
          messageId: 'skips',
          ...at(3, 44, 2),
          suggestions: [{ messageId: 'useFlag', output: filter(`${GUARD}$done = true;`) }],
        },
      ],
    },
    {
      code: once(`work(); ${REMOVE}`, ''),
      options: [{ check: 'all' }],
      errors: [
        {
          messageId: 'maySkip',
          ...at(3, 40, 9),
          suggestions: [
            {
              messageId: 'useFlag',
              output: once('static $done = false;\nif ( $done ) {\n\treturn;\n}\nwork(); $done = true;', ''),
            },
          ],
        },
      ],
    },
    // A flag would outlast the next add, or stop the direct call.
    ...[`function arm() { ${FILTER} }`, `${FILTER} once( '' );`].map((rest) => ({
      code: filter(UNHOOK, rest),
      errors: [{ messageId: 'skips', ...at(3, 44, 2), suggestions: [] }],
    })),
  ],
});

const script = (api, rest) =>
  `function once() {\n${api}.removeAction('ready', once);\n}\n${rest.replaceAll('API', api)}`;
const [FIRST, OTHER] = ["API.addAction('ready', once);", "API.addAction('ready', paint);"];

testRule(RULE, 'ts', {
  valid: [
    script('acf', FIRST),
    script('acf', OTHER + FIRST),
    script('acf', `${FIRST} API.addAction('ready', paint, 5);`),
    script('acf', `${FIRST} API.addFilter('ready', paint);`),
    `import * as hooks from 'eslint-plugin-hookwise/runtime'; ${script('hooks', FIRST + OTHER)}`,
  ],
  invalid: [
    { code: script('acf', FIRST + OTHER), errors: [{ messageId: 'throws', ...at(2, 32) }] },
    {
      code: script('acf', `${FIRST} function more() { ${OTHER} } more();`),
      errors: [{ messageId: 'throws', ...at(2, 32) }],
    },
    {
      code: script('elementor.hooks', `API.addAction('ready', paint, 20); ${FIRST}`),
      errors: [{ messageId: 'throws', ...at(2, 44) }],
    },
    {
      code: script('acf', FIRST),
      options: [{ check: 'all' }],
      errors: [{ messageId: 'mayThrow', ...at(2, 32) }],
    },
  ],
});

test.each([
  ["require __DIR__ . '/later.php';", HERE],
  ["if ( is_admin() ) require __DIR__ . '/later.php';", ''],
  ["add_action( 'admin_init', function () { require __DIR__ . '/later.php'; } );", ''],
])('a victim in another file must be loaded on every request: %s', (load, mark) =>
  expectMarked({
    'plugin.php': once(`${REMOVE} ${mark}`, `${others(5)} ${load}`),
    'later.php': `<?php ${others(20)}`,
  }),
);
