// Each folder of test/cases is a fault modelled on a real one, in bad/, with its corrected form in good/.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { engineFor } from './support/project';

const CASES = path.join(import.meta.dirname, 'cases');

async function lintSide(name, side) {
  const include = fs.existsSync(path.join(CASES, name, 'context')) ? ['../context'] : [];
  return engineFor(path.join(CASES, name, side), { settings: { include } }).lintFiles('.');
}

describe.each(fs.readdirSync(CASES))('%s', (name) => {
  test('the corrected form gets no report', async () => {
    expect((await lintSide(name, 'good')).flatMap(({ messages }) => messages)).toEqual([]);
  });

  if (!fs.existsSync(path.join(CASES, name, 'bad'))) return;
  test('each fault gets one report, on its marked line', async () => {
    for (const { filePath, messages } of await lintSide(name, 'bad')) {
      const marks = fs
        .readFileSync(filePath, 'utf8')
        .split('\n')
        .flatMap((text, index) => {
          const rules = /\/\/ expect: (\S+)/.exec(text)?.[1];
          return rules ? { line: index + 1, ruleId: expect.stringMatching(`^hookwise/(?:${rules})$`) } : [];
        });
      expect(messages).toMatchObject(marks);
    }
  });
});
