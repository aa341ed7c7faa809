// Writes a RuleTester case from code in which «…» marks the one report.

function positionAfter(text) {
  const lines = text.split('\n');
  return [lines.length, lines.at(-1).length + 1];
}

/** Each suggestion is its message id, the code that it replaces, and the code that it writes. */
export function markedCase(marked, messageId, suggestions = [], more = {}) {
  const [before, inside, after] = marked.split(/[«»]/);
  const code = before + inside + after;
  const [[line, column], [endLine, endColumn]] = [before, before + inside].map(positionAfter);
  const suggested = suggestions.map(([id, ...changes]) => ({
    messageId: id,
    output: changes.reduce(
      (text, from, at) => (at % 2 ? text : text.replace(from, () => changes[at + 1])),
      code,
    ),
  }));
  return { code, errors: [{ messageId, line, column, endLine, endColumn, suggestions: suggested }], ...more };
}
