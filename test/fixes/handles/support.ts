// Fixes programs with real ESLint, and runs them on the real registry.
import path from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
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

/** Loads a module with a default registry of its own, and returns its exports. */
export function load(text: string, log: (...values: unknown[]) => void, files = {}) {
  const modules = new Map<string, object>([[RUNTIME, { ...runtime, ...runtime.createHooks() }]]);
  const evaluate = (source: string) => {
    const module = { exports: {} as Record<string, unknown> };
    const { code } = transformSync(source, { loader: 'ts', format: 'cjs', target: 'es2022' });
    new Function('module', 'exports', 'require', 'log', 'console', `{${code}}`)(
      module,
      module.exports,
      require,
      log,
      { log },
    );
    return module.exports;
  };
  const require = (name: string) => {
    if (!modules.has(name)) modules.set(name, evaluate(files[`${path.basename(name, '.js')}.ts`]));
    return modules.get(name);
  };
  return evaluate(text);
}

/** Runs a module, and returns what it passed to the global `log` or to `console.log`. */
export async function run(text: string, files = {}) {
  const logged: unknown[] = [];
  await load(text, (...values) => void logged.push(...values), files).done;
  return logged;
}

/** What one run of the compiler says of these files, under `strict` and `declaration`. */
export function typeErrors(sources: Record<string, string>, more = {}) {
  const files = { ...sources, 'log.d.ts': 'declare function log(...values: unknown[]): void;' };
  const root = makeProject(files);
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      strict: true,
      allowJs: true,
      declaration: true,
      verbatimModuleSyntax: true,
      skipLibCheck: true,
      target: 'es2022',
      lib: ['es2022', 'esnext.disposable', 'dom'],
      module: 'preserve',
      types: [],
      outDir: 'out',
      paths: { [RUNTIME]: [path.resolve('src/runtime/index.ts')] },
      ...more,
    },
    root,
  );
  const names = Object.keys(files).map((name) => path.join(root, name));
  const program = ts.createProgram(names, options);
  return names
    .flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name)))
    .map(({ messageText, file }) => `${ts.flattenDiagnosticMessageText(messageText, '\n')}\n${file?.text}`);
}

/** A template's text without the indentation of the test around it. */
export function code(text: string) {
  const indent = /\n( *)\S/.exec(text)![1];
  return `${text.replaceAll(`\n${indent}`, '\n').trim()}\n`;
}
