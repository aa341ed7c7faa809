import { describe, expect, test } from 'vitest';
import { markedCase } from '../support/marked-case';
import { expectMarked, lint, makeProject, engineFor } from '../support/project';
import { testRule } from '../support/rule-tester';

const OLD = "add_filter( 'block_categories', 'shop_groups' );";
const MARKED = "add_filter( «'block_categories'», 'shop_groups' );";
const FIRES = `function shop_total( $sum ) {
  $sum = apply_filters_deprecated( 'shop_sum', array( $sum ), '2.0', 'shop_total' );
  return apply_filters( 'shop_total', $sum );
}`;
const RUNTIME =
  "import { addAction, createHooks, deprecateHook, doAction } from 'eslint-plugin-hookwise/runtime';";

testRule('no-deprecated-hook', 'php', {
  valid: [
    "add_filter( 'block_categories_all', 'shop_groups' );",
    "remove_filter( 'block_categories', 'other_groups' ); has_filter( 'block_categories' );",
    `${OLD} add_filter( 'block_categories_all', 'shop_new_groups' );`,
    "add_filter( $is_new ? 'block_categories_all' : 'block_categories', 'shop_groups' );",
    "add_action( 'edit_tag_form_fields', 'f' ); add_action( 'post_tag_edit_form_fields', 'f' );",
    "add_action( 'wpmu_new_blog', 'f' ); add_action( 'wp_insert_site', 'f' );",
    "add_action( 'delete_blog', 'f' ); add_action( 'wp_uninitialize_site', 'f' );",
    `if ( version_compare( $GLOBALS['wp_version'], '5.8', '<' ) ) { ${OLD} }`,
    `if ( get_bloginfo( 'version' ) < 5.8 ) { ${OLD} }`,
    `function shop_hook() { if ( class_exists( 'WP_Block_Editor_Context' ) ) { return; } ${OLD} }`,
    `$is_old = ! function_exists( 'get_default_block_categories' ); if ( $is_old ) { ${OLD} }`,
    `function shop_is_old() { return ! is_wp_version_compatible( '5.8' ); }
     function shop_hook() { ${OLD} }
     if ( shop_is_old() ) { shop_hook(); }`,
    `apply_filters( 'block_categories', array() ); ${OLD}`,
    `${FIRES} apply_filters( 'shop_sum', 1 ); add_filter( 'shop_sum', 'f' );`,
    "apply_filters_deprecated( 'the_title', array( '' ), '2.0', 'shop_title' ); add_filter( 'the_title', 'f' );",
  ].map((code) => `<?php ${code}`),
  invalid: [
    markedCase(`<?php function shop_groups( $groups ) { return $groups; } ${MARKED}`, 'platform', [
      ['useInstead', 'block_categories', 'block_categories_all'],
    ]),
    // The replacement passes other arguments.
    markedCase(
      `<?php function shop_groups( $all, $post ) { return $post ? $all : []; } ${MARKED}`,
      'platform',
    ),
    markedCase("<?php add_action( «'wpmu_new_blog'», function ( $id ) { echo $id; } );", 'platform'),
    // These tests are not about the hook's version.
    ...[
      "class_exists( 'WooCommerce' )",
      "version_compare( PHP_VERSION, '8', '>=' )",
      "! function_exists( 'shop_other' )",
    ].map((test) => markedCase(`<?php if ( ${test} ) { function shop_other() {} ${MARKED} }`, 'platform')),
    markedCase(`<?php ${FIRES} add_filter( «'shop_sum'», 'f' );`, 'own', [
      ['useInstead', "'shop_sum', 'f'", "'shop_total', 'f'"],
    ]),
    markedCase(
      `<?php function shop_open() { _deprecated_hook( 'shop_start', '2.0', 'shop_open' ); do_action( 'shop_start' ); }
       add_action( «'shop_start'», 'f' );`,
      'own',
    ),
  ],
});

testRule('no-deprecated-hook', 'ts', {
  valid: [
    "wp.hooks.addFilter('blocks.BlockEdit', 'a/b', f); wp.hooks.addFilter('editor.BlockEdit', 'a/b', f);",
    "acf.addFilter('blocks.BlockEdit', f);",
    `${RUNTIME} createHooks().deprecateHook('save'); addAction('save', f);`,
  ],
  invalid: [
    markedCase("wp.hooks.addFilter(«'blocks.BlockEdit'», 'a/b', f);", 'removed', [
      ['useInstead', 'blocks.', 'editor.'],
    ]),
    markedCase(
      `${RUNTIME} deprecateHook('save', { replacement: 'saved' }); doAction('save', 1); doAction('saved', 1);
       addAction(«'save'», f);`,
      'own',
      [['useInstead', "'save', f", "'saved', f"]],
    ),
  ],
});

describe('in a project', () => {
  const messagesOf = async (source) => (await lint(source)).map(({ message }) => message);

  test("the message gives WordPress's version and the replacement", async () => {
    expect(await messagesOf("<?php add_action( 'edit_tag_form_fields', function () {} );")).toEqual([
      "WordPress has deprecated 'edit_tag_form_fields' since 3.0.0. Use '{…}_edit_form_fields'.",
    ]);
  });

  test.each([
    'do_action_deprecated( $old, array(), $version, $new );',
    '_deprecated_hook( $old, $version, $new );',
  ])('the version and the replacement are followed through a wrapper of %s', async (call) => {
    const files = {
      'fire.php': `<?php function shop_retire( $new, $version, $old ) { ${call} }\nshop_retire( 'shop_open', '2.0', 'shop_start' );`,
      'note.php': "<?php add_action( 'shop_start', function () {} );",
    };
    expect(await messagesOf(files)).toEqual([
      "'shop_start' is deprecated since 2.0 (fire.php:2). Use 'shop_open'.",
    ]);
  });

  test('the same callback may be on the replacement in another file', () =>
    expectMarked({
      'new.php':
        "<?php function shop_groups( $all ) { return $all; } add_filter( 'block_categories_all', 'shop_groups' );",
      'old.php': `<?php ${OLD}`,
    }));

  test("tests and shims may use the project's own deprecated hooks", () => {
    const add = "<?php add_filter( 'shop_sum', 'abs' );";
    return expectMarked({
      'total.php': `<?php ${FIRES}`,
      'tests/total.php': `${add} apply_filters( 'shop_sum', 1 );`,
      'deprecated-hooks.php': add,
      'cart.php': `${add} // expect: no-deprecated-hook`,
    });
  });

  test('a hook with no replacement is kept working by its own project, and is news to others', async () => {
    const add = "add_filter( 'shop_sum', 'abs' );";
    const root = makeProject({
      'shop/total.php': `<?php $sum = apply_filters_deprecated( 'shop_sum', array( 1 ), '2.0' ); ${add}`,
      'addon/plugin.php': `<?php ${add}`,
    });
    const countIn = async (folder, include) =>
      (await engineFor(`${root}/${folder}`, { settings: { include } }).lintFiles('.'))[0].messages.length;
    expect([await countIn('shop', []), await countIn('addon', ['../shop'])]).toEqual([0, 1]);
  });
});
