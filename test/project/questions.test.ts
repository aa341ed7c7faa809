// Each question that the project answers from words or outlines must still lead to every file that matters.
import { expect, test } from 'vitest';
import { MAX_ADDING_SCRIPTS_READ, MAX_BYSTANDER_CHARS, MAX_DECLARING_FILES } from '../../src/util/limits';
import { BIN, node } from '../cli/support';
import { expectMarked, makeProject } from '../support/project';

const IMPORT = "import { addFilter } from '@wordpress/hooks';";
const many = (amount, make) => Object.fromEntries(Array.from({ length: amount + 1 }, (_, n) => make(n)));

test('among many adding scripts, a callback is found under the name that a module passes it on by', () =>
  expectMarked({
    ...many(MAX_ADDING_SCRIPTS_READ, (n) => [
      `other${n}.js`,
      `${IMPORT} addFilter('a${n}', 'my/a', (v) => v);`,
    ]),
    'mark.js': 'export function mark(title) { log(title); } // expect: require-filter-return',
    'all.js': "export { mark as star } from './mark.js';",
    'on.js': `${IMPORT} import { star } from './all.js'; addFilter('title', 'my/star', star);`,
  }));

test("a method is found that a distant subclass adds as $this's", () =>
  expectMarked({
    'base.php':
      '<?php namespace Shop; class Base { function mark( $title ) { log_it( $title ); } } // expect: require-filter-return',
    'middle.php': '<?php namespace Shop\\Parts; use Shop\\Base as Root; class Middle extends Root {}',
    'leaf.php':
      "<?php class Leaf extends \\Shop\\Parts\\MIDDLE { function on() { add_filter( 'the_title', [ $this, 'mark' ] ); } }",
  }));

test.each([
  ['no subclass', '', ' // expect: no-priority-mismatch'],
  ['a distant subclass', 'const LATE = 10;', ''],
  ["a subclass's trait", 'use Early;', ''],
])('a constant that %s overrides', (_, body, mark) =>
  expectMarked({
    ...many(MAX_DECLARING_FILES, (n) => [
      `other${n}.php`,
      `<?php namespace Other${n}; class Base {} class A extends Base { const LATE = 1; }`,
    ]),
    'base.php': `<?php class Base { const LATE = 20; function run() {}
      function on() { add_action( 'a', [ $this, 'run' ], static::LATE ); }
      function off() { remove_action( 'a', [ $this, 'run' ] ); } }${mark}`,
    'middle.php': '<?php class Middle extends Base {} trait Early { const LATE = 10; }',
    'leaf.php': `<?php class Leaf extends Middle { ${body} }`,
  }),
);

test('the command checks a large component that adds through other modules', () => {
  const root = makeProject({
    'add.js': `${IMPORT} export function add() { addFilter('title', 'my/a', (v) => v); }`,
    'start.js': "import { add } from './add.js'; export function start() { add(); }",
    'some.js': "export { start } from './start.js';",
    'all.js': "export * from './some.js';",
    'view.jsx': `import { start } from './all.js'; export function View() { start(); return <p />; }\n${'// Filler.\n'.repeat(MAX_BYSTANDER_CHARS / 10)}`,
  });
  expect(node(root, [BIN]).stdout).toMatch(/view\.jsx\n.*no-leaked-registration/);
});
