import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { rules } from '../src/rules';
import { engineFor, lint, makeProject } from './support/project';

function blocksIn(text) {
  return [...text.matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, language, code]) => ({ language, code }));
}

function examples(page, heading) {
  const section = page.split(/^## /m).find((each) => each.startsWith(`${heading}\n`));
  return blocksIn(section).map(({ language, code }) => ({ [`example.${language}`]: code }));
}

describe.each(Object.keys(rules))('the page of %s', (name) => {
  const page = fs.readFileSync(`docs/rules/${name}.md`, 'utf8');

  test.each(examples(page, 'Incorrect'))(
    'has an incorrect example that only this rule reports (%#)',
    async (files) => {
      expect((await lint(files)).map(({ ruleId }) => ruleId)).toEqual([`hookwise/${name}`]);
    },
  );

  test.each(examples(page, 'Correct'))('has a correct example that nothing reports (%#)', async (files) => {
    expect(await lint(files)).toEqual([]);
  });
});

test('examples/ shows every rule', async () => {
  const results = await engineFor(path.resolve('examples')).lintFiles('.');
  const reported = new Set(results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId)));
  expect([...reported].sort()).toEqual(Object.keys(rules).map((name) => `hookwise/${name}`));
});

describe('the README', () => {
  const blocks = blocksIn(fs.readFileSync('README.md', 'utf8'));
  const block = (language) => blocks.find((each) => each.language === language).code;

  test('shows what the command prints', () => {
    const args = [path.resolve('dist/cli/bin.js'), 'examples', '--format', 'pretty'];
    const cwd = makeProject({});
    fs.cpSync('examples', path.join(cwd, 'examples'), { recursive: true });
    const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', env: {} });
    for (const part of block('text').split(/\n(?=examples)/)) expect(stdout).toContain(part);
  });

  test('shows what --fix does', async () => {
    const side = (other) =>
      block('diff')
        .replace(new RegExp(`^\\${other}.*\n`, 'gm'), '')
        .replace(/^./gm, '');
    const files = Object.fromEntries(
      ['hooks.ts', 'titles.ts'].map((name) => [name, fs.readFileSync(`examples/src/${name}`, 'utf8')]),
    );
    const [{ output }] = await engineFor(makeProject(files), { fix: true }).lintFiles('titles.ts');
    expect(files['titles.ts']).toContain(side('+'));
    expect(output).toContain(side('-'));
  });
});
