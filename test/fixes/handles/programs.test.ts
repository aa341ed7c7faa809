import path from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { makeProject } from '../../support/project';
import { KEPT, MODULES, REFUSED, REPAIRED, TWO_OBJECTS } from './programs';
import { fixerFor, run, RUNTIME } from './support';

const fix = (text: string, name = 'main.ts') => fixerFor(MODULES)(text, name);

async function expectFixedLike(written: string, meant: string, name?: string) {
  const { output, left } = await fix(written, name);
  expect(left, output).toEqual([]);
  expect(output).toContain('.remove()');
  expect(await run(output, MODULES), output).toEqual(await run(meant, MODULES));
}

describe('a fixed program', () => {
  it.each(Object.entries(KEPT))('does what it did: %s', (_, program) => expectFixedLike(program, program));

  // Without its type, a parameter is not known to be a registry.
  const untyped = Object.entries(KEPT).filter(([, program]) => !program.includes('type Hooks'));
  it.each(untyped)('does what it did as JavaScript, read by espree: %s', (_, program) => {
    const script = transformSync(program, { loader: 'ts' }).code;
    return expectFixedLike(script, script, 'main.js');
  });

  it.each(Object.entries(REPAIRED))('does what was meant: %s', async (_, [write, written, meant]) => {
    expect(await run(write(written), MODULES)).not.toEqual(await run(write(meant), MODULES));
    await expectFixedLike(write(written), write(meant));
  });

  it('passes the compiler, under strict and with nothing unused', async () => {
    const programs = [...Object.values(KEPT), ...Object.values(REPAIRED).map(([write, part]) => write(part))];
    const files = { ...MODULES, 'log.d.ts': 'declare function log(value: unknown): void;' };
    const fixOne = fixerFor(MODULES);
    for (const [index, text] of programs.entries())
      files[`${index}.ts`] = (await fixOne(text, 'main.ts')).output;
    const root = makeProject(files);
    const { options } = ts.convertCompilerOptionsFromJson(
      {
        strict: true,
        noUnusedLocals: true,
        noUnusedParameters: true,
        verbatimModuleSyntax: true,
        skipLibCheck: true,
        target: 'es2022',
        lib: ['es2022', 'esnext.disposable', 'dom'],
        module: 'preserve',
        types: [],
        paths: { [RUNTIME]: [path.resolve('src/runtime/index.ts')] },
      },
      root,
    );
    const names = Object.keys(files).map((name) => path.join(root, name));
    const program = ts.createProgram(names, options);
    const errors = names
      .flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name)))
      .map(({ messageText, file }) => `${ts.flattenDiagnosticMessageText(messageText, '\n')}\n${file?.text}`);
    expect(errors).toEqual([]);
  });
});

it.each(Object.entries(REFUSED))('reports and does not fix %s', async (_, program) => {
  const { output, left } = await fix(program);
  expect(output).toBe(program);
  expect(left.join()).toMatch(/prefer-handle-removal|no-priority-mismatch|no-unremovable-callback/);
});

it('does not take the callbacks of two objects for one', async () => {
  expect((await fix(TWO_OBJECTS)).output).toBe(TWO_OBJECTS);
});
