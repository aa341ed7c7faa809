// Fixes programs with real ESLint, and runs them on the real registry.
import path from 'node:path';
import { transformSync } from 'esbuild';
import * as runtime from '../../../src/runtime';
import { engineFor, makeProject } from '../../support/project';

export const RUNTIME = 'eslint-plugin-hookwise/runtime';

/** Our presets choose typescript-eslint's parser; this gives JavaScript files back to ESLint's own. */
const ESPREE = [{ files: ['**/*.{js,cjs}'], languageOptions: { parser: await import('espree') } }];

/** Returns a function that fixes the text of one file, in a project that also has `files`. */
export function fixerFor(files = {}, { espree = true, config = [], fix = true } = {}) {
  const root = makeProject(files);
  const engine = engineFor(root, { fix, config: [...(espree ? ESPREE : []), ...config] });
  return async (text: string, name = 'main.js') => {
    const [{ output = text, messages }] = await engine.lintText(text, { filePath: path.join(root, name) });
    return {
      output,
      left: messages.map(({ ruleId, message }) => ruleId?.replace('hookwise/', '') ?? message),
    };
  };
}

/** Runs a module with a default registry of its own, and returns what it passed to the global `log`. */
export async function run(text: string, files = {}) {
  const logged: unknown[] = [];
  const modules = new Map<string, object>([[RUNTIME, { ...runtime, ...runtime.createHooks() }]]);
  const load = (source: string) => {
    const module = { exports: {} as { done?: Promise<void> } };
    const { code } = transformSync(source, { loader: 'ts', format: 'cjs', target: 'es2022' });
    const log = (value: unknown) => void logged.push(value);
    new Function('module', 'exports', 'require', 'log', code)(module, module.exports, require, log);
    return module.exports;
  };
  const require = (name: string) => {
    if (!modules.has(name)) modules.set(name, load(files[`${path.basename(name, '.js')}.ts`]));
    return modules.get(name);
  };
  await load(text).done;
  return logged;
}

/** A template's text without the indentation of the test around it. */
export function code(text: string) {
  const indent = /\n( *)\S/.exec(text)![1];
  return `${text.replaceAll(`\n${indent}`, '\n').trim()}\n`;
}
