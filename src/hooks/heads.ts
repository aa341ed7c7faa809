/**
 * The heads of a name that starts with this text: '', `save_` and `save_post_` for `save_post_page`. A call that
 * computes its hook is filed under the longest head that it spells out, so that a question reads only a few of them.
 */
export function headsOf(start: string): string[] {
  return ['', ...Array.from(start.matchAll(/[_/]/g), ({ index }) => start.slice(0, index + 1))];
}
