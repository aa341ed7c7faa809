/** What the name of a function or global says about it, for code that cannot be seen. */

/** Functions whose answer for the same arguments is settled for the whole request. */
export const CONSTANT_FOR_A_REQUEST =
  /^(?:is_(?!main_query$|sticky$|user_member|object_in)\w+|current_user_can|user_can|get_post_type|get_current_\w+|wp_(?:doing_\w+|verify_nonce|unslash|is_post_\w+)|check_\w+_referer|sanitize_\w+|absint|esc_\w+|in_the_loop|__|_x|use(?!State|Reducer)[A-Z]\w+|includes|startsWith|endsWith|test|trim|to\w+|isArray)$/;
/** Functions that read what is stored under a key, which only a write to that key changes. */
export const KEYED =
  /^(?:defined|get_\w*(?:option|transient|meta|metadata|theme_mod)|get_field|apply_filters|applyFilters|did_action|didAction)$/;
export const READS =
  /^(?:get|is|has|can|should|needs?|was|exists|contains|includes)(?:$|[_A-Z])|_(?:exists|enabled|active)$|^wp_get_/;
export const VOLATILE =
  /^(?:debug_backtrace|has_excerpt|func_\w+|\w*rand\w*|\w*time|next|prev|each|current|array_(?:pop|shift)|ob_\w+|file_exists|defined|has_(?:action|filter)|has(?:Action|Filter))$/;
/** What a post that is being saved on purpose is not. */
export const NEVER_FOR_A_SAVE = /^wp_is_post_(?:revision|autosave)$/;
/** After one of these, WordPress answers for another site, user, language or post. */
export const SWITCHES_CONTEXT = /^(?:switch_to_\w+|restore_\w+|wp_set_current_user|setup_postdata|the_post)$/;
export const ONLY_LOGS = /^(?:error_)?log|^(?:debug|trace|track|print)/;
export const SETS_STATE = /^(?:set|toggle|lock|mark|start|begin|assign|update|flag|touch)/;
export const UNHOOKS =
  /^(?:remove|unregister|detach|disable|suspend|pause)\w*(?:hook|filter|action|callback)|^(?:unhook|(?:unregister|detach|disable|suspend|pause)$)/i;
export const RELEASES_HANDLE = /^(?:remove|dispose)$/;
/** Functions that read one field of a post, which a save changes only if it is given that field. */
export const POST_FIELDS = new Map([
  ['get_post_status', 'post_status'],
  ['get_the_title', 'post_title'],
]);
/** The globals in which WordPress keeps its callbacks and counts its dispatches. */
export const HOOK_GLOBALS = /\$wp_(?:filter|current_filter|actions|filters)\b/;
