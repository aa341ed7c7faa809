// Same files, same reports: whatever the comments, the white space, the sizes and the order.
import fs from 'node:fs';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import fc from 'fast-check';
import PhpParser from 'php-parser';
import { expect, test } from 'vitest';
import { engineFor, makeProject } from '../support/project';

const CASES = path.join(import.meta.dirname, '../cases');
const SOURCE = /\.(?:php|[mc]?[jt]sx?)$/;

/** Each says something that would matter if it were code. */
const NOISE = [
  '   \t',
  "/* add_action( 'init', 'gate', 10 ); remove_filter( $hook, $callback ); */",
  '/* function gate() {} class Gate extends Base { use Listens; } new Gate; define( "GATE", 1 ); */',
  `/* if ( function_exists( 'gate' ) ) { namespace Shop; } $gate->priority = 3; ' " ; => */`,
  "/* import { addAction as on } from 'eslint-plugin-hookwise/runtime'; export { on as gate }; */",
  `/* ${'padding '.repeat(2500)} */`,
];

/** The offsets between tokens at which a comment changes nothing. */
function gapsIn(name, text) {
  if (!name.endsWith('.php')) {
    const { tokens } = parser.parse(text, {
      range: true,
      tokens: true,
      filePath: name,
      ecmaFeatures: { jsx: true },
    });
    const isMarkup = (token) => token?.type.startsWith('JSX') || ['<', '>', '/'].includes(token?.value);
    return tokens
      .filter(
        (token, index) => !isMarkup(token) && !isMarkup(tokens[index - 1]) && !token.value.startsWith('}'),
      )
      .map(({ range }) => range[0]);
  }
  const gaps = [];
  let [offset, isQuoted] = [0, false];
  for (const token of new PhpParser({ parser: { version: '8.4' } }).tokenGetAll(text)) {
    const [kind, code] = Array.isArray(token) ? token : ['', token];
    if (code === '"' || /HEREDOC/.test(kind)) isQuoted = !isQuoted;
    else if (
      !isQuoted &&
      !/INLINE|TAG|COMMENT|WHITESPACE/.test(kind) &&
      !/[\\/]$/.test(text.slice(0, offset)) &&
      code !== '\\'
    )
      gaps.push(offset);
    offset += code.length;
  }
  return gaps;
}

function filesOf(folder) {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]));
}

/** Comments stay on their line, so a report keeps its line; the code that a message quotes may differ. */
async function reportsOf(files, batches) {
  const root = makeProject(files);
  const results = [];
  for (const batch of batches) results.push(...(await engineFor(root, { strict: true }).lintFiles(batch)));
  return results
    .flatMap(({ filePath, messages }) =>
      messages.map(
        (each) => `${path.relative(root, filePath)}:${each.line} ${each.ruleId} ${each.messageId}`,
      ),
    )
    .sort();
}

const PROJECTS = fs
  .readdirSync(CASES)
  .flatMap((name) => ['bad', 'good'].map((side) => path.join(name, side)))
  .filter((name) => fs.existsSync(path.join(CASES, name)));

const disturbances = fc.record({
  noise: fc.array(fc.tuple(fc.nat(), fc.constantFrom(...NOISE)), { minLength: 25, maxLength: 25 }),
  order: fc.array(fc.nat(), { minLength: 8, maxLength: 8 }),
});

test.each(PROJECTS)('%s', async (name) => {
  const files = filesOf(path.join(CASES, name));
  const sources = Object.keys(files).filter((file) => SOURCE.test(file));
  const expected = await reportsOf(files, ['.']);
  const seed = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 2 ** 31, 0);
  const check = async ({ noise, order }) => {
    const disturbed = { ...files };
    for (const file of sources) {
      const gaps = gapsIn(file, files[file]);
      const places = gaps.length > 0 ? noise.map(([at, text]) => [gaps[at % gaps.length], text]) : [];
      for (const [at, text] of places.sort(([a], [b]) => b - a)) {
        disturbed[file] = `${disturbed[file].slice(0, at)} ${text} ${disturbed[file].slice(at)}`;
      }
    }
    const shuffled = sources
      .map((file, index) => [order[index % order.length], file])
      .sort(([a], [b]) => a - b)
      .map(([, file]) => file);
    expect(await reportsOf(disturbed, shuffled)).toEqual(expected);
    if (sources.length === 1) return;
    const alone = [];
    for (const file of sources) alone.push(...(await reportsOf(disturbed, [file])));
    expect(alone.sort()).toEqual(expected);
  };
  await fc.assert(fc.asyncProperty(disturbances, check), {
    seed,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 1),
    endOnFailure: true,
  });
});
