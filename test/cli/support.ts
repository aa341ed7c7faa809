// Runs the built command.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json';

export const BIN = path.resolve(manifest.bin.hookwise);
export const FAULT = "<?php add_action( 'a', 'f()' );";
export const PAIR =
  "import * as h from 'eslint-plugin-hookwise/runtime';\nh.addAction('a', String);\nh.removeAction('a', String);\n";
export const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
};

/** Runs Node, with none of the variables that change the output but those given. */
export function node(cwd, args, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, COLUMNS: undefined, ...env },
  });
  return { status, stdout, stderr };
}

export function run(cwd, ...args) {
  return node(cwd, [BIN, ...args]);
}

/** Every report, as `file rule severity`. */
export function reports(cwd, ...args) {
  return JSON.parse(run(cwd, '--format', 'json', ...args).stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, severity }) => `${path.relative(cwd, filePath)} ${ruleId} ${severity}`),
  );
}

/** The files that have reports. */
export function faulty(cwd, ...args) {
  return [...new Set(reports(cwd, ...args).map((report) => report.split(' ')[0]))];
}

export function read(root, name) {
  return fs.readFileSync(path.join(root, name), 'utf8');
}
