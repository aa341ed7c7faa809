import { expect, test } from 'vitest';
import { expectMarked, suggested } from '../support/project';

const SHORT = '// expect: valid-accepted-args';

test.each([
  ["add_action( 'a', 'two' );", "add_action( 'a', 'two', 10, 2 );"],
  ["add_action( 'a', 'two', 5 );", "add_action( 'a', 'two', 5, 2 );"],
  ["add_action( 'a', 'two', 5, 0 );", "add_action( 'a', 'two', 5, 2 );"],
  ["add_action( 'a', callback: 'two' );", "add_action( 'a', callback: 'two', accepted_args: 2 );"],
  ["add_action( 'a', fn( $a, $b, $c ) => 1, 10, 2 );", "add_action( 'a', fn( $a, $b, $c ) => 1, 10, 3 );"],
  ["add_action( 'a', two( ... ) );", "add_action( 'a', two( ... ), 10, 2 );"],
  ["add_action( 'a', new Invokable() );", "add_action( 'a', new Invokable(), 10, 2 );"],
  ["add_filter( 'a', 'wp_kses' );", "add_filter( 'a', 'wp_kses', 10, 2 );"],
  ["add_action( 'wp_footer', 'two', 10, 2 );"],
  ["do_action( 'mine', 1 ); add_action( 'mine', 'two', 10, 2 );"],
])('reports %s', async (add, mended) => {
  const [message] = await expectMarked({
    'lib.php': '<?php function two( $a, $b ) {} class Invokable { function __invoke( $a, $b ) {} }',
    'main.php': `<?php ${add} ${SHORT}`,
  });
  expect(suggested(message)).toEqual(mended ? [`<?php ${mended} ${SHORT}`] : []);
});

test('accepts optional parameters, spare arguments and unknown counts', () =>
  expectMarked(`<?php function two( $a, $b ) {}
    add_action( 'a', function ( $a, $b = null, ...$more ) {} );
    add_action( 'a', function () {}, 10, 5 );
    add_action( 'a', 'two', 10, $count );
    add_action( 'init', function ( $empty ) {} );
    add_action( 'save_post', 'two', 10, 99 );
    do_action_ref_array( 'mine', $args ); add_action( 'mine', 'two', 10, 2 );`));

test("goes by the project's own definition of a function that WordPress also has", () =>
  expectMarked("<?php function wp_kses( $only ) { return $only; } add_filter( 'a', 'wp_kses' );"));

test('applies on the runtime when acceptedArgs is given', async () => {
  const [message] = await expectMarked(`import { addAction, withArgs } from 'eslint-plugin-hookwise/runtime';
    function two(a, b) {} function lax(a, b?, c = 1) {}
    addAction('a', two, { acceptedArgs: 1 }); ${SHORT}
    addAction('a', two);
    addAction('a', lax, { acceptedArgs: 1 });
    export const handle = addAction('a', withArgs(two, [1]), { acceptedArgs: 1 });`);
  expect(suggested(message)[0]).toContain("addAction('a', two, { acceptedArgs: 2 });");
});
