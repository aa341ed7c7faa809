#!/usr/bin/env node
import { tuneEngine } from './engine';
import { main } from './main';

tuneEngine();
// ESLint warns of an `.eslintignore`, which belongs to the project's own ESLint and not to this command.
process.removeAllListeners('warning');
// A reader such as `head` may close the pipe before everything is written.
process.stdout.on('error', () => {});

void main(process.argv.slice(2), process.cwd(), process).then((code) => {
  process.exitCode = code;
});
