// Projects that have installed the package from the network.
import fs from 'node:fs';
import path from 'node:path';
import type { ESLint } from 'eslint';
import { inject } from 'vitest';
import { writeFiles } from '../support/project';
import { output, run } from './shell';

/** Installs into an empty project, unless an earlier test has. */
export async function install(name: string, packages: string[], manifest = '{}'): Promise<string> {
  const root = path.join(inject('scratch'), name);
  if (!fs.existsSync(path.join(root, 'package-lock.json'))) {
    writeFiles(root, { 'package.json': manifest });
    await output(root, `npm install --save-dev ${packages.map((each) => `"${each}"`).join(' ')}`);
  }
  return root;
}

export const MAJORS = [9, 10];

/** The newest ESLint of a major version, with every tool that the manual names. */
export function installWithTools(major: number): Promise<string> {
  return install(`tools-${major}`, [
    inject('tarball'),
    `eslint@${major}`,
    `@eslint/js@${major}`,
    '@microsoft/eslint-formatter-sarif@3.1.0',
    '@wordpress/eslint-plugin@26.0.0',
    'prettier@3',
    'typescript@6.0',
    'typescript-eslint@8',
    'vscode-jsonrpc@9',
    'vscode-langservers-extracted@4.10.0',
  ]);
}

/** A new folder that uses an install's packages. */
export function folderIn(installed: string, files: Record<string, string>): string {
  const folder = fs.mkdtempSync(path.join(installed, 'case-'));
  writeFiles(folder, files);
  return folder;
}

/** What `eslint` or `hookwise` reports, each as `file:line rule`. */
export async function reports(cwd: string, command: string): Promise<string[]> {
  const { status, stdout, stderr } = await run(cwd, `npx ${command} --format json`);
  if (!stdout || (status !== 0 && status !== 1))
    throw new Error(`${command} exited with ${status}:\n${stderr}`);
  return (JSON.parse(stdout) as ESLint.LintResult[])
    .flatMap(({ filePath, messages }) =>
      messages.map(
        ({ line, ruleId, message }) => `${path.relative(cwd, filePath)}:${line} ${ruleId ?? message}`,
      ),
    )
    .sort();
}
