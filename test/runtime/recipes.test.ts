// Runs each JavaScript block of the runtime's pages. A line `expression; // => value` becomes an assertion.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as wordpress from '@wordpress/hooks';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import * as runtime from '../../src/runtime/index.js';
import { ROOT } from './environment.js';

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;
const CLAIM = /^(\s*)(.+); \/\/ => (.+)$/gm;

/** React's contract for an effect: run it on mount, and run what it returned on unmount. */
function createReact() {
  const cleanUps: (() => void)[] = [];
  return {
    useEffect: (effect: () => () => void) => cleanUps.push(effect()),
    mount: <Props>(component: (props: Props) => unknown, props: Props) => component(props),
    unmount: () => cleanUps.splice(0).forEach((cleanUp) => cleanUp()),
  };
}

describe.each(['recipes.md', 'runtime.md'])('docs/%s', (page) => {
  const sections = readFileSync(join(ROOT, 'docs', page), 'utf8').split(/^#+ /m);
  const examples = sections.flatMap((section) =>
    [...section.matchAll(/^```[jt]s\n(.*?)^```/gms)].map(
      ([, code]) => [section.split('\n')[0]!, code!] as const,
    ),
  );

  it.each(examples)('%s', async (_, example) => {
    const claims = example.match(CLAIM)?.length ?? 0;
    expect(claims).toBeGreaterThan(0);
    expect.assertions(claims + 1);

    const source = example.replace(/^import .*$/gm, '').replace(CLAIM, '$1expect($2).toEqual($3);');
    const { code } = transformSync(source, { loader: 'ts', target: 'es2022' });
    const scope = {
      ...runtime,
      ...runtime.createHooks(),
      ...createReact(),
      wp: { hooks: wordpress.createHooks() },
      expect,
    };
    await new AsyncFunction(...Object.keys(scope), code)(...Object.values(scope));
  });
});
