// Runs on a real WordPress what the timing and self-removal rules judge, and compares.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { REQUESTS, Site } from '../scripts/platforms/site/site.mjs';
import { announceSkip, findOnPath } from './runtime/environment';
import { lint, suggested } from './support/project';

const CASES = path.join(import.meta.dirname, 'cases');
const wordpress = process.env.WORDPRESS_DIR ?? '/usr/share/wordpress';
const available =
  fs.existsSync(path.join(wordpress, 'wp-settings.php')) &&
  findOnPath('mariadb-install-db') !== undefined &&
  spawnSync('php', ['-r', 'exit(extension_loaded("mysqli") ? 0 : 1);']).status === 0;
if (!available) {
  const need = `php with mysqli, mariadb-server and WordPress in WORDPRESS_DIR (${wordpress})`;
  announceSkip('the timing cases on a running WordPress', need);
}

const INDEX = "<?php wp_head(); echo do_shortcode( '[fern]' ); wp_footer();";
const plugin = (code) => `<?php /* Plugin Name: Fern */\n${code}`;

describe.skipIf(!available)('on a running WordPress', { timeout: 180_000 }, () => {
  let site;
  let count = 0;

  /** Switches on these plugins and this theme, and no others. */
  function use(plugins, theme = 'plain', parent = theme) {
    const options = { active_plugins: plugins, stylesheet: theme, template: parent };
    return site.run(`foreach (json_decode('${JSON.stringify(options)}') as $k => $v) update_option($k, $v);`);
  }

  /** PHP caches files by the second of their last change, so each gets a new name. */
  function install(text) {
    const name = `fern-${++count}.php`;
    site.write(`plugins/${name}`, text);
    return name;
  }

  const page = async (request = REQUESTS.front) => (await site.request(request)).stdout;

  beforeAll(async () => {
    site = await Site.start(wordpress);
    site.write('themes/plain/style.css', '/* Theme Name: Plain */');
    site.write('themes/plain/index.php', INDEX);
    await site.install();
  }, 300_000);
  afterAll(() => site?.stop());

  describe.each([
    ['bad', false],
    ['good', true],
  ])('%s/', (side, works) => {
    const usePlugins = (name, ...others) =>
      use(
        [`${side}/plugin.php`, ...others].map((file) =>
          install(fs.readFileSync(path.join(CASES, name, file))),
        ),
      );

    test('php-add-after-hook-fired: the callback runs only if it is added in time', async () => {
      await usePlugins('php-add-after-hook-fired');
      expect((await site.run("echo json_encode(defined('MEADOW_EXTRAS'));")).stdout).toBe(String(works));
    });

    test("php-child-removes-before-parent: the parent's search box goes only once it has been added", async () => {
      site.copy(path.join(CASES, 'php-child-removes-before-parent/context/meadow'), 'themes/meadow');
      site.copy(path.join(CASES, 'php-child-removes-before-parent', side), `themes/${side}`);
      site.write('themes/meadow/index.php', '<?php get_header(); echo "page";');
      await use([], side, 'meadow');
      expect(await page()).toBe(works ? 'page' : '<form role="search"></form>page');
    });

    test('php-removal-before-deferred-add: the note goes only once it has been added', async () => {
      await usePlugins('php-removal-before-deferred-add', 'context/meadow-notes.php');
      const html = await page();
      expect(html).toContain('name="generator"');
      expect(html.includes('Ships in three days.')).toBe(!works);
    });

    test('php-self-removal-skips-next: the next priority runs only with a flag', async () => {
      await usePlugins('php-self-removal-skips-next', 'context/meadow-others.php');
      const { stdout } = await site.run(`$query = new WP_Query(['post_type' => 'post']);
        echo json_encode([$query->get('post_status'), $query->get('orderby'), $query->get('posts_per_page') === 3]);`);
      expect(JSON.parse(stdout)).toEqual(['publish', 'title', works]);
    });
  });

  /** Each snippet stands on a line of its own, and prints its number through `RAN` if it works. */
  async function compare(snippets, act) {
    const ran = (index) => `function () { fwrite( STDERR, '<ran ${index}>' ); }`;
    const text = plugin(snippets.map((each, index) => each.replace('RAN', ran(index))).join('\n'));
    const reported = new Set((await lint(text)).map(({ line }) => line - 2));
    const log = await act(install(text));
    expect(snippets.filter((_, index) => reported.has(index))).toEqual(
      snippets.filter((_, index) => !log.includes(`<ran ${index}>`)),
    );
    expect(reported.size).toBeGreaterThan(0);
  }

  const serving = (request) => async (name) => {
    await use([name]);
    return (await site.request(request)).stderr;
  };

  /** Every add to one of these hooks from a callback of one of them, around the priorities at which others nest. */
  function pairs(hooks) {
    return hooks.flatMap((running) =>
      [0, 1, 10].flatMap((at) =>
        hooks.flatMap((hook) =>
          (hook === running ? [0, 1, 10, 11] : [10]).map(
            (priority) =>
              `add_action( '${running}', function () { add_action( '${hook}', RAN, ${priority} ); }, ${at} );`,
          ),
        ),
      ),
    );
  }

  const SETUP = ['plugins_loaded', 'setup_theme', 'after_setup_theme', 'init', 'widgets_init', 'wp_loaded'];

  test('on the front end, exactly the adds that never run are reported', () =>
    compare(
      [
        ...pairs([
          ...SETUP,
          'wp',
          'template_redirect',
          'wp_head',
          'wp_enqueue_scripts',
          'wp_footer',
          'shutdown',
        ]),
        `add_shortcode( 'fern', function () { add_action( 'wp_enqueue_scripts', RAN ); return ''; } );`,
      ],
      serving(REQUESTS.front),
    ));

  test('in the admin, exactly the adds that never run are reported', () =>
    compare(
      [
        ...pairs([
          'init',
          'admin_menu',
          'admin_init',
          'admin_enqueue_scripts',
          'admin_head',
          'admin_notices',
        ]),
        ...['admin_init', 'admin_head'].map(
          (hook) => `add_action( 'load-settings_page_fern', function () { add_action( '${hook}', RAN ); } );`,
        ),
        ...['admin_notices', 'admin_footer'].map(
          (hook) =>
            `add_action( 'admin_menu', fn () => add_options_page( 'F', 'F', 'read', 'fern', function () { add_action( '${hook}', RAN ); } ) );`,
        ),
      ],
      serving({ ...REQUESTS.admin, script: 'wp-admin/options-general.php', query: 'page=fern' }),
    ));

  test('an activation callback runs only if the main file registers it', () =>
    compare(
      [
        'register_activation_hook( __FILE__, RAN );',
        "add_action( 'plugins_loaded', function () { register_activation_hook( __FILE__, RAN ); } );",
      ],
      async (name) => {
        await use([]);
        return (await site.run(`activate_plugin('${name}');`)).stderr;
      },
    ));

  /** A callback at priority 10 that removes itself, beside callbacks at these priorities. Prints those that run. */
  const selfRemoval = (priorities, rest = '') =>
    plugin(`function once() { echo 'once '; remove_action( 'fern', 'once' ); ${rest} }
      add_action( 'fern', 'once' );
      ${priorities.map((each) => `add_action( 'fern', function () { echo '${each} '; }, ${each} );`).join('\n')}`);

  async function dispatchTwice(text) {
    await use([install(text)]);
    return (await site.run("do_action('fern'); echo '| '; do_action('fern');")).stdout.trim();
  }

  test.each([
    [[5, 15, 20], '', '5 once 20 | 5 15 20', 15],
    [[15, 20], '', 'once 15 20 | 15 20'],
    [[5, 10, 15], '', '5 once 10 15 | 5 10 15'],
    [[5, 15], "add_action( 'fern', 'once' );", '5 once 15 | 5 once 15'],
    [[5, 15], "add_action( 'fern', 'once', 1 );", '5 once | once 5 15', 15],
  ])('a self-removal beside %j %s', async (priorities, rest, output, skipped?) => {
    const text = selfRemoval(priorities, rest);
    expect(await dispatchTwice(text)).toBe(output);
    const named = (await lint(text)).map(({ message }) => Number(/at priority (\d+)/.exec(message)?.[1]));
    expect(named).toEqual(skipped ? [skipped] : []);
  });

  test('the suggested flag runs the callback once, and skips nothing', async () => {
    const [message] = await lint(selfRemoval([5, 15]));
    expect(await dispatchTwice(suggested(message)[0])).toBe('5 once 15 | 5 15');
  });
});
