// Serves requests of every kind, with and without the plugins and under two themes, and records each.
import fs from 'node:fs';
import path from 'node:path';
import { REQUESTS } from '../site/site.mjs';

const VARIANTS = {
  front: [{}, { query: 'p=1', loggedIn: true }],
  admin: [{}, { script: 'wp-admin/edit.php' }],
  ajax: [{}, { query: 'action=heartbeat', loggedIn: false }],
  rest: [{}],
  login: [{}],
  cron: [{}],
};

/** Each file does something, which shows when it loads. */
const LOADED = "add_action('probe', '__return_true');";
const LOOP = 'while (have_posts()) { the_post(); the_title(); the_content(); }';

const FILES = {
  'mu-plugins/probe-a.php': `<?php ${LOADED} add_filter('pre_get_ready_cron_jobs', '__return_empty_array');`,
  'mu-plugins/probe-b.php': '<?php',
  'plugins/a-probe.php': `<?php /* Plugin Name: A */ ${LOADED}`,
  'plugins/z-probe.php': '<?php /* Plugin Name: Z */',
  'themes/probe-classic/header.php': '<?php wp_head(); wp_body_open();',
  'themes/probe-classic/footer.php': '<?php wp_footer();',
  'themes/probe-classic/index.php': `<?php get_header(); ${LOOP} rewind_posts(); ${LOOP} get_footer();`,
  'themes/probe-block/templates/index.html': '<!-- wp:post-content /-->',
  'themes/probe-block/theme.json': '{"version":3}',
};
const THEMES = ['probe-classic', 'probe-block'];

/** WordPress has no hook for an add or a removal, so the site's copy is made to tell of them. */
function instrument(site) {
  const file = path.join(site.root, 'wp-includes/plugin.php');
  const tell = (type, args) =>
    `$& class_exists('RequestLog', false) && RequestLog::change('${type}', ${args});`;
  const text = fs
    .readFileSync(file, 'utf8')
    .replace(/^function add_filter\(.*\{/m, tell('add', '...func_get_args() + [2 => 10, 1]'))
    .replace(/^function remove_filter\(.*\{/m, tell('remove', '...func_get_args() + [2 => 10]'));
  fs.writeFileSync(file, text);
}

async function recordAll(site, withPlugins) {
  const recorded = [];
  const before = path.join(import.meta.dirname, 'RequestLog.php');
  for (const theme of THEMES) {
    await site.run(`switch_theme('${theme}-child');`);
    // The first requests after a change do work that is done once only.
    for (const request of [REQUESTS.front, REQUESTS.admin]) await site.request(request);
    for (const [kind, variants] of Object.entries(VARIANTS)) {
      for (const variant of variants) {
        await site.request({ ...REQUESTS[kind], ...variant, before });
        const { events, counts } = JSON.parse(fs.readFileSync(path.join(site.work, 'request.json'), 'utf8'));
        if (counts.wp_redirect)
          throw new Error(`The ${kind} request ${JSON.stringify(variant)} was redirected.`);
        recorded.push({
          kind,
          withPlugins,
          counts,
          events: events.filter(({ hook }) => !hook.includes('probe')),
        });
      }
    }
  }
  return recorded;
}

/** `plugins` are the main files of the plugins, which the site holds already. */
export async function recordOn(site, plugins) {
  const activate = (file) =>
    site.run(`if ($error = activate_plugin('${file}')) throw new Exception(print_r($error, true));`);
  instrument(site);
  for (const [name, text] of Object.entries(FILES)) site.write(name, text);
  for (const theme of THEMES) {
    site.write(`themes/${theme}/style.css`, `/*\nTheme Name: ${theme}\n*/`);
    site.write(`themes/${theme}-child/style.css`, `/*\nTheme Name: ${theme}-child\nTemplate: ${theme}\n*/`);
    for (const folder of [theme, `${theme}-child`])
      site.write(`themes/${folder}/functions.php`, `<?php ${LOADED}`);
  }
  await site.install();
  for (const file of ['a-probe.php', 'z-probe.php']) await activate(file);
  const bare = await recordAll(site, false);
  for (const file of plugins) await activate(file);
  return [...bare, ...(await recordAll(site, true))];
}
