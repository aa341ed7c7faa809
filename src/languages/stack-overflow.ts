/** Whether a parser ran out of stack, which deep enough nesting makes any of them do. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}
