import { describe, expect, test } from 'vitest';
import { plugin } from '../../src/plugin';
import { expectMarked, lint, suggested } from '../support/project';
import { testRule } from '../support/rule-tester';

const RUNTIME = "import * as hooks from 'eslint-plugin-hookwise/runtime';";
const OTHER_RULES = Object.keys(plugin.rules).filter((name) => name !== 'no-reentrant-dispatch');
const LOOPS = '// expect: no-reentrant-dispatch';
const only = {
  config: [{ rules: Object.fromEntries(OTHER_RULES.map((name) => [`hookwise/${name}`, 'off'])) }],
};

/** A callback on 'save' with this body, and this beside it. */
const onSave = (body, beside = '', options = '') => `${RUNTIME} ${beside}
async function onSave(post, depth) { ${body}
}
export const handle = hooks.addAction('save', onSave${options});`;

describe('on the runtime', () => {
  test('gives the chain of calls, and suggests the options that end it', async () => {
    const [message] = await lint(`${RUNTIME}
function insert(post) { hooks.doAction('save', post); }
function copy(post) { insert(post); }
hooks.addAction('save', copy, 5);`);
    expect(message).toMatchObject({ line: 3, column: 23, endColumn: 35 });
    expect(message.message).toContain(
      "`copy` runs on 'save' (index.tsx:4) and fires it again: insert() → doAction() (index.tsx:2) → 'save'.",
    );
    expect(suggested(message).map((text) => text.split('\n').at(-1))).toEqual([
      "hooks.addAction('save', copy, { priority: 5, reentrant: false });",
      "hooks.addAction('save', copy, { priority: 5, once: true });",
    ]);
  });

  test.each([
    ['a bare dispatch', "hooks.doAction('save', post);"],
    ['firstResult', "hooks.firstResult('save', post);"],
    ['a parallel dispatch', "await wait(); await hooks.doActionParallel('save', post);"],
    ['a scope', "hooks.createScope(hooks).doAction('save', post);"],
    [
      'a test of a field that the copy lacks',
      "if (post.copy) return; hooks.doAction('save', { id: post.id });",
    ],
    ['a list that holds the new argument', "if ([1, 2].includes(depth)) hooks.doAction('save', post, 2);"],
    ['a line on the console', "if (post.draft) { console.log(post); hooks.doAction('save', post); }"],
    [
      'a test that was made before it ran',
      "if (turn) hooks.doAction('save', post);",
      'const turn = takeTurn();',
    ],
    [
      'a test of a trimmed text',
      "if (post.title.trim().toLowerCase().endsWith('a')) hooks.doAction('save', post);",
    ],
    ['a prefix that the new argument has', "if (depth.startsWith('a')) hooks.doAction('save', post, 'ab');"],
    ['collect', "hooks.collect('save', post);"],
    ['an awaited dispatch', "await wait(); await hooks.doActionAsync('save', post);"],
    ['a mere if', "if (post.published) hooks.doAction('save', post);"],
    ['a test of a setting', "if (!isEnabled()) return; hooks.doAction('save', post);"],
    [
      'a test of what a copy keeps',
      "if (!post.published) return; hooks.doAction('save', { ...post, copy: true });",
    ],
    ['a test that the new argument passes', "if (depth === 0) return; hooks.doAction('save', post, 1);"],
    ['a test that the hook has callbacks', "if (hooks.hasAction('save')) hooks.doAction('save', post);"],
    ['a local flag', "let busy = false; if (busy) return; busy = true; hooks.doAction('save', post);"],
    [
      'a flag set too late',
      "if (busy) return; hooks.doAction('save', post); busy = true;",
      'let busy = false;',
    ],
    [
      'a flag cleared too soon',
      "if (busy) return; busy = true; busy = false; hooks.doAction('save', post);",
      'let busy;',
    ],
    ['a flag that nothing tests', "busy = true; hooks.doAction('save', post);", 'let busy = false;'],
    ['an unhook that comes after', "hooks.doAction('save', post); handle.remove();"],
    ['an unhook of another hook', "hooks.removeAction('load', onSave); hooks.doAction('save', post);"],
    ['the removal of something else', "removeItem(1); hooks.doAction('save', post);"],
    [
      'super',
      'new B().put();',
      "class A { put() { hooks.doAction('save'); } } class B extends A { put() { this.more(); } more() { super.put(); } }",
    ],
    ['forEach', "[1, 2].forEach(() => hooks.doAction('save', post));"],
    ['a function called on the spot', "(() => hooks.doAction('save', post))();"],
    [
      'a helper that is given the name',
      "fire('save', post);",
      'const fire = (name, x) => hooks.doAction(name, x);',
    ],
    [
      'a helper that is given the work',
      "run(() => hooks.doAction('save', post));",
      'function run(work) { work(); }',
    ],
    [
      'a method',
      'store.put(post);',
      "class Store { put(x) { this.#tell(x); } #tell(x) { hooks.doAction('save', x); } } const store = new Store();",
    ],
    [
      'an object method',
      'store.put(post);',
      "const store = { put(x) { this.tell(x); }, tell(x) { hooks.doAction('save', x); } };",
    ],
    ['a constructor', 'new Post();', "class Post { constructor() { hooks.doAction('save', this); } }"],
    ['work inside withFilter', "hooks.withFilter('x', String, () => hooks.doAction('save', post));"],
    ['a switch', "switch (post.type) { case 'a': case 'b': hooks.doAction('save', post); }"],
    ['try and finally', "try { return work(); } finally { hooks.doAction('save', post); }"],
  ])('finds re-entry past %s', (_, body, beside) => expectMarked(onSave(`${body} ${LOOPS}`, beside), only));

  const FLAGS = [
    [
      'a flag',
      "if (busy) return; busy = true; try { hooks.doAction('save', post); } finally { busy = false; }",
      'let busy = false;',
    ],
    [
      'a flag around the dispatch',
      "if (!busy) { busy = true; hooks.doAction('save', post); busy = false; }",
      'let busy;',
    ],
    [
      'a flag on an object',
      "if (state.busy) return; lock(state); hooks.doAction('save', post);",
      'const state = { busy: false }; function lock(s) { s.busy = true; }',
    ],
    [
      'a flag in helpers',
      "if (isBusy()) return; setBusy(); hooks.doAction('save', post);",
      'let b = false; const isBusy = () => b; const setBusy = () => { b = true; };',
    ],
    [
      'a flag in the helper that dispatches',
      'save(post);',
      "let saving = false; function save(x) { if (saving) return; saving = true; hooks.doAction('save', x); saving = false; }",
    ],
    ['a counter', "if (++level > 3) return; hooks.doAction('save', post);", 'let level = 0;'],
    [
      'a set',
      "if (seen.has(post)) return; seen.add(post); hooks.doAction('save', post);",
      'const seen = new Set();',
    ],
    [
      'a stack',
      "if (stack.length) return; stack.push(1); hooks.doAction('save', post);",
      'const stack = [];',
    ],
    ['a mark on the argument', "if (post.done) return; post.done = true; hooks.doAction('save', post);"],
    ['didAction', "if (hooks.didAction('save') > 1) return; hooks.doAction('save', post);"],
    [
      'an unhook',
      "hooks.removeAction('save', onSave); hooks.doAction('save', post); hooks.addAction('save', onSave);",
    ],
    [
      'a function taken from its handle',
      "stop(); hooks.doAction('save', post);",
      'const stop = handle.remove;',
    ],
    [
      'the state of a package',
      "if (state.busy) return; setBusy(true); hooks.doAction('save', post);",
      "import { state, setBusy } from 'store';",
    ],
    ['its handle', "handle.remove(); hooks.doAction('save', post);"],
    ['removeAllActions', "hooks.removeAllActions('save'); hooks.doAction('save', post);"],
    ['once', "hooks.doAction('save', post);", '', ', { once: true }'],
    ['reentrant: false', "hooks.doAction('save', post);", '', ', { reentrant: false }'],
    ['unknown options', "hooks.doAction('save', post);", '', ', options'],
    [
      'a signal',
      "stop.abort(); hooks.doAction('save', post);",
      'const stop = new AbortController();',
      ', { signal: stop.signal }',
    ],
    [
      'a call that only sounds like logging',
      "if (session.isGuest()) { session.login(); hooks.doAction('save', post); }",
    ],
    [
      'reentrant: false, before any await',
      "await hooks.doActionAsync('save', post);",
      '',
      ', { reentrant: false }',
    ],
    ['opposite tests', 'if (post.a) put(post);', "function put(x) { if (!x.a) hooks.doAction('save', x); }"],
    ['a global that unseen code sets', "if (window.busy) return; setBusy(); hooks.doAction('save', post);"],
    ['a part of an unseen object', "if (post.dirty) { post.model.flush(); hooks.doAction('save', post); }"],
    ['a timer', "setTimeout(() => hooks.doAction('save', post));"],
    ['an event handler', "button.addEventListener('click', () => hooks.doAction('save', post));"],
    ['a promise', "load().then(() => hooks.doAction('save', post));"],
    ['an await', "await wait(); hooks.doAction('save', post);"],
    ['a generator', 'steps();', "function* steps() { hooks.doAction('save'); }"],
    ['the filter of the same name', "hooks.applyFilters('save', post);"],
    ['another registry', "other.doAction('save', post);", 'const other = hooks.createHooks();'],
    ['dead code', "return; hooks.doAction('save', post);"],
    [
      'a helper that is told not to',
      'put(post, true);',
      "function put(x, quiet = false) { if (!quiet) hooks.doAction('save', x); }",
    ],
  ];
  test.each(FLAGS)('is silent with %s, also when strict', (_, ...parts) =>
    expectMarked(onSave(...parts), { ...only, strict: true }),
  );

  test.each([
    ['a changed argument', "if (depth > 0) hooks.doAction('save', post, depth - 1);"],
    ['a mark on a copy', "if (post.copy) return; hooks.doAction('save', { ...post, copy: true });"],
    ['a dropped argument', "if (depth) hooks.doAction('save', post);"],
    ['a test of `arguments`', "if (!arguments[1]) hooks.doAction('save', post, 1);"],
    [
      'a mark that unseen code may make',
      "if (post.done) return; markDone(post); hooks.doAction('save', post);",
    ],
    ['a walk down a tree', "for (const child of post.children) hooks.doAction('save', child);"],
    ['a question that names an action', "if (shouldRetry()) hooks.doAction('save', post);"],
    ['a question that may get another answer', "if (takeTurn()) hooks.doAction('save', post);"],
  ])('leaves %s to strict', async (_, body) => {
    await expectMarked(onSave(body));
    await expectMarked(onSave(`${body} ${LOOPS}`), { strict: true });
  });

  test('reports an unhook at the wrong priority, and the loop that it leaves', () =>
    expectMarked(
      onSave(
        `hooks.removeAction('save', onSave); // expect: no-priority-mismatch\n hooks.doAction('save'); ${LOOPS}`,
        '',
        ', 20',
      ),
    ));

  test('follows a cycle of hooks, which one guard anywhere breaks', async () => {
    const cycle = (mark, options) => `${RUNTIME}
      function a() { hooks.doAction('b'); } ${mark}
      function b() { hooks.applyFilters('c', 1); } ${mark}
      function c(n) { hooks.doAction('a'); return n; } ${mark}
      hooks.addAction('a', a); hooks.addAction('b', b); hooks.addFilter('c', c${options});`;
    const [first] = await expectMarked(cycle(LOOPS, ''));
    expect(first.message).toContain(
      "doAction() → 'b' → applyFilters() (index.tsx:3) → 'c' → doAction() (index.tsx:4) → 'a'",
    );
    await expectMarked(cycle('', ', { once: true }'));
  });

  test('follows a long chain, and ends on helpers that call each other', () => {
    const chain = Array.from({ length: 200 }, (_, n) => `function h${n}() { h${n + 1}(); h0(); }`).join(' ');
    return expectMarked(onSave(`h0(); ${LOOPS}`, `${chain} function h200() { hooks.doAction('save'); }`));
  });

  test('understands lists, withArgs, withAction, bound methods and fromWordPress', () =>
    expectMarked(`${RUNTIME}
      const again = () => hooks.doAction('two'); ${LOOPS}
      hooks.addAction(['one', 'two'], again);
      const tagged = (tag) => hooks.doAction('three'); ${LOOPS}
      export const a = hooks.addAction('three', hooks.withArgs(tagged, ['x']));
      hooks.withAction('four', () => hooks.doAction('four'), work); ${LOOPS}
      export class Editor {
        hooks = hooks.createHooks();
        constructor() { this.handle = this.hooks.addAction('five', this.save.bind(this)); }
        save() { this.hooks.doAction('five'); } ${LOOPS}
      }
      const editor = hooks.fromWordPress(wp.hooks, 'my/plugin');
      export const b = editor.addAction('six', () => wp.hooks.doAction('six')); ${LOOPS}`));

  test('reports in the file of the callback, wherever it is added and whatever it calls', () =>
    expectMarked({
      'main.js': `${RUNTIME} import handler from './handlers/copy-post.js'; hooks.addAction('save', handler);`,
      'handlers/copy-post.js': `import { insert } from '../db.js';\nexport default (post) => insert(post); ${LOOPS}`,
      'db.js': `${RUNTIME} export function insert(post) { hooks.doAction('save', post); }`,
    }));
});

