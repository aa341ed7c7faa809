import { expect, test } from 'vitest';
import { expectMarked, lint } from '../support/project';

const RUNTIME = "import { addAction, removeAction } from 'eslint-plugin-hookwise/runtime';";

test('warns of a removal whose add is in the same file, also where no fix is safe', async () => {
  const messages = await expectMarked(`${RUNTIME} function f() {}
    addAction('a', f);
    removeAction('a', f); // expect: prefer-handle-removal
    export function toggle(g, on) {
      if (on) addAction('b', g);
      else removeAction('b', g); // expect: prefer-handle-removal
    }`);
  expect(messages.map(({ severity, fix }) => [severity, Boolean(fix)])).toEqual([
    [1, true],
    [1, false],
  ]);
});

test('is silent when the add is elsewhere, or the API has no handles', () =>
  expectMarked({
    'on.js': `${RUNTIME} export function f() {} addAction('a', f);`,
    'off.js': `${RUNTIME} import { f } from './on.js'; removeAction('a', f);`,
    'acf.js': "function f() {} acf.addAction('a', f); acf.removeAction('a', f);",
  }));

test('takes over the report and the fix of a wrong priority when that rule is off', async () => {
  const source = `${RUNTIME} function f() {} addAction('a', f, 5); removeAction('a', f);`;
  const off = { config: [{ rules: { 'hookwise/no-priority-mismatch': 'off' } }] };
  const [[usual], [instead]] = [await lint(source), await lint(source, off)];
  expect([usual.ruleId, instead.ruleId]).toEqual([
    'hookwise/no-priority-mismatch',
    'hookwise/prefer-handle-removal',
  ]);
  expect(instead.fix).toEqual(usual.fix);
});
