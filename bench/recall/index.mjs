// Plants faults in real code, one at a time and in memory only, and counts those that are reported.
//   npm run recall -- FOLDER... [--most N] [--misses]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import hookwise from '../../dist/index.js';
import { holdStill } from '../../dist/project/freshness.js';
import { isGenerated } from '../../dist/project/generated.js';
import { Walker } from '../../dist/project/walker.js';
import { mutantsOf } from './mutants.mjs';
import { outline } from './outline.mjs';

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    most: { type: 'string', default: '40' },
    misses: { type: 'boolean' },
    kind: { type: 'string', default: '' },
  },
});
if (folders.length === 0) {
  console.error('Usage: npm run recall -- FOLDER... [--most N] [--kind TEXT] [--misses]');
  process.exit(2);
}

/** The same numbers on every run. */
function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

function sample(list, random) {
  const ranked = list.map((item) => [random(), item]).sort(([a], [b]) => a - b);
  return ranked.slice(0, Number(flags.most)).map(([, item]) => item);
}

async function measure(root, totals) {
  const texts = new Map(new Walker().walk([root]).map((file) => [file, fs.readFileSync(file, 'utf8')]));
  const outlines = [...texts]
    .filter(
      ([file, text]) =>
        (file.endsWith('.php') || /(?:add|remove)(?:Action|Filter)/.test(text)) &&
        !isGenerated(file, text) &&
        text.length < 1e6,
    )
    .map(([file, text]) => outline(file, text));
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    allowInlineConfig: false,
    overrideConfig: [
      { ...hookwise.configs.recommended, languageOptions: { parser } },
      hookwise.configs['recommended-php'],
    ],
  });
  const reports = async (filePath, text, rule) => {
    const [{ messages }] = await eslint.lintText(text, { filePath });
    if (messages[0]?.fatal)
      throw new Error(`${filePath} or its mutant does not parse: ${messages[0].message}`);
    return messages.filter(({ ruleId }) => ruleId === `hookwise/${rule}`).length;
  };
  const random = seeded(2026);
  const all = {
    calls: outlines.flatMap(({ calls }) => calls),
    functions: outlines.flatMap(({ functions }) => functions),
  };
  for (const [kind, { rule, mutants }] of Object.entries(mutantsOf(all, random))) {
    if (!kind.includes(flags.kind)) continue;
    const total = (totals[kind] ??= { rule, planted: 0, found: 0 });
    const before = new Map();
    for (const { file, start, end, text } of sample(mutants, seeded(2026))) {
      const source = texts.get(file);
      if (!before.has(file)) before.set(file, await reports(file, source, rule));
      const isFound =
        (await reports(file, source.slice(0, start) + text + source.slice(end), rule)) > before.get(file);
      total.planted++;
      total.found += Number(isFound);
      const lines = source.slice(0, start).split('\n');
      if (!isFound && flags.misses)
        console.log(`missed: ${kind}: ${path.relative('.', file)}:${lines.length} ${text}`);
    }
  }
}

holdStill();
const totals = {};
for (const folder of folders) await measure(path.resolve(folder), totals);
for (const total of Object.values(totals)) {
  total.recall = total.planted ? `${((100 * total.found) / total.planted).toFixed(1)}%` : '';
}
console.table(totals);
