/** A one-line `invalid` snippet with one error, which lies on the last occurrence of `at`. */
export function faulty(code, messageId, at, suggestions = [], more = {}) {
  const column = code.lastIndexOf(at) + 1;
  const error = { messageId, line: 1, column, endLine: 1, endColumn: column + at.length };
  const outputs = suggestions.map(([id, from, to]) => {
    const start = code.lastIndexOf(from);
    return { messageId: id, output: code.slice(0, start) + to + code.slice(start + from.length) };
  });
  return { code, errors: [{ ...error, suggestions: outputs }], ...more };
}
