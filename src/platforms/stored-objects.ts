/** Posts, users and orders: which one a value stands for, and what its fields are after a save. */
import type { Evaluator } from '../evaluation/evaluator';
import { freshUnknown, holderOf, literal, stringOf, type Value } from '../evaluation/values';
import { methodKey, propertyKey } from '../languages/member-keys';
import type { Platform } from './platform';

const KEEPS_THE_SUBJECT = /^(?:absint|intval|get_post)$/;
const ID_KEY = propertyKey('php', 'ID');
const ID_GETTER = methodKey('php', 'get_id');
const POST_PROPERTY = /^\$(post_\w+|menu_order|comment_status)$/;
/** The functions that read one field of the post that they are given. */
const FIELD_READERS = new Map([
  ['get_post_type', 'post_type'],
  ['get_post_status', 'post_status'],
  ['get_the_title', 'post_title'],
  ['has_excerpt', 'post_excerpt'],
]);
/** What `wp_insert_post` gives a post unless it is told otherwise. */
const NEW_POST = new Map([
  ['post_type', literal('post')],
  ['post_status', literal('draft')],
  ['post_parent', literal(0)],
]);
/** Every save sets these. */
const TIMESTAMP = /^post_modified/;

/** One field of a stored object. With no `subject`, it is the current post's. */
export interface FieldRead {
  subject?: Value;
  field: string;
}

/** The id or object that a value comes down to: `$id` for `get_post( (int) $id )->ID`. */
export function subjectOf(platform: Platform, value: Value): Value {
  if (value.kind !== 'unknown') return value;
  const [first, second] = value.operands;
  let inner: Value | undefined;
  if (value.from === 'other' && stringOf(first) === 'int') inner = second;
  else if (value.from === 'member' && stringOf(second) === ID_KEY) inner = first;
  else if (value.call && holderOf(first)) {
    inner = methodKey('php', value.call.name ?? '') === ID_GETTER ? holderOf(first) : undefined;
  } else if (value.call) {
    const name = value.call.name?.toLowerCase() ?? '';
    const loads = platform.function(value.call.constructs ? `${name}::__construct` : name)?.loads;
    inner = loads === '0' || KEEPS_THE_SUBJECT.test(name) ? second : undefined;
  }
  return inner ? subjectOf(platform, inner) : value;
}

/** Reads `$post->post_type`, `get_post_type( $id )` and `get_post_field( 'post_type', $id )` alike. */
export function fieldReadBy(value: Value): FieldRead | undefined {
  if (value.kind !== 'unknown') return undefined;
  const [first, second, third] = value.operands;
  if (value.from === 'member') {
    const field = POST_PROPERTY.exec(stringOf(second) ?? '')?.[1];
    return field ? { subject: first, field } : undefined;
  }
  const name = value.call?.callee.kind === 'name' ? (value.call.name ?? '') : '';
  const field = name === 'get_post_field' ? stringOf(second) : FIELD_READERS.get(name);
  return field ? { subject: name === 'get_post_field' ? third : second, field } : undefined;
}

/** The answers that hold for a post that somebody saves on purpose. */
export function answerForASave(name: string): Value | undefined {
  return name === 'wp_is_post_revision' || name === 'wp_is_post_autosave' ? literal(false) : undefined;
}

/** Whether a function answers alike for a post and for one that the same request has just inserted. */
export function isAlikeForANewPost(name: string): boolean {
  return name === 'current_user_can' || name === 'get_post';
}

/** What a save is given: an array of fields, or an object with some of its fields changed. */
export class SavedFields {
  private readonly given = new Map<string, () => Value>();
  /** No other field is written. */
  readonly isComplete: boolean;

  /** `isStored` tells whether a value is the saved object as it was loaded. */
  constructor(evaluator: Evaluator, fields: Value | undefined, isStored: (value: Value) => boolean) {
    const held = fields && evaluator.resolve(fields);
    const rest = held?.kind === 'collection' ? held.rest : fields;
    for (const [key, value] of held?.kind === 'collection' ? held.entries : []) {
      this.given.set(key.replace(/^\$/, ''), value);
    }
    this.isComplete = fields !== undefined && (!rest || isStored(rest));
  }

  get names(): string[] {
    return [...this.given.keys()];
  }

  get(field: string): Value | undefined {
    return this.given.get(field)?.();
  }

  /** A field after an update. Missing where it stays as it was. */
  updated(field: string): Value | undefined {
    const stays = field === 'post_type' || (this.isComplete && !TIMESTAMP.test(field));
    return field === 'ID' ? undefined : (this.get(field) ?? (stays ? undefined : freshUnknown()));
  }

  inserted(field: string): Value {
    return this.get(field) ?? ((this.isComplete && NEW_POST.get(field)) || freshUnknown());
  }
}
