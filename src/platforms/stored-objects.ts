/** Posts, users and orders: which one a value stands for, and what its fields are after a save. */
import type { Evaluator } from '../evaluation/evaluator';
import { truthOf } from '../evaluation/operators';
import {
  derived,
  freshUnknown,
  holderOf,
  isNullish,
  literal,
  numberOf,
  stringOf,
  type Unknown,
  type Value,
} from '../evaluation/values';
import { MAX_VALUE_DEPTH } from '../util/limits';
import { ArrayArgument } from './array-arguments';
import type { Platform } from './platform';

const KEEPS_THE_SUBJECT = /^(?:absint|intval|get_post|get_object_vars)$/;
const SUBJECT_METHODS = /^(?:get_id|to_array)$/i;
const ID_KEY = /^\$?(?:ID|term_id|comment_ID)$/;
const CASTS = /^(?:int|string|array|object)$/;
const POST_FIELD = /^(\$?)(post_\w+|menu_order|comment_status)$/;
/** The functions that read one field of the post that they are given. */
const FIELD_READERS = new Map([
  ['get_post_type', 'post_type'],
  ['get_post_status', 'post_status'],
  ['get_the_title', 'post_title'],
  ['has_excerpt', 'post_excerpt'],
  ['wp_get_post_parent_id', 'post_parent'],
]);
/** What `wp_insert_post` gives a post unless it is told otherwise. */
const NEW_POST = new Map([
  ['post_type', literal('post')],
  ['post_status', literal('draft')],
  ['post_parent', literal(0)],
]);
/** WordPress gives these back as numbers, and the other fields as text. */
const NUMERIC = /^(?:post_parent|menu_order|parent)$/;
/** Every save sets these. */
const TIMESTAMP = /^post_modified/;
/** A draft gets these when it is published. */
const SET_ON_PUBLISHING = ['post_name', 'post_date', 'post_date_gmt'];

/** One field of a stored object. With no `subject`, it is the current post's. */
export interface FieldRead {
  subject?: Value;
  field: string;
}

/** What a test asks to be set, and the truth that the test then has: `$id` and false for `null === $id`. */
function askedToBeSet(test: Value): [asked: Value, truth: boolean] {
  if (test.kind !== 'unknown') return [test, true];
  const isComparison = test.from === '===' || test.from === '==';
  const [a, b] = test.operands as [Value, Value];
  const negated = test.from === '!' ? a : isComparison && (isNullish(b) ? a : isNullish(a) && b);
  if (!negated) return [test, true];
  const [asked, truth] = askedToBeSet(negated);
  return [asked, !truth];
}

function innerSubject(platform: Platform, value: Unknown): Value | undefined {
  const { from, call } = value;
  const [first, second, third] = value.operands;
  if (from === 'other') return CASTS.test(stringOf(first) ?? '') ? second : undefined;
  if (from === 'member') return ID_KEY.test(stringOf(second) ?? '') ? first : undefined;
  if (!call) return undefined;
  if (holderOf(first)) return SUBJECT_METHODS.test(call.name ?? '') ? holderOf(first) : undefined;
  const name = call.name?.toLowerCase() ?? '';
  if (name === 'get_user_by') return /^id$/i.test(stringOf(second) ?? '') ? third : undefined;
  const loads = platform.function(call.constructs ? `${name}::__construct` : name)?.loads;
  return loads === '0' || KEEPS_THE_SUBJECT.test(name) ? second : undefined;
}

/** The id or object that a value comes down to: `$id` for `get_post( (int) $id )->ID`. */
export function subjectOf(platform: Platform, value: Value): Value {
  const inner = value.kind === 'unknown' && innerSubject(platform, value);
  return inner ? subjectOf(platform, inner) : value;
}

/** An empty value, or a property of a new object that its constructor has left unset. */
function namesNothing(value: Value): boolean {
  const holder = holderOf(value);
  return truthOf(value) === false || (holder?.kind === 'instance' && holder.madeBy !== undefined);
}

/**
 * The same for a value that is known to name an object, as that of a save does. It sees through
 * `is_object( $post ) ? $post->ID : $post`, `$valid ? $id : 0` and `$id ?: get_the_ID()`.
 */
