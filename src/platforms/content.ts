/** Shortcodes and blocks run while a post's content is rendered, so rendering that content again runs them again. */
import type { PseudoHook } from '../dialects/dialect';
import { holderOf, partsOf, stringOf, type Value } from '../evaluation/values';
import type { Platform } from './platform';
import { fieldReadBy, subjectOf } from './stored-objects';

/** The filter on which WordPress runs both shortcodes and blocks. */
export const CONTENT_FILTER = 'the_content';

/** The function that runs each kind by itself, which WordPress adds to that filter. */
export const RENDERERS: Partial<Record<PseudoHook['kind'], string>> = {
  shortcode: 'do_shortcode',
  block: 'do_blocks',
};

export const UNREGISTERS = /^(?:remove_shortcode|remove_all_shortcodes|unregister_block_type)$/;

/** These leave the shortcodes and blocks of a text in it. */
const KEEPS_MARKUP = /^(?:trim|wpautop|wp_kses_post)$/;

function isCurrentPost(platform: Platform, value: Value | undefined): boolean {
  const subject = value && subjectOf(platform, value);
  if (subject?.kind !== 'unknown') return !subject;
  if (subject.global === 'post') return true;
  // `$block->context['postId']`
  if (holderOf(subject)) return stringOf(subject.operands[1]) === 'postId';
  return /^(?:get_post|get_the_ID)$/.test(subject.call?.name ?? '') && subject.operands.length === 1;
}

/** Whether a text holds the whole content of the current post. */
export function holdsCurrentContent(platform: Platform, text: Value | undefined): boolean {
  if (text?.kind !== 'unknown') return false;
  if (text.from === 'concat') return partsOf(text).some((part) => holdsCurrentContent(platform, part));
  const [, first, , third] = text.operands;
  if (KEEPS_MARKUP.test(text.call?.name ?? '')) return holdsCurrentContent(platform, first);
  if (text.call?.name === 'get_the_content') return isCurrentPost(platform, third);
  const read = fieldReadBy(text);
  return read?.field === 'post_content' && isCurrentPost(platform, read.subject);
}
