#!/usr/bin/env node
import v8 from 'node:v8';
import { main } from './main';

// A run spreads its time over a thousand functions. Inlining the large ones keeps a core busy and wins nothing back.
v8.setFlagsFromString('--max-inlined-bytecode-size=60');
// ESLint warns of an `.eslintignore`, which belongs to the project's own ESLint and not to this command.
process.removeAllListeners('warning');
// A reader such as `head` may close the pipe before everything is written.
process.stdout.on('error', () => {});

void main(process.argv.slice(2), process.cwd(), process).then((code) => {
  process.exitCode = code;
});
