/** What the platforms' functions read and write, so that a write on the way can be matched with a test. */
import type { Evaluator } from '../evaluation/evaluator';
import { operate } from '../evaluation/operators';
import { freshUnknown, literal, stringOf, type Value } from '../evaluation/values';
import { compareNames } from '../hooks/matching';
import { type FieldRead, SavedFields } from './stored-objects';

/** A part of the site's state. With no `key`, it is any part of the store. */
export interface Place {
  store: string;
  key?: Value;
  /** It lasts for one request, so that no write to the database reaches it. */
  inMemory?: boolean;
}

/** A call of a platform's function, or with a `receiver` of a method. The name is in lower case. */
export interface PlatformUse {
  name: string;
  args: readonly Value[];
  receiver?: Value;
  dropped?: boolean;
}

const EVERYTHING: Place = { store: '*' };
/** The site, user and language that WordPress answers for. */
const CONTEXT: Place = { store: 'context', inMemory: true };
const CURRENT_POST: Place = { store: 'current post', inMemory: true };
/** Only a call that says so changes a post's type, or a product's. */
const POST_TYPE: Place = { store: 'post type' };
const PRODUCT_TYPE: Place = { store: 'product type' };
/** Nor does any other change what a user may do. */
const ROLES: Place = { store: 'roles' };
const REGISTERED_TYPES: Place = { store: 'registered types', inMemory: true };
const DATABASE = 'wpdb';
/** The globals that say which query, site, user and language WordPress answers for. */
const OF_THE_CONTEXT = /^(?:wp_query|blog_id|switched|table_prefix|current_user|user_ID|locale)$/;

/** Stores by the words of a function's name, with the place of the key among its arguments. The first that fits wins. */
const STORES: [name: RegExp, store: string, key?: number][] = [
  [/metadata(?:_exists|_raw)?$/, 'meta', 2],
  [/author_meta$/, 'meta', 0],
  [/bloginfo$|(?:home|site)_url$/, 'options'],
  [/order_notes?$/, 'comments'],
  [/_meta$/, 'meta', 1],
  [/^(?:get|update|delete)_field$|_query_var$/, 'meta', 0],
  [/meta|post_custom|thumbnail|template_slug|_fields?$|_rows?$/, 'meta'],
  [/(?:option|transient|theme_mod)$|^wp_cache_/, 'options', 0],
  [/schedul/, 'schedule'],
  [/stick/, 'sticky'],
  [/term|categor|_tags?$/, 'terms'],
  [/user|role|email_exists/, 'users'],
  [/comment(?!s_open)/, 'comments'],
  [/post|page|permalink|attachment|children|query|product|order|^(?:get_)?the_(?!id$)|_open$/, 'posts'],
];
const KIND_OF_REQUEST = /^(?:is_admin|is_multisite|wp_doing_\w+)$/;
/** These answer from their arguments or from the request, whatever word of a store their name holds. */
const OF_THE_REQUEST =
  /^(?:is_(?!\w+_loaded$|sticky|post_publicly|user_member|object_in|super_admin)|get_current_|sanitize_|esc_|wp_kses|get_queried|get_post_type$)/;
const OF_REGISTERED_TYPES = /^(?:get_post_types$|get_post_type_object$|post_type_)/;
/** Any other function of no known store, such as `wp_verify_nonce` or `wp_unslash`, reads no table. */
const LOOKS_UP = /(?:^|_)(?:get|has(?!_shortcode)|have|is|exists|count|find|load)(?:_|$)/;
const OF_THE_CURRENT_POST = /^(?:get_the_|the_|has_|have_posts|get_post|get_permalink|get_field)/;
const OF_THE_CONTENT = /^(?:has_blocks?|get_the_content)$/;
const CHANGES_ROLES = /^(?:set|add|remove)_(?:role|cap|all_caps)$/;
/** ACF takes a field's key in place of its name. */
const FIELD_KEY = /^field_/;
const WRITES =
  /(?:^|_)(?:update|insert|add|set|delete|remove|(?:un)?trash|publish|create|new|(?:un|re)?schedule|save|calculate)(?:_(?!query_arg)|$)/;
/** A call whose result is dropped is made for a write, unless it prints or only fills a cache. */
const ONLY_READS = /^(?:get|is|has)_|^the_(?!row$|comment$)|^(?:esc_\w+)?_e$/;
const SWITCHES_CONTEXT = /^(?:switch_to_|restore_|wp_set_current_user$|query_posts$|wp_logout$)/;
const SWITCHES_POST = /^(?:setup_postdata|the_post|wp_reset_postdata)$/;
/** Where `wp_update_post` stores what is not a column of the post. */
const SAVED_ELSEWHERE = new Map([
  ['meta_input', 'meta'],
  ['page_template', 'meta'],
  ['tax_input', 'terms'],
  ['tags_input', 'terms'],
  ['post_category', 'terms'],
]);
/** The other setters write several properties, terms, or a column of the post. */
const SETS_ONE_PROPERTY =
  /^set_(?!(?:status|props|name|slug|featured|quantity|backorders|customer_id|shipping_class_id|\w*(?:address|description|_ids|attributes|visibility))$)/;
