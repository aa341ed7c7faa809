import { beforeAll, describe, expect, it } from 'vitest';
import { writeFiles } from '../support/project';
import { ESM_CONFIG, example } from './docs';
import { openInEditor } from './language-client';
import { folderIn, installWithTools, MAJORS } from './projects';
import { MATCHING_ADD, PHP, PHP_REMOVAL } from './samples';

const SETTINGS = JSON.parse(example('editors.md', 'VS Code'));
const [ON_SAVE] = Object.keys(SETTINGS['editor.codeActionsOnSave']);

const SCRIPT = `import { addAction, removeAction } from 'eslint-plugin-hookwise/runtime';
const save = (): void => {};
addAction('save', save, 20);
removeAction('save', save);
`;

describe.each(MAJORS)('the language server on ESLint %i', { concurrent: false }, (major) => {
  let installed: string;
  beforeAll(async () => {
    installed = await installWithTools(major);
  });

  /** Opens a file, which must have one diagnostic: a wrong priority on this line. */
  async function open(file: string, languageId: string, line: number) {
    const folder = folderIn(installed, { ...ESM_CONFIG, ...PHP, 'index.ts': SCRIPT });
    const editor = await openInEditor(
      folder,
      file,
      languageId,
      SETTINGS['eslint.validate'].includes(languageId),
    );
    const found = await editor.diagnostics();
    expect(found).toMatchObject([
      { code: 'hookwise/no-priority-mismatch', range: { start: { line, character: 0 } } },
    ]);
    return { folder, editor, fault: found[0]! };
  }
  const openScript = () => open('index.ts', 'typescript', 3);
  const openPhp = () => open('remove.php', 'php', 1);

  it.each([
    ['quickfix', /^Fix this/],
    [ON_SAVE!, /^Fix all/],
  ])('fixes TypeScript through %s', async (kind, title) => {
    const { editor, fault } = await openScript();
    expect(await editor.apply(kind, title, fault)).toContain(
      "const saveHandle = addAction('save', save, 20);\nsaveHandle.remove();\n",
    );
    expect(await editor.diagnostics()).toEqual([]);
  });

  it('applies a suggestion in TypeScript', async () => {
    const { editor, fault } = await openScript();
    expect(await editor.apply('quickfix', /priority 20/, fault)).toBe(SCRIPT.replace('save);', 'save, 20);'));
  });

  it('applies a suggestion in PHP', async () => {
    const { editor, fault } = await openPhp();
    expect(await editor.apply('quickfix', /priority 20/, fault)).toBe(PHP_REMOVAL.replace(' );', ', 20 );'));
    expect(await editor.diagnostics()).toEqual([]);
  });

  it('disables a rule for a line of PHP', async () => {
    const { editor, fault } = await openPhp();
    expect(await editor.apply('quickfix', /for this line/, fault)).toContain('// eslint-disable-next-line');
    expect(await editor.diagnostics()).toEqual([]);
  });

  it('sees that another file was saved', async () => {
    const { folder, editor } = await openPhp();
    writeFiles(folder, MATCHING_ADD);
    expect(await editor.diagnostics()).toEqual([]);
  });
});
