// Dispatch time of the working tree over that of a commit. Below 1, the working tree is faster.
// Usage: node compare.mjs COMMIT
import { execFileSync } from 'node:child_process';
import console from 'node:console';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { buildSync } from 'esbuild';
import { CASES } from './workloads.mjs';

const PROCESSES = 9;
const root = join(import.meta.dirname, '../..');
const [commit] = process.argv.slice(2);
if (!commit) throw new Error('Pass the commit to compare with.');

function build(tree, outfile) {
  const entryPoints = [join(tree, 'src/runtime/index.ts')];
  const tsconfig = join(root, 'tsconfig.runtime.json');
  buildSync({ entryPoints, tsconfig, outfile, bundle: true, minify: true, format: 'esm' });
  return outfile;
}

function row(name, ours, theirs) {
  const time = (...builds) =>
    JSON.parse(execFileSync(process.execPath, [join(import.meta.dirname, 'pair.mjs'), name, ...builds]));
  // Which build is loaded and warmed first alternates.
  const ratios = Array.from({ length: PROCESSES }, (_, i) =>
    i % 2 ? time(ours, theirs) : 1 / time(theirs, ours),
  )
    .sort((a, b) => a - b)
    .map((ratio) => Number(ratio.toFixed(2)));
  return { median: ratios[PROCESSES >> 1], lowest: ratios[0], highest: ratios.at(-1) };
}

const folder = mkdtempSync(join(tmpdir(), 'hookwise-'));
try {
  const input = execFileSync('git', ['archive', commit, 'src/runtime'], { cwd: root });
  execFileSync('tar', ['-x', '-C', folder], { input });
  const builds = [build(root, join(folder, 'ours.mjs')), build(folder, join(folder, 'theirs.mjs'))];
  console.table(Object.fromEntries(Object.keys(CASES).map((name) => [name, row(name, ...builds)])));
} finally {
  rmSync(folder, { recursive: true });
}
