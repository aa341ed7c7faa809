/** Tells whether the compiler checks a JavaScript file. In doubt it says yes, which only costs a comment with a type. */
import path from 'node:path';
import type { OtherFiles } from '../../../evaluation/project-view';
import type { Tree } from '../tree';

const CONFIGS = ['tsconfig.json', 'jsconfig.json'];
const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;

/** A config's `checkJs`, its own or that of the last base which has one. One that cannot be read may have it on. */
function checksJs(disk: OtherFiles, config: string, seen = new Set<string>()): boolean | undefined {
  if (seen.has(config)) return undefined;
  seen.add(config);
  const text = (disk.text(config) ?? disk.text(`${config}.json`))?.replace(STRING_OR_COMMENT, '$1');
  const own = text && /"checkJs"\s*:\s*(\w+)/.exec(text)?.[1];
  if (text === undefined || own) return own !== 'false';
  const bases = /"extends"\s*:\s*("[^"]*"|\[[^\]]*\])/.exec(text)?.[1]?.matchAll(/"([^"]*)"/g) ?? [];
  return Array.from(bases, ([, base = '']) => {
    const folder = path.dirname(config);
    const installed = (): string | undefined =>
      [`node_modules/${base}/tsconfig.json`, `node_modules/${base}`, `node_modules/${base}.json`]
        .map((name) => nearest(disk, folder, name))
        .find(Boolean);
    return checksJs(
      disk,
      (base.startsWith('.') ? undefined : installed()) ?? path.resolve(folder, base),
      seen,
    );
  }).findLast((each) => each !== undefined);
}

function nearest(disk: OtherFiles, folder: string, name: string): string | undefined {
  if (disk.kind(path.join(folder, name)) === 'file') return path.join(folder, name);
  return folder === path.dirname(folder) ? undefined : nearest(disk, path.dirname(folder), name);
}

/** It says so, has types in comments, or `checkJs` is on. The project's `disk` notices when a config changes. */
export function isChecked(tree: Tree, file: string, disk: OtherFiles): boolean {
  if (tree.code.getAllComments().some(({ value }) => /@ts-check\b|@(?:type|param|returns?) \{/.test(value)))
    return true;
  return CONFIGS.some((name) => {
    const config = nearest(disk, path.dirname(file), name);
    return config !== undefined && checksJs(disk, config);
  });
}