export function namedSubject(platform: Platform, value: Value, depth = 0): Value {
  const subject = subjectOf(platform, value);
  if (subject.kind !== 'unknown' || depth > MAX_VALUE_DEPTH) return subject;
  const inner = (each: Value): Value => namedSubject(platform, each, depth + 1);
  const [test, ...arms] = subject.operands as [Value, Value, Value];
  if (subject.from === '||' || subject.from === '??') return inner(test);
  if (subject.from !== '?:') return subject;
  const [then, otherwise] = arms.map(inner) as [Value, Value];
  if (then.id === otherwise.id || namesNothing(otherwise)) return then;
  if (namesNothing(then)) return otherwise;
  const [asked, truth] = askedToBeSet(test);
  const taken = truth ? then : otherwise;
  return inner(asked).id === taken.id ? taken : subject;
}

/** `(array) $post`, or `get_object_vars( $post )`. */
function isMadeAnArray(value: Value | undefined): boolean {
  if (value?.kind !== 'unknown') return false;
  return value.from === 'other'
    ? stringOf(value.operands[0]) === 'array'
    : value.call?.name === 'get_object_vars';
}

/** Reads `$post->post_type`, `get_post_type( $id )` and `get_post_field( 'post_type', $id )` alike. */
export function fieldReadBy(value: Value): FieldRead | undefined {
  if (value.kind !== 'unknown') return undefined;
  const [first, second, third] = value.operands;
  if (value.from === 'member') {
    const [, isProperty, field] = POST_FIELD.exec(stringOf(second) ?? '') ?? [];
    return field && (isProperty || isMadeAnArray(first)) ? { subject: first, field } : undefined;
  }
  const name = value.call?.callee.kind === 'name' ? (value.call.name ?? '') : '';
  const field = name === 'get_post_field' ? stringOf(second) : FIELD_READERS.get(name);
  return field ? { subject: name === 'get_post_field' ? third : second, field } : undefined;
}

/** The object that a platform's dispatch loads for an id. */
export function objectFor(id: Value, likely: Unknown['likely']): Value {
  return { ...derived('other', [literal('object'), id]), likely };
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
export class SavedFields extends ArrayArgument {
  /** No other field is written. */
  readonly isComplete: boolean;

  /** `isStored` tells whether a value is the saved object as it was loaded. */
  constructor(
    evaluator: Evaluator,
    fields: Value = freshUnknown(),
    isStored: (value: Value) => boolean = () => false,
  ) {
    super(evaluator, fields);
    this.isComplete = this.rests.every(isStored);
  }

  /** The fields that are not given, and that the save may change all the same. */
  get implied(): string[] {
    return ['post_modified', ...(this.get('post_status') ? SET_ON_PUBLISHING : [])];
  }

  /** Whether it names a post to update. Missing where that cannot be told. */
  hasId(isPost: (value: Value) => boolean): boolean | undefined {
    const id = this.get('ID');
    if (id) return truthOf(id) !== false;
    return this.rests.some(isPost) || (this.isComplete ? false : undefined);
  }

  /** A field that the save gives, as it is read back: `'comment_approved' => 0` becomes `'0'`, and so does `'hold'`. */
  private stored(field: string): Value | undefined {
    const given = this.get(field);
    if (given?.kind !== 'literal') return given;
    const number = numberOf(given);
    if (number !== undefined && NUMERIC.test(field)) return literal(number);
    if (number !== undefined) return literal(String(given.value));
    return typeof given.value === 'string' && field !== 'comment_approved' ? given : freshUnknown();
  }

  /** A field after an update. Missing where it stays as it was. */
  updated(field: string): Value | undefined {
    const isImplied = TIMESTAMP.test(field) || this.implied.includes(field);
    const stays = field === 'post_type' || (this.isComplete && !isImplied);
    return ID_KEY.test(field) ? undefined : (this.stored(field) ?? (stays ? undefined : freshUnknown()));
  }

  inserted(field: string): Value {
    return this.stored(field) ?? ((this.isComplete && NEW_POST.get(field)) || freshUnknown());
  }
}
