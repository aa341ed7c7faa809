// How many hook bugs that real plugins have since fixed the default presets report. See docs/accuracy.md.
//   npm run history -- [--list NAME] CLONES [PATTERN]
// NAME is a list in this folder, `bugs` or `further-bugs`. CLONES holds each of its repositories as OWNER+NAME/repo.
// PATTERN picks bugs by repository, commit or kind.
import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const BIN = path.join(import.meta.dirname, '../../dist/cli/bin.js');
const WANTED = /\.(?:php|inc|phtml)$|(?:^|\/)(?:style\.css|composer\.json)$/;

const {
  values: { list },
  positionals: [clones, pattern = ''],
} = parseArgs({ options: { list: { type: 'string', default: 'bugs' } }, allowPositionals: true });
const listFile = path.join(import.meta.dirname, `${list}.json`);
if (!clones || !fs.existsSync(listFile)) {
  console.error('Usage: npm run history -- [--list bugs|further-bugs] CLONES [PATTERN]');
  process.exit(2);
}

/** Writes a commit's PHP to a folder, and leaves the clone's own index and work tree alone. */
function unpack(repo, commit, folder) {
  const env = { ...process.env, GIT_INDEX_FILE: path.join(folder, '.index') };
  const git = (args, input) =>
    execFileSync('git', ['-C', path.join(clones, repo, 'repo'), '--work-tree', folder, ...args], {
      env,
      input,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
  git(['read-tree', commit]);
  const names = git(['ls-files', '-z'])
    .split('\0')
    .filter((name) => WANTED.test(name));
  git(['checkout-index', '-z', '--stdin'], names.join('\0'));
}

async function reportsOf({ repo, places }, commit) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hookwise-history-')));
  try {
    unpack(repo, commit, cwd);
    const files = [...new Set(places.map(({ file }) => file))].filter((file) =>
      fs.existsSync(path.join(cwd, file)),
    );
    if (files.length === 0) return [];
    const output = await new Promise((resolve, reject) =>
      execFile(
        process.execPath,
        [BIN, '--format', 'json', ...files],
        { cwd, maxBuffer: Infinity },
        (error, stdout) => (error && error.code !== 1 ? reject(error) : resolve(stdout)),
      ),
    );
    return JSON.parse(output).flatMap(({ filePath, messages }) =>
      messages.flatMap((message) =>
        message.ruleId ? { ...message, file: path.relative(cwd, filePath) } : [],
      ),
    );
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

/** The rule that reports a bug's place before the fix, and has fewer reports in those files after it. */
async function catcherOf(bug) {
  const before = await reportsOf(bug, `${bug.fix}^`);
  const isAtBug = (report) =>
    bug.places.some(
      ({ file, lines }) => file === report.file && report.line <= lines[1] && report.endLine >= lines[0],
    );
  const rules = [...new Set(before.filter(isAtBug).map(({ ruleId }) => ruleId))];
  const after = rules.length > 0 ? await reportsOf(bug, bug.fix) : [];
  const amount = (reports, rule) => reports.filter(({ ruleId }) => ruleId === rule).length;
  return rules.find((rule) => amount(after, rule) < amount(before, rule));
}

const bugs = JSON.parse(fs.readFileSync(listFile, 'utf8')).filter((bug) =>
  new RegExp(pattern).test([bug.repo, bug.fix, bug.kind].join(' ')),
);
const waiting = bugs.values();
const caught = new Set();
await Promise.all(
  Array.from({ length: os.availableParallelism() }, async () => {
    for (const bug of waiting) {
      const rule = await catcherOf(bug);
      if (rule) caught.add(bug);
      console.log(`${bug.repo} ${bug.fix} ${bug.kind}: ${rule ?? 'missed'}`);
    }
  }),
);
for (const kind of new Set(bugs.map((bug) => bug.kind))) {
  const some = bugs.filter((bug) => bug.kind === kind);
  console.log(`${kind}: ${some.filter((bug) => caught.has(bug)).length} of ${some.length}`);
}
console.log(`All: ${caught.size} of ${bugs.length}`);