/** The getters of a product that read its terms. */
const READS_TERMS = /(?:_ids|shipping_class(?:_id)?|visibility|featured|attributes?)$/;
/** `get_the_author_meta( 'url' )` reads `user_url`. */
const SHORT_USER_FIELD = /^(?:login|nicename|email|url)$/;
const FILLER_WORD = /^(?:wp|wc|acf|get|set|is|has|the|add|to|of|in|by)$/;

function wordsOf(name: string): string[] {
  return name.split('_').filter((word) => word && !FILLER_WORD.test(word));
}

/** A function of no known store meets another that shares a word with it: `wp_script_is` and `wp_enqueue_script`. */
function placesNamed({ name, args }: PlatformUse): Place[] {
  const [, store, key] = STORES.find(([pattern]) => pattern.test(name)) ?? [];
  if (!store) return wordsOf(name).map((word) => ({ store: word }));
  const given = key === undefined ? undefined : args[key];
  const text = stringOf(given);
  if (name.endsWith('author_meta') && SHORT_USER_FIELD.test(text ?? ''))
    return placesOfUserField(`user_${text}`);
  return [{ store, key: text === '' || FIELD_KEY.test(text ?? '') ? undefined : given }];
}

/** The properties of an order or a product count as its meta, which is where many of them are stored. */
function readByMethod({ name, args: [key] }: PlatformUse): Place[] {
  if (name === 'get_id') return [];
  if (name === 'get_type' || name === 'is_type') return [PRODUCT_TYPE];
  if (/^(?:get|get_meta|meta_exists)$/.test(name)) return [{ store: 'meta', key }];
  if (!/^(?:get_(?!changes|data$|meta_data|posts)|has_status)/.test(name)) return [EVERYTHING];
  const named = wordsOf(name).flatMap((word) => {
    const like = operate('concat', [freshUnknown(), literal(word), freshUnknown()]);
    return ['meta', 'posts'].map((store) => ({ store, key: like }));
  });
  return READS_TERMS.test(name) ? [...named, { store: 'terms' }] : named;
}

function writtenByMethod({ name, args: [key] }: PlatformUse): Place[] {
  if (name === 'add_order_note') return [{ store: 'comments' }];
  if (name === 'save' || name === 'save_meta_data') return [{ store: 'meta', key: literal('modified') }];
  if (/^set$|_meta_data$/.test(name)) return [{ store: 'meta', key }];
  if (!SETS_ONE_PROPERTY.test(name)) return [EVERYTHING];
  // `set_regular_price` is read back from `_regular_price`, and from `_price`.
  const property = name.slice('set_'.length);
  const keys = [property, ...[property, ...wordsOf(property)].map((each) => `_${each}`)];
  return keys.map((each) => ({ store: 'meta', key: literal(each) }));
}

function placeOfField(field: string): Place {
  return field === 'post_type' ? POST_TYPE : { store: 'posts', key: literal(field) };
}

function writtenBySave(evaluator: Evaluator, [given]: readonly Value[]): Place[] {
  // `$post = get_post( $id ); $post->post_title = 'x'; wp_update_post( $post );`
  const isLoaded = (value: Value): boolean => value.kind === 'unknown' && value.call?.name === 'get_post';
  const fields = new SavedFields(evaluator, given, isLoaded);
  if (!fields.isComplete) return [{ store: 'posts' }];
  return [...fields.names, ...fields.implied].map((name) => {
    const store = SAVED_ELSEWHERE.get(name);
    return store ? { store } : placeOfField(name);
  });
}

/** Each field of a user is a column or a row of meta. */
function placesOfUserField(field: string): Place[] {
  const places = ['users', 'meta'].map((store) => ({ store, key: literal(field) }));
  return /^(?:roles?|caps|allcaps)$/.test(field) ? [ROLES, { store: 'users', key: literal('role') }] : places;
}

function writtenByUserSave(evaluator: Evaluator, [given]: readonly Value[]): Place[] {
  const { isComplete, names } = new SavedFields(evaluator, given);
  return isComplete ? names.flatMap(placesOfUserField) : [{ store: 'users' }, { store: 'meta' }];
}

/** Where a property of a loaded post or user is read from, if it is not one of a post's columns. */
export function placesOfProperty(className: string, property: string): Place[] | undefined {
  if (className === 'WP_User') return property === 'data' ? undefined : placesOfUserField(property);
  return className === 'WP_Post'
    ? [placeOfField(property), { store: 'meta', key: literal(property) }]
    : undefined;
}

