import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { phpLanguage } from '../../../src/languages/php/language';
import { parsePhp } from '../../../src/languages/php/parse';
import { Words } from '../../../src/languages/php/words';
import { SYNTAX } from './syntax-samples';

const SAMPLES = SYNTAX.map((code) => code.match(/\s+|\$?\w+|->|=>|::|\?>|<\?php|[^]/g)!);

test('half-typed code never makes the parser or the readers throw', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...new Set(SAMPLES.flat())));
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  const isRead = fc.property(fc.constantFrom(...SAMPLES), edits, (sample, changes) => {
    const tokens = [...sample];
    for (const [at, removed, added] of changes) tokens.splice(at % (tokens.length + 1), removed, added);
    const { file, error } = parsePhp('a.php', `<?php ${tokens.join('')}`);
    return Boolean(file ?? error);
  });
  fc.assert(isRead, { seed: 9, numRuns: 2000 });
});

test.each([
  'class A { const = 1; const B; }',
  'class A extends self { use parent; }',
  'function g( A| $b ) {}',
  '$a = &::b();',
  '$a = ( ; new ; $b |> ;',
])('what comes before %s is still read', (code) => {
  expect(
    parsePhp('a.php', `<?php function f() {} ${code}`).file?.functions.map(({ name }) => name),
  ).toContain('f');
});

test.each(['$a = \u0001;', '"\\u{110000}";', '"$a[$]";'])('%j is a syntax error', (code) => {
  expect(parsePhp('a.php', `<?php ${code}`).error?.message).toContain('syntax error');
});

test.each([TypeError, RangeError, Error])("a %o in our own code is not the user's syntax error", (Bug) => {
  const broken = vi.spyOn(Words.prototype, 'at').mockImplementation(() => {
    throw new Bug('ours');
  });
  try {
    expect(() => parsePhp('a.php', '<?php ) f();')).toThrow('ours');
  } finally {
    broken.mockRestore();
  }
});

describe('a .inc file', () => {
  const parse = (path: string, body: string) =>
    phpLanguage(parsePhp).parse({ path, physicalPath: path, body, bom: false }, { languageOptions: {} });

  test.each([
    ['a template', '<b><?= @name ! ?></b>'],
    ['UTF-16', '\uFFFD\uFFFDm\0o\0v\0'],
    ['a large table', 'db 0\n'.repeat(2 ** 19)],
  ])('that is %s, and no PHP, gets no report', (_, text) => {
    expect(parse('a.INC', text)).toMatchObject({ ok: true, code: { refusal: undefined } });
    expect(parse('a.php', text)).not.toMatchObject({ ok: true, code: { refusal: undefined } });
  });

  test('that is broken PHP gets its syntax error', () => expect(parse('a.inc', '<?php f(;').ok).toBe(false));
});