describe('in @wordpress/hooks', () => {
  const callback = (body) => `const { addAction, removeAction, doAction, doingAction } = wp.hooks;
    function resave(id) { ${body}
    }
    addAction('saved', 'my/resave', resave);`;

  test.each([
    `removeAction('saved', 'my/resave'); doAction('saved', id);\n addAction('saved', 'my/resave', resave); ${LOOPS}`,
    `removeAction('saved', 'my/resave'); work();\n addAction('saved', 'my/resave', resave, 20); ${LOOPS}`,
    `if (doingAction('saved')) doAction('saved', id); ${LOOPS}`,
    "removeAction('saved', 'my/resave'); doAction('saved', id);",
    "removeAction('saved', 'my/resave'); doAction('saved', id); setTimeout(() => addAction('saved', 'my/resave', resave));",
  ])('%s', (body) => expectMarked(callback(body)));
});

describe('in PHP', () => {
  const on = (hook, body, beside = '') => `<?php ${beside}
    function cb( $id, $post = null, $update = null ) { ${body}
      return $id; }
    add_action( '${hook}', 'cb', 10, 3 );`;
  const UPDATE = "wp_update_post( array( 'ID' => $id, 'menu_order' => 1 ) );";

  test.each([
    ['save_post', UPDATE],
    ['save_post_book', UPDATE],
    ['post_updated', UPDATE],
    ['wp_after_insert_post', UPDATE],
    ['publish_post', UPDATE],
    ['save_post', "wp_update_post( [ 'ID' => $post->ID ] );"],
    ['save_post', "$post->post_title = 'x'; wp_update_post( $post );"],
    ['save_post', "$data = [ 'ID' => $id ]; $data['post_title'] = 'x'; wp_update_post( $data );"],
    [
      'save_post',
      `if ( defined( 'DOING_AUTOSAVE' ) && DOING_AUTOSAVE ) return $id; if ( ! current_user_can( 'edit_post', $id ) ) return $id; ${UPDATE}`,
    ],
    [
      'save_post',
      `if ( ! isset( $_POST['n'] ) || ! wp_verify_nonce( $_POST['n'], 'a' ) ) return $id; ${UPDATE}`,
    ],
    [
      'save_post',
      `if ( 'book' !== get_post_type( $id ) || 'publish' !== $post->post_status ) return $id; ${UPDATE}`,
    ],
    ['save_post', `if ( ! $update ) return $id; ${UPDATE}`],
    ['save_post', `if ( 'publish' === get_post_status( $id ) ) ${UPDATE}`],
    ['save_post', `if ( get_option( 'sort_books' ) && get_post_meta( $id, 'kind', true ) ) ${UPDATE}`],
    ['save_post', `$busy = false; if ( $busy ) return $id; $busy = true; ${UPDATE}`],
    [
      'save_post',
      "if ( wp_is_post_revision( $id ) ) return $id; wp_insert_post( [ 'post_title' => 'log' ] );",
    ],
    ['save_post_book', "wp_insert_post( [ 'post_type' => 'book' ] );"],
    ['save_post', "call_user_func( 'touch_it', $id );", `function touch_it( $id ) { ${UPDATE} }`],
    [
      'save_post',
      'Books::touch( $id );',
      `trait T { static function touch( $id ) { ${UPDATE} } } class Books { use T; }`,
    ],
    ['save_post_book', "wp_update_post( [ 'ID' => (int) $id ] );"],
    ['save_post', "$p = get_post( $id ); if ( 'book' === $p->post_type ) wp_update_post( $p );"],
    ['transition_post_status', "if ( 'publish' === $id ) wp_update_post( [ 'ID' => $update->ID ] );"],
    ['pre_get_posts', "$q = new WP_Query( [ 'p' => 1 ] );"],
    ['posts_where', "$q = new \\WP_Query( [ 'p' => 1 ] );"],
    ['the_content', "$id .= apply_filters( 'the_content', $other );"],
    ['the_title', '$id = get_the_title( $post );'],
    ['option_blogname', "$id = get_option( 'blogname' );"],
    ['updated_option', "update_option( 'stamp', microtime() );"],
    ['profile_update', "wp_update_user( [ 'ID' => $id ] );"],
    ['my_event', 'do_action( current_action(), $id );'],
    ['my_event', "do_action_ref_array( 'my_event', array( $id ) );"],
  ])('finds %s with %s', (hook, body, beside) => expectMarked(on(hook, `${body} ${LOOPS}`, beside)));

  test.each([
    ['save_post', `remove_action( current_filter(), __FUNCTION__ ); ${UPDATE}`],
    ['save_post', `unhook(); ${UPDATE}`, "function unhook() { remove_action( 'save_post', 'cb' ); }"],
    ['save_post', `remove_all_actions( 'save_post' ); ${UPDATE}`],
    [
      'save_post',
      `static $done = array(); if ( isset( $done[ $id ] ) ) return $id; $done[ $id ] = true; ${UPDATE}`,
    ],
    ['save_post', `static $done = []; if ( in_array( $id, $done ) ) return $id; $done[] = $id; ${UPDATE}`],
    ['save_post', `global $busy; if ( $busy ) return $id; $busy = true; ${UPDATE}`],
    ['save_post', `if ( ! empty( $GLOBALS['busy'] ) ) return $id; $GLOBALS['busy'] = 1; ${UPDATE}`],
    [
      'save_post',
      `if ( S::$busy ) return $id; S::$busy = true; ${UPDATE}`,
      'class S { static $busy = false; }',
    ],
    ['save_post', `if ( defined( 'BUSY' ) ) return $id; define( 'BUSY', true ); ${UPDATE}`],
    [
      'save_post',
      `if ( get_post_meta( $id, 'done', true ) ) return $id; update_post_meta( $id, 'done', 1 ); ${UPDATE}`,
    ],
    ['save_post', `if ( get_transient( "lock_$id" ) ) return $id; set_transient( "lock_$id", 1 ); ${UPDATE}`],
    ['save_post', `if ( ! isset( $_POST['n'] ) ) return $id; unset( $_POST['n'] ); ${UPDATE}`],
    ['save_post', `if ( did_action( 'save_post' ) > 1 ) return $id; ${UPDATE}`],
    ['save_post', `if ( $update ) return $id; ${UPDATE}`],
    ['save_post', "if ( $update ) return $id; wp_insert_post( [ 'ID' => $id ] );"],
    ['save_post', "if ( $post->post_title !== 'x' ) wp_update_post( [ 'ID' => $id, 'post_title' => 'x' ] );"],
    [
      'save_post',
      "if ( 'draft' !== get_post_status( $id ) ) wp_update_post( [ 'ID' => $id, 'post_status' => 'draft' ] );",
    ],
    ['save_post', "if ( 'book' === get_post_type( $id ) ) wp_insert_post( [ 'post_type' => 'log' ] );"],
    ['save_post', "if ( $parent = wp_is_post_revision( $id ) ) wp_update_post( [ 'ID' => $parent ] );"],
    ['save_post', "wp_update_post( [ 'ID' => wp_get_post_parent_id( $id ) ] );"],
    ['save_post', "update_post_meta( $id, 'k', 1 ); wp_schedule_single_event( time(), 'later' );"],
    ['save_post_book', "wp_insert_post( [ 'post_type' => 'log' ] );"],
    ['publish_post', "wp_update_post( [ 'ID' => $id, 'post_status' => 'draft' ] );"],
    ['wp_after_insert_post', "wp_update_post( [ 'ID' => $id ], false, false );"],
    ['pre_get_posts', 'if ( $id->is_main_query() ) get_posts();'],
    ['pre_get_posts', "if ( $id->get( 'inner' ) ) return $id; get_posts( [ 'inner' => 1 ] );"],
    ['posts_where', 'get_posts();'],
    ['save_post', `global $wp_filter; unset( $wp_filter['save_post'] ); ${UPDATE}`],
    [
      'the_content',
      "global $wp_current_filter; if ( ! in_array( 'get_the_excerpt', $wp_current_filter ) ) $id .= get_the_excerpt();",
    ],
    ['the_content', 'if ( has_excerpt() ) $id .= get_the_excerpt();'],
    ['pre_option_x', "if ( is_main_site() ) return $id; switch_to_blog( 1 ); $id = get_option( 'x' );"],
    [
      'transition_post_status',
      "if ( 'publish' === $id && 'publish' !== $post ) wp_update_post( [ 'ID' => $update->ID ] );",
    ],
    [
      'save_post',
      "if ( ! get_post_meta( $id, 'done' ) ) wp_update_post( [ 'ID' => $id, 'meta_input' => [ 'done' => 1 ] ] );",
    ],
    ['post_link', "$id = get_permalink( get_option( 'shop_page' ) );"],
    ['updated_option', "update_option( 'changed', 'yes' );"],
    ['update_option', "if ( 'mine' === $id ) update_option( 'other', 1 );"],
    ['gettext', "if ( 'mine' !== $update ) $id = __( 'x', 'mine' );"],
  ])('is silent on %s with %s', (hook, body, beside) => expectMarked(on(hook, body, beside)));

  test('comes to an end on chains and switches too deep to follow', () => {
    const chain = Array.from(
      { length: 990 },
      (_, n) => `function f${n}( $x ) { if ( $x ) { foreach ( $x as $y ) { f${n + 1}( $x ); } } }`,
    );
    const switches = `${'switch ( $x ) { case 1: a(); case 2: b(); case 3: c(); case 4: '.repeat(20)} ${'}'.repeat(20)}`;
    return expectMarked(`<?php ${chain.join(' ')} function f990() { do_action( 'a' ); } add_action( 'a', 'f0' );
      function g( $x ) { ${switches} return $x; } add_filter( 'b', 'g' );`);
  });

  test('follows a cycle through WordPress', () =>
    expectMarked(`<?php
      function to_user( $id ) { wp_update_user( [ 'ID' => 1 ] ); } ${LOOPS}
      function to_post( $id ) { wp_update_post( [ 'ID' => 2 ] ); } ${LOOPS}
      add_action( 'save_post', 'to_user' );
      add_action( 'profile_update', 'to_post' );`));

  test("follows a method of the object that the hook's dispatch passes", () =>
    expectMarked(`<?php
      class Mail { function get( $key ) { return apply_filters( 'mail_field', '', $key, $this ); } }
      function sign( $value, $key, $mail ) { return $value . $mail->get( 'from' ); } ${LOOPS}
      add_filter( 'mail_field', 'sign', 10, 3 );`));

  test('knows a flag that is raised where the callback is added', () =>
    expectMarked(`<?php class Setting {
      private $previewed = false;
      function preview() { $this->previewed = true; add_filter( 'option_menu', [ $this, 'filter' ] ); }
      function filter( $menu ) { return $this->previewed ? $menu : get_option( 'menu' ); }
    }`));

  test('lets an object that is made in the add unhook itself', () =>
    expectMarked(`<?php class Sync {
      function save( $id ) { remove_action( 'save_post', [ $this, __FUNCTION__ ] ); ${UPDATE} }
    }
    add_action( 'save_post', [ new Sync(), 'save' ] );`));
});

