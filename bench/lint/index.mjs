// How fast linting is, as ratios within one run. See docs/speed.md.
//   WORDPRESS_DIR=… BLOCK_EDITOR_DIR=… node bench/lint/index.mjs [php|js|warm|growth]...
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { GROWING, largeProject } from './projects.mjs';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hookwise-bench-')));

/** Runs a job of `job.mjs` in a process of its own. */
function job(...args) {
  const start = performance.now();
  const output = execFileSync(process.execPath, [path.join(import.meta.dirname, 'job.mjs'), ...args], {
    encoding: 'utf8',
  });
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
  if (!fs.existsSync(folder)) console.log(`Skipped: set ${variable} to a folder.`);
  return fs.existsSync(folder) && path.resolve(folder);
}

const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;

const PARTS = {
  php() {
    const source = given('WORDPRESS_DIR', '/usr/share/wordpress');
    if (!source) return;
    const root = path.join(scratch, 'wordpress');
    const isWanted = (file) =>
      fs.lstatSync(file).isDirectory() || (file.endsWith('.php') && fs.lstatSync(file).isFile());
    fs.cpSync(source, root, { recursive: true, filter: isWanted });
    const [parse, lint] = race('wall', ['parse', root], ['command', root]);
    console.log(
      `PHP, ${parse.files} files, ${parse.lines} lines: php-parser ${seconds(parse.wall)}, hookwise ${seconds(lint.wall)} ` +
        `in ${lint.megabytes} MB, ratio ${(lint.wall / parse.wall).toFixed(2)} (target 2, aim 1)`,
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
