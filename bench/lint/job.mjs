// One measurement, in a fresh process. Prints its figures as JSON.
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const [name, root, ...rest] = process.argv.slice(2);
const [extra] = rest;

const EMPTY_RULE = {
  plugins: { empty: { rules: { rule: { create: () => ({}) } } } },
  rules: { 'empty/rule': 2 },
};

function engine(rules = 'ours') {
  const { ESLint } = require('eslint');
  const parsing = {
    files: ['**/*.{js,jsx,ts,tsx}'],
    languageOptions: { parser: require('@typescript-eslint/parser') },
  };
  const { configs } = rules === 'ours' ? require('../../dist') : {};
  const others = configs
    ? [configs.recommended, configs['recommended-php']]
    : rules === 'empty'
      ? [EMPTY_RULE]
      : [];
  const overrideConfig = [parsing, ...others];
  return new ESLint({ cwd: root, overrideConfigFile: true, allowInlineConfig: false, overrideConfig });
}

const JOBS = {
  parse() {
    const Engine = require('php-parser');
    const files = fs.readdirSync(root, { recursive: true }).filter((file) => file.endsWith('.php'));
    let lines = 0;
    for (const file of files) {
      const text = fs.readFileSync(path.join(root, file), 'utf8');
      const parser = new Engine({
        parser: { version: '8.5', suppressErrors: true },
        ast: { withPositions: true },
      });
      lines += parser.parseCode(text).loc.end.line;
    }
    return { files: files.length, lines };
  },
  async command() {
    const write = process.stdout.write;
    process.stdout.write = process.stderr.write = () => true;
    process.chdir(root);
    process.argv.splice(2, 2);
    require('../../dist/cli/bin');
    await once(process, 'beforeExit');
    process.stdout.write = write;
    if (process.exitCode > 1) throw new Error('The command could not run.');
    process.exitCode = 0;
    return { megabytes: Math.round(process.resourceUsage().maxRSS / 1024) };
  },
  async eslint() {
    const eslint = engine(extra);
    const start = performance.now();
    const results = await eslint.lintFiles('.');
    const reports = results.flatMap(({ messages }) => messages).length;
    return { files: results.length, reports, lint: Math.round(performance.now() - start) };
  },
  async edit() {
    const eslint = engine();
    const filePath = path.join(root, extra);
    const text = fs.readFileSync(filePath, 'utf8');
    const times = [];
    for (let round = 0; round < 30; round++) {
      const start = performance.now();
      const [{ errorCount }] = await eslint.lintText(`${text}// ${round}\n`, { filePath });
      if (errorCount === 0) throw new Error('The edited file has a fault that was not found.');
      times.push(Math.round(performance.now() - start));
    }
    const warm = times.slice(10).sort((a, b) => a - b);
    return { median: warm[warm.length / 2], worst: warm.at(-1) };
  },
};

console.log(JSON.stringify(await JOBS[name]()));
