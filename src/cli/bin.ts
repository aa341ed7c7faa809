#!/usr/bin/env node
import { main } from './main';

// A reader such as `head` may close the pipe before everything is written.
process.stdout.on('error', () => {});

void main(process.argv.slice(2), process.cwd(), process).then((code) => {
  process.exitCode = code;
});
