/** Where in a request WordPress runs the code that its timelines leave out: computed hooks, pages and templates. */
import type { Moment, RequestKind } from './platform';

/** Such code runs at `moment` or later. */
export interface Landmark {
  moment: Moment;
  requests?: readonly RequestKind[];
  /** How a message says where the code is, if a hook's name does not. */
  label?: string;
}

function after(hook: string, request?: RequestKind, label?: string): Landmark {
  return { moment: { hook, after: true }, requests: request && [request], label };
}

const HOOKS: [RegExp, Landmark][] = [
  [/^wp_ajax_/, after('admin_init', 'ajax')],
  [/^(?:admin_post_|admin_action_|load-|add_meta_boxes)/, after('admin_init', 'admin')],
  [/^admin_(?:head|print_scripts|print_styles)-/, after('admin_enqueue_scripts', 'admin')],
  [/^admin_footer-/, after('admin_footer', 'admin')],
  [/^(?:get_footer|get_sidebar)$/, after('wp_head', 'front')],
  [/^(?:get_header|the_content|loop_start|loop_end)$/, after('wp_loaded')],
];

/** Takes a hook's name, or the start of one. */
export function landmarkOfHook(name: string): Landmark | undefined {
  return HOOKS.find(([pattern]) => pattern.test(name))?.[1];
}

export const PSEUDO_HOOKS = {
  activation: after('admin_init', 'admin', 'as a plugin is switched on or off'),
  // A block theme renders its content before the head, but a shortcode must work in a classic one too.
  shortcode: after('wp_head', 'front', 'in a shortcode'),
  block: after('wp_loaded', undefined, 'as a block renders'),
} as const;

const ADMIN_PAGE = after('all_admin_notices', 'admin', 'as an admin page renders');
const SUBMENUS = 'options management theme plugins users dashboard posts media pages comments'.split(' ');

/** The functions that take a callback which prints part of an admin page, and that argument's place. */
export const PAGE_CALLBACKS = new Map<string, [number, Landmark]>([
  ['add_menu_page', [4, ADMIN_PAGE]],
  ['add_submenu_page', [5, ADMIN_PAGE]],
  ...SUBMENUS.map((menu): [string, [number, Landmark]] => [`add_${menu}_page`, [4, ADMIN_PAGE]]),
]);

const TEMPLATE =
  /^(?:index|front-page|home|single|singular|page|archive|category|tag|taxonomy|author|date|search|404|header)\b/;

/** For a file beside a theme's `style.css`. `hasHead` says that it has printed the page's head by then. */
export function landmarkOfTemplate(fileName: string, hasHead: boolean): Landmark | undefined {
  const isBody = /^(?:footer|sidebar|comments)\b/.test(fileName);
  if (!isBody && !TEMPLATE.test(fileName)) return undefined;
  return after(isBody || hasHead ? 'wp_head' : 'template_include', 'front', 'in a template');
}

export const PRINTS_HEAD = new Set(['get_header', 'wp_head']);

/** The hooks on which a plugin or a theme usually sets itself up, in their order. Each passes nothing. */
export const SETUP_HOOKS = [
  'plugins_loaded',
  'after_setup_theme',
  'init',
  'wp_loaded',
  'admin_init',
  'template_redirect',
];
