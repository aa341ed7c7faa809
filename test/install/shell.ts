// Runs commands as a user would type them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { text } from 'node:stream/consumers';

export const ROOT = path.join(import.meta.dirname, '../..');

/** Without what `npm run` adds, so that nothing falls back on this checkout's own packages. */
const env = {
  ...process.env,
  PATH: process.env.PATH?.split(path.delimiter)
    .filter((folder) => !folder.endsWith(path.join('node_modules', '.bin')))
    .join(path.delimiter),
  NO_COLOR: '1',
  FORCE_COLOR: undefined,
  NODE_PATH: undefined,
  npm_config_local_prefix: undefined,
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
  npm_config_fund: 'false',
  // `npx` must fail on a missing command, and not fetch a package of that name.
  npm_config_yes: 'false',
};

export async function run(cwd: string, command: string) {
  const child = spawn(command, { cwd, env, shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { status: status as number | null, stdout, stderr };
}

/** What a command prints. Throws on any other exit code than `expected`. */
export async function output(cwd: string, command: string, expected = 0): Promise<string> {
  const { status, stdout, stderr } = await run(cwd, command);
  if (status !== expected) throw new Error(`${command} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}
