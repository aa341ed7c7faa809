import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';

import { describe, expect, it } from 'vitest';

import { KEPT, MODULES, REPAIRED, usual } from './programs';
import { REFUSED, REFUSED_IN_PROJECTS, TWO_OBJECTS } from './refused';
import { fixerFor, run, typeErrors } from './support';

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
    const files = { ...MODULES };
    const fixOne = fixerFor(MODULES);
    for (const [index, text] of programs.entries())
      files[`${index}.ts`] = (await fixOne(text, 'main.ts')).output;
    expect(typeErrors(files, { noUnusedLocals: true, noUnusedParameters: true })).toEqual([]);
  });
});

it('leaves each fixture printing what its last line says, and type-checking', async () => {
  const folder = path.join(__dirname, 'fixtures');
  const files = {};
  for (const name of fs.readdirSync(folder)) {
    const written = fs.readFileSync(path.join(folder, name), 'utf8');
    const { output } = await fixerFor()(written, name);
    expect((await run(output)).join(' '), output).toBe(/\/\/ prints: (.*)/.exec(written)![1]);
    files[name] = output;
  }
  expect(typeErrors(files)).toEqual([]);
});

it.each(Object.entries(REFUSED_IN_PROJECTS))(
  'does not fix where another file %s',
  async (_, [main, other]) => {
    expect((await fixerFor({ 'main.ts': main })(main, 'main.ts')).output).toContain('.remove()');
    expect((await fixerFor({ 'main.ts': main, 'other.ts': other })(main, 'main.ts')).output).toBe(main);
  },
);

it.each(Object.entries(REFUSED))('reports and does not fix %s', async (_, program) => {
  const { output, left } = await fix(program);
  expect(output).toBe(program);
  expect(left.join()).toMatch(/prefer-handle-removal|no-priority-mismatch|no-unremovable-callback/);
});

it('leaves an add of a new function to register each time that it runs', async () => {
  const { output } = await fix(
    usual(`
      const start = () => { hooks.addAction('save', () => onSave()); };
      const stop = () => hooks.removeAction('save', onSave);
      start(); start(); fire(); log(stop()); fire();
    `),
  );
  expect(await run(output)).toEqual(['fire', 'saved', 'saved', true, 'fire', 'saved']);
});

it('copes with a hook name that is made of very many constants', async () => {
  const names = Array.from({ length: 3000 }, (_, at) => `const n${at + 1} = n${at} + n${at};`).join('\n');
  const { output } = await fix(
    usual(`
      export function during(n0: string) {
        ${names}
        hooks.addAction(n3000, onSave);
        hooks.removeAction(n3000, onSave);
      }
    `),
  );
  expect(output).toContain('handle.remove()');
});

it('does not take the callbacks of two objects for one', async () => {
  expect((await fix(TWO_OBJECTS)).output).toBe(TWO_OBJECTS);
});
