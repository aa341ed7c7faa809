/**
 * What the name of a function says about it, where its code is not followed. Each of these only ever finds a
 * guard or a change, and so silences a report.
 */

const QUESTION =
  /^(?:[a-z\d]+_)*?(?:get|is|has|can|should|needs?|was|exists|contains|includes)(?:$|[_A-Z])|_(?:exists|enabled|active)$|^(?:use(?!State|Reducer)[A-Z]|(?:startsWith|endsWith|indexOf|trim|to(?:Lower|Upper)Case)$)/;
const ACTION_WORDS =
  'set|update|add|insert|create|delete|remove|clear|reset|save|store|put|write|mark|flag|touch|toggle|assign|' +
  'lock|acquire|claim|take|start|begin|enter|next|retry|once|first|unique|pop|shift|push';
const ACTION = new RegExp(`(?:^|_)(?:${ACTION_WORDS})(?:_|$)`);

/** Whether a name holds a word for a change, or for an answer that is given only once. */
export function namesAnAction(name: string): boolean {
  return ACTION.test(name.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase());
}

/** Whether a function that cannot be seen may do more than answer a question. */
export function mayAct(name: string): boolean {
  return !QUESTION.test(name) || namesAnAction(name);
}

/** The functions whose answer depends on more than their arguments. */
export const VOLATILE =
  /^(?:\w*debug_backtrace\w*|func_\w+|\w*rand\w*|microtime|hrtime|uniqid|next|prev|each|array_(?:pop|shift)|ob_\w+|file\w*|is_(?:file|dir)|f(?:open|lock|gets|read)|memory_\w+|session_\w+|headers_sent|ini_get|getenv|apcu_\w+)$/;
export const UNHOOKS =
  /^(?:remove|unregister|detach|disable|suspend|pause)\w*(?:hook|filter|action|callback|subscriber)|^(?:unhook|(?:unregister|detach|disable|suspend|pause)$)/i;
export const RELEASES_HANDLE = /^(?:remove|dispose)$/;
