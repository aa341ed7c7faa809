// Builds dist/runtime: one ES module, one CommonJS module, and the declarations for each.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import process from 'node:process';
import { buildSync } from 'esbuild';

const root = join(import.meta.dirname, '..');
const out = join(root, 'dist/runtime');
const tsconfig = join(root, 'tsconfig.runtime.json');
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

execFileSync(process.execPath, [tsc, '--project', tsconfig], { stdio: 'inherit' });
writeFileSync(join(out, 'index.d.mts'), "export * from './index.js';\n");

for (const [format, file] of [
  ['esm', 'index.mjs'],
  ['cjs', 'index.js'],
]) {
  buildSync({
    absWorkingDir: root,
    entryPoints: ['src/runtime/index.ts'],
    outfile: join(out, file),
    bundle: true,
    format,
    // For CommonJS, 'node' lists the exports in a form that Node's `import` can read.
    platform: format === 'cjs' ? 'node' : 'neutral',
    target: 'es2022',
    tsconfig,
  });
}
