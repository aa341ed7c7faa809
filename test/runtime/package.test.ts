import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { createHooks } from '../../src/runtime/index.js';
import { ROOT } from './environment.js';

const ENTRY = 'eslint-plugin-hookwise/runtime';

/** What a CommonJS program prints, in a Node that, like Jest, cannot `require` an ES module. */
function run(program: string): unknown {
  const args = ['--no-experimental-require-module', '--eval', program];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT }).toString());
}

function bundle(name: string): string {
  const stdin = { contents: `export { ${name} } from '${ENTRY}';`, resolveDir: ROOT };
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0]!.text;
}

describe('the built runtime', () => {
  it('exports the same values to import and require, among them every method of a registry', () => {
    const names = [
      ...Object.keys(createHooks()),
      'createHooks',
      'createScope',
      'fromWordPress',
      'HookRecursionError',
      'withArgs',
    ];
    expect(
      run(`const cjs = require('${ENTRY}');
        import('${ENTRY}').then((esm) => {
          cjs.addAction('loop', () => cjs.doAction('loop'));
          const hooks = esm.createHooks();
          hooks.addAction('go', () => esm.doAction('loop'));
          try {
            hooks.doAction('go');
          } catch (error) {
            const caught = [esm, cjs].map(({ HookRecursionError }) => error instanceof HookRecursionError);
            console.log(JSON.stringify([Object.keys(cjs).sort(), Object.keys(esm).sort(), caught]));
          }
        });`),
    ).toEqual([names.sort(), names, [true, true]]);
  });

  it('lets the scopes of one copy share and nest with those of the other', () => {
    expect(
      run(`const cjs = require('${ENTRY}');
        import('${ENTRY}').then((esm) => {
          const outer = esm.createScope(cjs);
          const [inner, other] = [cjs.createScope(outer), cjs.createScope(esm)];
          for (const scope of [inner, other]) scope.addAction('save', String);
          const seen = [other, outer].map((scope) => (scope.dispose(), esm.hasAction('save')));
          console.log(JSON.stringify(seen));
        });`),
    ).toEqual([true, false]);
  });

  it('shares the default registry with an older copy, and says what that one lacks', () => {
    expect(
      run(`globalThis[Symbol.for('hookwise.v1.defaultRegistry')] = { didAction: () => 7 };
        const { didAction, firstResult } = require('${ENTRY}');
        try {
          firstResult('save');
        } catch ({ message }) {
          console.log(JSON.stringify([didAction('save'), message]));
        }`),
    ).toEqual([7, expect.stringContaining('no firstResult: an older copy')]);
  });

  it('bundles createHooks alone to at most 3,500 bytes, minified and gzipped', () => {
    expect(gzipSync(bundle('createHooks')).length).toBeLessThanOrEqual(3500);
  });

  it('leaves out of a bundle what is not imported', () => {
    expect(bundle('addAction')).toMatch(/maxDepth.*defaultRegistry/s);
    expect(bundle('createHooks')).not.toMatch(/defaultRegistry|wordpress|disposed/);
    expect(bundle('createScope')).toMatch(/disposed/);
    expect(bundle('createScope')).not.toMatch(/maxDepth|defaultRegistry|wordpress/);
    expect(bundle('withArgs')).not.toMatch(/maxDepth|dispose/);
  });
});
