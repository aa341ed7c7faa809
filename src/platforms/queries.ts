/** What a query tells its hooks about itself, as that follows from the call that starts it. */
import type { Evaluator } from '../evaluation/evaluator';
import { truthOf } from '../evaluation/operators';
import { freshUnknown, listOf, literal, stringOf, type Value } from '../evaluation/values';
import { ArrayArgument } from './array-arguments';
import type { CallArguments, Passed, PlatformInvocation } from './invocations';

/** What `get_posts` asks for unless it is told otherwise. */
const GET_POSTS_DEFAULTS = new Map([
  ['post_type', literal('post')],
  ['suppress_filters', literal(true)],
]);
/** WordPress gives these a value of its own, or works them out from others. */
const FILLED_IN =
  /^(?:post_status|post__(?:not_)?in|posts_per_page|numberposts|nopaging|paged|order(?:by)?|fields|no_found_rows|ignore_sticky_posts|(?:cat|tag|tax|term|author|search|cache|update|lazy|comments)\w*)$/;
/** The hooks that see a query before WordPress and other callbacks have set more of its variables. */
const BEFORE_THE_QUERY = /^(?:parse_query|pre_get_posts)$/;
/** The place of the list of taxonomies among the arguments of a term query's hooks. */
const TAXONOMIES_AT = new Map([
  ['get_terms', 1],
  ['get_terms_args', 1],
  ['get_terms_defaults', 1],
  ['terms_clauses', 1],
  ['get_terms_orderby', 2],
]);

function isPostQuery({ name, facts, receiver }: PlatformInvocation): boolean {
  return name === 'get_posts'
    ? !receiver
    : /^(?:__construct|query)$/.test(name) && facts.mayFire('pre_get_posts');
}

/** `new WP_Query()` waits for its `query()`. */
export function isIdleQuery(call: PlatformInvocation): boolean {
  const { name, args, facts } = call;
  if (name !== '__construct' || !args || !facts.fires.some(({ hook }) => hook.startsWith('pre_get_')))
    return false;
  const [given] = args;
  if (given?.kind === 'collection') return !given.shared && !given.rest && given.entries.size === 0;
  return !given || truthOf(given) === false;
}

function postQuery(evaluator: Evaluator, { name, args = [] }: PlatformInvocation, hook: string): Passed {
  const given = new ArrayArgument(evaluator, args[0] ?? listOf([]));
  const variable = (key: string | undefined): Value => {
    if (key === undefined) return freshUnknown();
    const found = given.find(key) ?? (name === 'get_posts' ? GET_POSTS_DEFAULTS.get(key) : undefined);
    const isFilledIn = FILLED_IN.test(key) || !BEFORE_THE_QUERY.test(hook);
    return found ?? (isFilledIn ? freshUnknown() : literal(''));
  };
  const entries = new Map(given.names.map((key) => [key, () => variable(key)]));
  const variables: Value = { kind: 'collection', id: freshUnknown().id, entries, rest: freshUnknown() };
  const isSearch = truthOf(variable('s')) ? literal(true) : undefined;
  const answers = new Map([
    ['is_main_query', literal(false)],
    ['is_search', isSearch],
  ]);
  return {
    value: freshUnknown(),
    isNew: true,
    member: (key) => (key === 'query_vars' || key === 'query' ? variables : answers.get(key)),
    answer: (method, [key, fallback]) =>
      method === 'get' && !fallback ? variable(stringOf(key)) : answers.get(method),
  };
}

function taxonomiesOf(evaluator: Evaluator, { name, args = [] }: PlatformInvocation): Value | undefined {
  const [first = listOf([]), second] = args;
  const named = (): Value | undefined => new ArrayArgument(evaluator, first).find('taxonomy');
  let given: Value | undefined;
  if (name === 'wp_get_object_terms') given = second;
  else if (name === 'get_categories') given = named() ?? literal('category');
  else if (name === 'get_terms') given = stringOf(first) ? first : named();
  const held = given && evaluator.resolve(given);
  return stringOf(held) ? listOf([held!]) : held?.kind === 'collection' ? given : undefined;
}

/** What one of a query's hooks is given at a position, where that is the query or a part of it. */
export function passedByQuery(
  { evaluator, platform, call }: CallArguments,
  hook: string,
  index: number,
): Passed | undefined {
  if (!call.args) return undefined;
  if (isPostQuery(call) && platform.hook(hook)?.classes[index] === 'WP_Query')
    return postQuery(evaluator, call, hook);
  const taxonomies = TAXONOMIES_AT.get(hook) === index ? taxonomiesOf(evaluator, call) : undefined;
  return taxonomies && { value: taxonomies };
}
