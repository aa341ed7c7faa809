#!/usr/bin/env node
import { main } from './main';

// ESLint warns of an `.eslintignore`, which belongs to the project's own ESLint and not to this command.
process.removeAllListeners('warning');
// A reader such as `head` may close the pipe before everything is written.
process.stdout.on('error', () => {});

void main(process.argv.slice(2), process.cwd(), process).then((code) => {
  process.exitCode = code;
});
