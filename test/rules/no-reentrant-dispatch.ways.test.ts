// The ways from a PHP callback to its own hook that no single name spells out.
import { describe, expect, test } from 'vitest';
import { config, LOOPS, onHook, ONLY_BOOKS, UPDATE } from '../support/loops';
import { expectMarked } from '../support/project';

const check = (source) => expectMarked(typeof source === 'string' ? `<?php ${source}` : source, { config });

describe('objects that the callback makes', () => {
  const BOOK = `class Book { private $id;
    function __construct( $id ) { $this->id = absint( $id ); }
    static function find( $id ) { return get_post( $id ) ? new self( $id ) : false; }
    function save() { wp_update_post( [ 'ID' => $this->id ] ); } }`;
  const sorter = (members = '') => `class Sorter { private $busy = false; ${members}
    function run( $id ) { if ( $this->busy ) return; $this->busy = true; ${UPDATE} } }`;
  onHook('save_post', '$id, $post', {
    loops: [
      [`${ONLY_BOOKS} ( new Book( $id ) )->save();`, BOOK],
      [`${ONLY_BOOKS} $book = Book::find( $id ); if ( $book ) $book->save();`, BOOK],
      [
        `${ONLY_BOOKS} $book = false; foreach ( get_option( 'boxes' ) as $box ) { $book = new Book( $id ); } if ( $book ) $book->save();`,
        BOOK,
      ],
      ['( new Sorter() )->run( $id );', sorter()],
      [
        '$sorter = new Sorter( 1 ); $sorter->run( $id );',
        sorter('function __construct( $n ) { $this->n = $n; }'),
      ],
    ],
    silent: [
      [`${ONLY_BOOKS} ( new Book( $post->post_parent ) )->save();`, BOOK],
      [
        '( new Sorter() )->run( $id );',
        sorter('function __set( $k, $v ) { update_option( $k, $v ); }').replace('private $busy = false;', ''),
      ],
      ['static $sorter; $sorter = $sorter ?: new Sorter(); $sorter->run( $id );', sorter()],
      [
        "$sorter = wp_cache_get( 'a' ); if ( ! $sorter ) { $sorter = new Sorter(); wp_cache_set( 'a', [ $sorter ] ); } $sorter->run( $id );",
        sorter(),
      ],
      [
        '( new Sorter( $id ) )->run( $id );',
        sorter(
          'function __construct( $id ) { foreach ( get_post_meta( $id ) as $k => $v ) $this->$k = $v; }',
        ),
      ],
    ],
  });
});

describe('computed method names', () => {
  const api = (body) => `class Api { function save( $type, $id ) { ${body} }
    function save_post( $id ) { ${UPDATE} } function save_user( $id ) {} }`;
  const CALL = "call_user_func( [ $this, 'save_' . $type ], $id );";
  const STORED = "( new Api() )->save( get_option( 'type' ), $id );";
  onHook('save_post', '$id', {
    loops: [
      ["( new Api() )->save( 'post', $id );", api(CALL)],
      [STORED, api(`if ( in_array( $type, [ 'post', 'user' ] ) ) ${CALL}`)],
      [STORED, api(`$method = "save_$type"; if ( 'post' === $type ) $this->$method( $id );`)],
    ],
    silent: [
      ["( new Api() )->save( 'user', $id );", api(CALL)],
      [STORED, api(`if ( in_array( $type, [ 'user', 'term' ] ) ) ${CALL}`)],
      [STORED, api(CALL)],
    ],
  });
});

describe('subclasses', () => {
  const base = (method, members) => `abstract class Box {
    function __construct() { add_action( 'save_post', [ $this, '${method}' ] ); }
    ${members}
  }`;
  const RELAYS = 'function saved( $id ) { if ( $this->wants( $id ) ) $this->keep( $id ); }';
  const OPEN = 'function wants( $id ) { return true; } abstract function keep( $id );';

  test('a callback runs the methods of each subclass', async () => {
    const [{ message }] = await check(`${base('saved', `${OPEN} ${RELAYS} ${LOOPS}`)}
      class Quiet extends Box { function keep( $id ) {} }
      class Sorting extends Box { function keep( $id ) { ${UPDATE} } }`);
    expect(message).toContain('keep() → wp_update_post()');
  });

  test('the callback itself may be a subclass’s, in another file', () =>
    check({
      'box.php': `<?php ${base('keep', OPEN)}`,
      'sorting.php': `<?php class Sorting extends Box { function keep( $id ) { ${UPDATE} } } ${LOOPS}`,
    }));

  test.each([
    `function wants( $id ) { return ! get_post_meta( $id, 'a' ); } function keep( $id ) { update_post_meta( $id, 'a', 1 ); ${UPDATE} }`,
    `function keep( $id ) { remove_action( 'save_post', [ $this, 'saved' ] ); ${UPDATE} }`,
    `function __construct() {} function keep( $id ) { ${UPDATE} }`,
  ])('is silent for a subclass with %s', (members) =>
    check(`${base('saved', `${OPEN} ${RELAYS}`)} class Sorting extends Box { ${members} }`),
  );
});

