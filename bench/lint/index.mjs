// How fast linting is, as ratios within one run. See docs/speed.md.
//   WORDPRESS_DIR=… WOOCOMMERCE_DIR=… SITE_DIR=… PLUGIN_DIR=… PLUGIN_FILE=… BLOCK_EDITOR_DIR=… node bench/lint/index.mjs [PART]...
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { GROWING, largeProject } from './projects.mjs';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
/** The command must get by with a heap of this size. */
const HEAP_MB = Number(process.env.BENCH_HEAP_MB ?? 1024);
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hookwise-bench-')));

/** Runs a job of `job.mjs` in a process of its own. */
function job(...args) {
  const start = performance.now();
  const heap = args[0] === 'command' ? [`--max-old-space-size=${HEAP_MB}`] : [];
  const output = execFileSync(
    process.execPath,
    [...heap, path.join(import.meta.dirname, 'job.mjs'), ...args],
    {
      encoding: 'utf8',
    },
  );
  return { wall: performance.now() - start, ...JSON.parse(output) };
}

/** The best of several rounds for each job. They take turns, so that a busy spell hits all alike. */
function race(key, ...jobs) {
  const rounds = Array.from({ length: ROUNDS }, () => jobs.map((args) => job(...args)));
  return jobs.map((_, index) => rounds.map((round) => round[index]).sort((a, b) => a[key] - b[key])[0]);
}

function write(name, files) {
  const root = path.join(scratch, name);
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
  }
  return root;
}

function given(variable, fallback = '') {
  const folder = process.env[variable] ?? fallback;
  if (!fs.existsSync(folder)) console.log(`Skipped: set ${variable} to a path.`);
  return fs.existsSync(folder) && path.resolve(folder);
}

const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;

function against(baseline, { wall, megabytes }) {
  return `${seconds(wall)} in ${megabytes} MB, ${(wall / baseline.wall).toFixed(2)} times ${seconds(baseline.wall)}`;
}

function copyOfPhp(name, source) {
  const root = path.join(scratch, name);
  const isWanted = (file) =>
    fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()
      ? path.basename(file) !== 'vendor'
      : file.endsWith('.php') && fs.existsSync(file);
  fs.cpSync(source, root, { recursive: true, dereference: true, filter: isWanted });
  return root;
}

/** A helper of WooCommerce's, and a file that is full of hooks. */
const EDITS = [
  ['src/Internal/Utilities/ArrayUtil.php', '$edited = true;'],
  ['includes/class-wc-cart.php', '$edited = true;'],
  ['includes/class-wc-cart.php', '// Edited.'],
];

const PARTS = {
  wordpress() {
    const source = given('WORDPRESS_DIR', '/usr/share/wordpress');
    if (!source) return;
    const root = copyOfPhp('wordpress', source);
    const [parse, php, whole] = race('wall', ['parse', root], ['command', root], ['command', source]);
    console.log(`WordPress's PHP, ${parse.files} files: ${against(parse, php)}`);
    console.log(`WordPress as it ships, against its PHP alone: ${against(php, whole)} (target 1.5)`);
  },
  woocommerce() {
    const source = given('WOOCOMMERCE_DIR');
    if (!source) return;
    const root = copyOfPhp('woocommerce', source);
    const [parse, php, whole] = race('wall', ['parse', root], ['command', root], ['command', source]);
    console.log(`WooCommerce's PHP, ${parse.files} files: ${against(parse, php)} (target 2, aim 1)`);
    console.log(`With its built scripts: ${against(parse, whole)} (target 2.5, and 700 MB)`);
    job('command', root, '--cache');
    console.log(`With --cache and no edit: ${against(parse, race('wall', ['command', root, '--cache'])[0])}`);
    for (const [name, line] of EDITS) {
      fs.appendFileSync(path.join(root, name), `\n${line}\n`);
      console.log(
        `With --cache after "${line}" in ${name}: ${against(parse, job('command', root, '--cache'))} (target 0.4)`,
      );
    }
  },
  site() {
    const source = given('SITE_DIR');
    if (!source) return;
    const root = copyOfPhp('site', source);
    const [parse, lint] = [job('parse', root), job('command', root)];
    console.log(`A site, ${parse.files} PHP files, in a heap of ${HEAP_MB} MB: ${against(parse, lint)}`);
  },
  cold() {
    const [source, file] = [given('PLUGIN_DIR'), process.env.PLUGIN_FILE];
    if (!source || !file) return;
    const root = copyOfPhp('plugin', source);
    job('command', root, file, '--cache');
    const [cold, kept] = race('wall', ['command', root, file], ['command', root, file, '--cache']);
    fs.appendFileSync(path.join(root, file), '\n$edited = true;\n');
    const edited = job('command', root, file, '--cache');
    console.log(
      `One file of a plugin: cold ${seconds(cold.wall)} (target 3.5), with --cache ${seconds(kept.wall)}, ` +
        `and ${seconds(edited.wall)} after an edit (target 1)`,
    );
  },
  js() {
    const root = given('BLOCK_EDITOR_DIR');
    if (!root) return;
    const [bare, empty, ours] = race(
      'wall',
      ...['none', 'empty', 'ours'].map((rules) => ['eslint', root, rules]),
    );
    const cost = ({ wall }) => `${seconds(wall)} (${((wall / bare.wall - 1) * 100).toFixed(0)}% more)`;
    console.log(
      `JavaScript, ${bare.files} files: no rules ${seconds(bare.wall)}, one empty rule ${cost(empty)}, ` +
        `recommended ${cost(ours)} (target 10% more)`,
    );
  },
  warm() {
    for (const extension of ['php', 'ts']) {
      const { median, worst } = job(
        'edit',
        write(`large-${extension}`, largeProject(extension, 5000)),
        `edited.${extension}`,
      );
      console.log(
        `An edit of 500 lines among 5,000 .${extension} files: median ${median} ms, worst ${worst} ms (target 100)`,
      );
    }
  },
  growth() {
    for (const [name, make] of Object.entries(GROWING)) {
      for (const extension of ['php', 'js']) {
        const jobs = [300, 3000].map((size) => [
          'eslint',
          write(`${name}-${extension}-${size}`, make(extension, size)),
        ]);
        const [small, large] = race('lint', ...jobs);
        console.log(
          `${name}, .${extension}, 300 and 3,000: ${small.lint} ms and ${large.lint} ms, ` +
            `ratio ${(large.lint / small.lint).toFixed(1)} (target 10); ${small.reports} and ${large.reports} reports`,
        );
      }
    }
  },
};

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) PARTS[name]();
} finally {
  fs.rmSync(scratch, { recursive: true });
}
