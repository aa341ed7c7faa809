import { expect, test } from 'vitest';
import { expectMarked, lint } from '../support/project';
import { testRule } from '../support/rule-tester';

const RUNTIME = "import { addAction, removeAction } from 'eslint-plugin-hookwise/runtime';";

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

const lines = (...code: string[]) =>
  ["import * as hooks from 'eslint-plugin-hookwise/runtime';", 'export function log() {}', ...code].join(
    '\n',
  );
const at = (line: number, column: number, endColumn: number) => ({
  messageId: 'useHandle',
  line,
  column,
  endLine: line,
  endColumn,
});

testRule('prefer-handle-removal', 'ts', {
  valid: [lines("hooks.addAction('save', log).remove();"), lines("hooks.removeAction('save', log);")],
  invalid: [
    {
      name: 'fixes a pair that one handle stands for',
      code: lines("hooks.addAction('save', log);", "hooks.removeAction('save', log);"),
      output: lines("const saveHandle = hooks.addAction('save', log);", 'saveHandle.remove();'),
      errors: [{ ...at(4, 1, 32), suggestions: [] }],
    },
    {
      name: 'suggests a const where another run may share the registration',
      code: lines(
        'export function subscribe(listener) {',
        "  hooks.addAction('save', listener);",
        "  return () => hooks.removeAction('save', listener);",
        '}',
      ),
      errors: [
        {
          ...at(5, 16, 52),
          suggestions: [
            {
              messageId: 'keepHandle',
              output: lines(
                'export function subscribe(listener) {',
                "  const saveHandle = hooks.addAction('save', listener);",
                '  return () => saveHandle.remove();',
                '}',
              ),
            },
          ],
        },
      ],
    },
    {
      name: 'suggests a property where two objects may share it',
      code: lines(
        'export class Poller {',
        '  constructor(readonly event: string) {}',
        '  start() { hooks.addAction(this.event, log); }',
        '  stop() { hooks.removeAction(this.event, log); }',
        '}',
      ),
      errors: [
        {
          ...at(6, 12, 47),
          suggestions: [
            {
              messageId: 'keepHandle',
              output: lines(
                'export class Poller {',
                '  private handle: hooks.Handle | undefined;',
                '',
                '  constructor(readonly event: string) {}',
                '  start() { this.handle = hooks.addAction(this.event, log); }',
                '  stop() { this.handle?.remove(); }',
                '}',
              ),
            },
          ],
        },
      ],
    },
    {
      name: 'offers nothing where one handle would stand for several registrations',
      code: lines(
        'export function toggle(name, on) {',
        '  if (on) hooks.addAction(name, log);',
        '  else hooks.removeAction(name, log);',
        '}',
      ),
      errors: [{ ...at(5, 8, 37), suggestions: [] }],
    },
  ],
});
