// Writes JSON with one entry a line, so that a change of the facts can be read as a diff.
import fs from 'node:fs';

function block(open, lines, close) {
  return lines.length > 0 ? `${open}\n${lines.join(',\n')}\n${close}` : open + close;
}

/** Opens tables down to `depth`, and at that depth the lists of several entries. */
function format(value, depth) {
  if (Array.isArray(value)) {
    return depth >= 0 && value.length > 1
      ? block(
          '[',
          value.map((each) => JSON.stringify(each)),
          ']',
        )
      : JSON.stringify(value);
  }
  if (depth <= 0 || typeof value !== 'object') return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  if (depth === 1) entries.sort(([a], [b]) => (a < b ? -1 : 1));
  return block(
    '{',
    entries.map(([key, each]) => `${JSON.stringify(key)}:${format(each, depth - 1)}`),
    '}',
  );
}

export function writeData(file, data) {
  fs.writeFileSync(file, `${format(data, 2)}\n`);
}