describe('members that run code', () => {
  const row = (method, read, mark = LOOPS) => `<?php
    class Row implements ArrayAccess { function ${method}( $key ) { return apply_filters( 'cell', 1, $key, $this ); } }
    function unit( $value, $key, $row ) { return ${read}; } ${mark}
    add_filter( 'cell', 'unit', 10, 3 );`;

  test.each([
    ['offsetGet', "$row['unit']"],
    ['__get', "$row->{ $key . '_unit' }"],
    ['__call', '$row->unit()'],
  ])('follows %s', (method, read) => expectMarked(row(method, read), only));

  test.each([
    ['offsetGet', "isset( $row['unit'] )"],
    ['offsetGet', '$row->unit'],
    ['offsetGet', "'unit' === $key ? $value : $row['unit']"],
  ])('is silent on %s with %s', (method, read) => expectMarked(row(method, read, ''), only));

  test('leaves a repeated isset to strict, as PHP does not ask __isset twice', async () => {
    const source = (mark) =>
      row('__isset', 'isset( $row->unit )', mark).replace(
        'function __isset',
        'function __get( $k ) {} function __isset',
      );
    await expectMarked(source(''), only);
    await expectMarked(source(LOOPS), { ...only, strict: true });
  });

  test('follows a helper that takes an array or an object, to a method that subclasses override', () =>
    expectMarked(
      `<?php
      class Item {
        function __get( $key ) { return $this->arg( $key ); }
        function arg( $key ) {
          $key = (string) $key;
          $special = [ 'options' => 'options' ];
          if ( isset( $special[ $key ] ) ) { return $this->{ $special[ $key ] }(); }
          return apply_filters( 'item_arg', '', $key, $this );
        }
        function options() { return get_option( 'items' ); }
      }
      class Book extends Item { function arg( $key ) { return parent::arg( $key ); } }
      function pick( $key, $from, $how = [] ) {
        $how = (object) array_merge( [ 'cast' => false ], (array) $how );
        if ( is_array( $from ) ) { $found = $from[ $key ]; } elseif ( is_object( $from ) ) { $found = $from->$key; } else { $found = fetch( $key ); }
        return $how->cast ? recast( $found ) : $found;
      }
      function local( $value, $key, $item ) {
        if ( 0 !== strpos( $key, 'label' ) || ! pick( 'translate', pick( 'options', $item ) ) ) { return $value; }
        return pick( $key . '_fr', $item ); ${LOOPS}
      }
      add_filter( 'item_arg', 'local', 10, 3 );`,
      only,
    ));

  test('passes on the arguments that a callback gathers', () =>
    expectMarked(
      `<?php function relay() { call_user_func_array( 'sort_book', func_get_args() ); } ${LOOPS}
      function sort_book( $id ) { wp_update_post( [ 'ID' => $id ] ); }
      add_action( 'save_post_book', 'relay' );`,
      only,
    ));
});

