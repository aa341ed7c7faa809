// Makes a git repository and a tarball from a copy of the working tree, once for all the tests.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TestProject } from 'vitest/node';
import { output, ROOT } from './shell';

declare module 'vitest' {
  export interface ProvidedContext {
    scratch: string;
    checkout: string;
    tarball: string;
    git: string;
  }
}

export default async function pack({ provide }: TestProject): Promise<() => void> {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hookwise-install-')));
  const checkout = path.join(scratch, 'checkout');
  const files = await output(ROOT, 'git ls-files -z --cached --others --exclude-standard');
  for (const file of files.split('\0')) {
    if (file && fs.existsSync(path.join(ROOT, file)))
      fs.cpSync(path.join(ROOT, file), path.join(checkout, file));
  }
  const identity = '-c user.name=test -c user.email=test@example.com -c commit.gpgsign=false';
  await output(checkout, `git init && git add . && git ${identity} commit --message copy`);

  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(checkout, 'node_modules'));
  // As if from an earlier build: it must not reach the tarball.
  fs.mkdirSync(path.join(checkout, 'dist'));
  fs.writeFileSync(path.join(checkout, 'dist/stale.js'), '');
  const printed = await output(checkout, 'npm pack --silent');

  provide('scratch', scratch);
  provide('checkout', checkout);
  provide('tarball', path.join(checkout, printed.trim().split('\n').at(-1)!));
  provide('git', `git+${pathToFileURL(checkout)}`);
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