describe('templates', () => {
  const project = (call, templates) => ({
    'functions.php': `<?php add_filter( 'the_content', function ( $content ) { ${call}
    } );`,
    ...Object.fromEntries(Object.entries(templates).map(([name, code]) => [name, `<?php ${code}`])),
  });
  const BOX = { 'parts/box.php': 'the_content();' };

  test.each(["include __DIR__ . '/parts/box.php';", "get_template_part( 'parts/box', 'book' );"])(
    'loops through %s',
    async (call) => {
      const [{ message }] = await check(project(`${call} ${LOOPS}`, BOX));
      expect(message).toContain('the_content() (parts/box.php:1)');
    },
  );

  test.each([
    ["require_once __DIR__ . '/parts/box.php';", BOX],
    ["get_template_part( 'parts/box', 'book' );", { ...BOX, 'parts/box-book.php': 'the_title();' }],
    ["get_template_part( 'parts/box', get_post_type() );", BOX],
    ["$whole = false; include __DIR__ . '/box.php';", { 'box.php': 'if ( $whole ) the_content();' }],
  ])('is silent with %s', (call, templates) => check(project(call, templates)));
});

describe('the hooks of one post type', () => {
  test('a computed type', () =>
    check(`function sort_it( $id ) { ${UPDATE} } ${LOOPS}
      function sort_parent( $id ) { wp_update_post( [ 'ID' => wp_get_post_parent_id( $id ) ] ); }
      foreach ( get_post_types() as $type ) {
        add_action( "save_post_$type", 'sort_it' );
        add_action( "save_post_$type", 'sort_parent' );
      }`));

  const status = (name) => `wp_update_post( [ 'ID' => $id, 'post_status' => '${name}' ] );`;
  const REGISTERED = "register_post_type( 'book' );";
  onHook('publish_book', '$id', {
    loops: [
      [UPDATE, REGISTERED],
      [status('publish'), REGISTERED],
    ],
    // With no such type, it is somebody's own event.
    silent: [
      [status('draft'), REGISTERED],
      ["wp_update_post( [ 'ID' => $id, 'post_type' => 'film' ] );", REGISTERED],
      status('publish'),
    ],
  });
  onHook('edit_attachment', '$id', {
    loops: [UPDATE],
    silent: ["wp_update_post( [ 'ID' => wp_get_post_parent_id( $id ) ] );"],
  });
});

describe('a hook that relays a save', () => {
  const project = (body, test = ONLY_BOOKS) => ({
    'relay.php': `<?php add_action( 'save_post', function ( $id, $post ) {
      ${test} do_action( 'book_saved', $id, $post ); ${body.includes(LOOPS) ? LOOPS : ''}
    }, 10, 2 );`,
    'sort.php': `<?php add_action( 'book_saved', function ( $id, $post ) { ${body}
    }, 10, 2 );`,
  });

  test('both callbacks are reported', () => check(project(`if ( $post->post_title ) ${UPDATE} ${LOOPS}`)));

  test.each([
    [`if ( ! $post->menu_order ) ${UPDATE}`, ONLY_BOOKS],
    [UPDATE, 'if ( $post->menu_order ) return;'],
    ["wp_update_post( [ 'ID' => $id, 'post_type' => 'film' ] );", ONLY_BOOKS],
    [
      "wp_update_post( [ 'ID' => get_option( 'index' ) ] );",
      "if ( 'book' !== get_post_type( $id ) ) return;",
    ],
    [`if ( ! $post->done ) { update_post_meta( $id, 'done', 1 ); ${UPDATE} }`, ONLY_BOOKS],
  ])('is silent with %s', (body, guard) => check(project(body, guard)));
});