test("leaves out another hook's callback that is added only for a while", () =>
  expectMarked(
    `<?php function a() { do_action( 'b' ); } add_action( 'a', 'a' );
    function b() { do_action( 'a' ); } ${LOOPS}
    function import() { add_action( 'b', 'b' ); run(); remove_action( 'b', 'b' ); }`,
    only,
  ));

test('reports a callback alike however many others its file holds', async () => {
  const chain = Array.from({ length: 150 }, (_, n) => `function h${n}() { h${n + 1}(); }`).join(' ');
  const others = Array.from({ length: 300 }, (_, n) => `add_action( 'e${n}', 'h150' );`).join(' ');
  await expectMarked(
    `<?php ${chain} function h150() { do_action( 'a' ); } ${others}
    function start() { h0(); } add_action( 'a', 'start' ); ${LOOPS}`,
    only,
  );
});

const ADD = "import { addAction, doAction, doActionAsync } from 'eslint-plugin-hookwise/runtime';\n";

/** An error on the first `text` in a snippet's last line. */
function errorAt(code, text, messageId, suggestions = []) {
  const lines = code.split('\n');
  const column = lines.at(-1).indexOf(text) + 1;
  const place = { line: lines.length, column, endLine: lines.length, endColumn: column + text.length };
  return { code, errors: [{ messageId, ...place, suggestions }] };
}

