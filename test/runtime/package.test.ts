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

  it('bundles createHooks alone to at most 3,000 bytes, minified and gzipped', () => {
    expect(gzipSync(bundle('createHooks')).length).toBeLessThanOrEqual(3000);
  });

  it('leaves out of a bundle what is not imported', () => {
    expect(bundle('addAction')).toMatch(/maxDepth.*defaultRegistry/s);
    expect(bundle('createHooks')).not.toMatch(/defaultRegistry|wordpress/);
    expect(bundle('withArgs')).not.toMatch(/maxDepth|dispose/);
  });
});