export function isDatabase(value: Value | undefined): boolean {
  return value?.kind === 'unknown' && value.global === DATABASE;
}

export function placesRead(use: PlatformUse): Place[] {
  if (isDatabase(use.receiver)) return use.name === 'prepare' ? [] : [EVERYTHING];
  if (use.receiver) return readByMethod(use);
  if (KIND_OF_REQUEST.test(use.name)) return [];
  const context =
    OF_THE_CURRENT_POST.test(use.name) && use.args.length === 0 ? [CONTEXT, CURRENT_POST] : [CONTEXT];
  if (use.name === 'current_user_can') return [CONTEXT, ROLES];
  if (use.name === 'user_can') return placesOfUserField('role');
  if (OF_REGISTERED_TYPES.test(use.name)) return [...context, REGISTERED_TYPES];
  if (OF_THE_CONTENT.test(use.name)) return [...context, placeOfField('post_content')];
  // A post is there or not whatever its fields are, and each of those is read apart.
  if (OF_THE_REQUEST.test(use.name) || use.name === 'get_post') return context;
  const isLookUp = LOOKS_UP.test(use.name) || STORES.some(([pattern]) => pattern.test(use.name));
  return [...context, ...placesNamed(use).map((place) => ({ ...place, inMemory: !isLookUp }))];
}

export function placesOfField({ subject, field }: FieldRead): Place[] {
  return [...(subject ? [] : [CURRENT_POST]), placeOfField(field)];
}

/** Whether a value is `$_POST` or one of its kin, which functions leave alone. */
export function isOfTheRequest(value: Value | undefined): boolean {
  return value?.kind === 'unknown' && /^_(?!SESSION)/.test(value.global ?? '');
}

export function placeOfConstant(name: Value | undefined): Place {
  return { store: 'constants', key: name, inMemory: true };
}

export function placesOfGlobal(name: string | undefined): Place[] {
  return name === 'post' ? [CURRENT_POST] : OF_THE_CONTEXT.test(name ?? '') ? [CONTEXT] : [];
}

export function placesWritten(evaluator: Evaluator, use: PlatformUse): Place[] {
  const { name, receiver, dropped } = use;
  if (SWITCHES_POST.test(name)) return [CURRENT_POST];
  if (SWITCHES_CONTEXT.test(name)) return [CONTEXT];
  if (name === 'set_post_type') return [POST_TYPE];
  if (name.endsWith('_terms') && stringOf(use.args[2]) === 'product_type')
    return [PRODUCT_TYPE, { store: 'terms' }];
  if (/^(?:un)?register_post_type$|_post_type_support$/.test(name)) return [REGISTERED_TYPES];
  if (isDatabase(receiver)) return /^(?:get_|prepare$|esc_)/.test(name) ? [] : [EVERYTHING];
  if (!WRITES.test(name) && (!dropped || ONLY_READS.test(name))) return [];
  if (CHANGES_ROLES.test(name)) return [ROLES, EVERYTHING];
  if (receiver) return writtenByMethod(use);
  if (name === 'wp_update_user') return writtenByUserSave(evaluator, use.args);
  return /^wp_(?:update|insert)_post$/.test(name) ? writtenBySave(evaluator, use.args) : placesNamed(use);
}

/** Whether a place is data that any code may write, not the state of the request. */
export function isStored(place: Place): boolean {
  return !place.inMemory && place !== POST_TYPE && place !== PRODUCT_TYPE && place !== ROLES;
}

/** Whether a write leaves the same behind when it is made again. */
export function isRepeatable({ name, receiver }: PlatformUse): boolean {
  return !receiver && /^(?:wp_)?(?:update|set|delete)_/.test(name);
}

/** Whether a write answers as it did before. `update_option` gives false the second time. */
export function answersAlike({ name, receiver }: PlatformUse): boolean {
  return !receiver && /^wp_set_\w+_(?:terms|categories|tags)$/.test(name);
}

export function isCurrentPost(place: Place): boolean {
  return place === CURRENT_POST;
}

export function overlaps(read: Place, written: Place): boolean {
  if (read === EVERYTHING || written === EVERYTHING) return isStored(read) && isStored(written);
  if (read.store !== written.store) return false;
  return !read.key || !written.key || compareNames(read.key, written.key) !== 'different';
}

/** Whether a global is one of those in which WordPress keeps its callbacks and counts its dispatches. */
export function isHookTable(value: Value): boolean {
  return (
    value.kind === 'unknown' && /^wp_(?:filter|current_filter|actions|filters)$/.test(value.global ?? '')
  );
}