testRule('no-reentrant-dispatch', 'ts', {
  valid: [
    `${ADD}addAction('a', () => doAction('b'));`,
    `${ADD}addAction('a', (n) => n > 0 && doAction('a', n - 1));`,
  ],
  invalid: [
    errorAt(`${ADD}addAction('a', () => doAction('a'));`, "doAction('a')", 'loops', [
      {
        messageId: 'notReentrant',
        output: `${ADD}addAction('a', () => doAction('a'), { reentrant: false });`,
      },
      { messageId: 'once', output: `${ADD}addAction('a', () => doAction('a'), { once: true });` },
    ]),
    errorAt(
      `${ADD}addAction('a', async () => { await wait(); await doActionAsync('a'); }, { reentrant: false });`,
      "doActionAsync('a')",
      'loops',
    ),
    errorAt(
      "wp.hooks.addAction('a', 'my/f', f);\nfunction f() { wp.hooks.addAction('a', 'my/f', f); }",
      "wp.hooks.addAction('a', 'my/f', f)",
      'readds',
    ),
  ],
});

testRule('no-reentrant-dispatch', 'php', {
  valid: ["<?php add_action( 'a', function ( $n ) { if ( $n ) do_action( 'a', 0 ); } );"],
  invalid: [
    errorAt("<?php add_action( 'a', function () { do_action( 'a' ); } );", "do_action( 'a' )", 'loops'),
    {
      ...errorAt(
        "<?php add_action( 'a', function ( $n ) { if ( $n ) do_action( 'a', 0 ); } );",
        "do_action( 'a', 0 )",
        'conditional',
      ),
      options: [{ check: 'all' }],
    },
    errorAt("<?php add_shortcode( 'a', function () { the_content(); } );", 'the_content()', 'renders'),
    errorAt(
      "<?php class R { function __get( $k ) { return apply_filters( 'a', $this ); } }\nadd_filter( 'a', fn( R $r ) => $r->unit );",
      '$r->unit',
      'rereads',
    ),
  ],
});

test('a cache that is empty makes a lasting callback loop, but may be full by the time of a temporary one', () => {
  const code = (removal, mark) => `<?php class App { static $dir; }
    function dir_of() { if ( empty( App::$dir ) ) { App::$dir = apply_filters( 'dir', '' ); } return App::$dir; }
    function avatar_dir() { return dir_of() . '/avatars'; } ${mark}
    function upload() { add_filter( 'dir', 'avatar_dir' ); work(); ${removal} }`;
  return Promise.all([
    expectMarked(code('', '// expect: no-reentrant-dispatch')),
    expectMarked(code("remove_filter( 'dir', 'avatar_dir' );", '')),
  ]);
});
