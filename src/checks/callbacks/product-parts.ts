/** Tells whether all of a plugin's or a theme's own code is in sight. */
import path from 'node:path';
import { partsOf, stringOf } from '../../evaluation/values';
import type { FileIR } from '../../ir/nodes';
import { type Analysis, judgement } from '../analysis';

/** Files that are included and hold none of the product's functions: WordPress's, a bundler's, Composer's loader. */
const NOT_OWN_CODE = /(?:^|\/)wp-(?:admin|includes)\/|\.asset\.php$|(?:^|\/)autoload[^/]*$/;

/** The folders from a file's own up to the project's root. */
function foldersAbove({ project }: Analysis, file: FileIR): string[] {
  const folders = [path.dirname(file.path)];
  for (let last = folders[0]!; last !== project.root && last !== path.dirname(last);) {
    folders.push((last = path.dirname(last)));
  }
  return folders;
}

function textsAbove(analysis: Analysis, file: FileIR, name: string): { folder: string; text: string }[] {
  return foldersAbove(analysis, file).map((folder) => ({
    folder,
    text: analysis.project.disk.text(path.join(folder, name)) ?? '',
  }));
}

/** The main files of the plugins that a file lies in, or its theme's `functions.php`. A child theme has none. */
function entryPoints(analysis: Analysis, file: FileIR): FileIR[] {
  const { project } = analysis;
  const folders = foldersAbove(analysis, file);
  const themes = textsAbove(analysis, file, 'style.css').filter(
    ({ text }) => /Theme Name:/i.test(text) && !/^\W*Template:/im.test(text),
  );
  return [
    ...project.mainFiles().filter((each) => folders.includes(path.dirname(each.path))),
    ...themes.flatMap(({ folder }) => project.fileAt(path.join(folder, 'functions.php')) ?? []),
  ];
}

/** `require __DIR__ . '/paid/load.php'`, where that file is ignored, excluded or shipped apart. */
function includesUnseenFile({ evaluator, project }: Analysis, file: FileIR): boolean {
  const paths = project.paths().map((each) => each.replaceAll(path.sep, '/'));
  return file.functions
    .flatMap(({ calls }) => calls.filter(({ includes }) => includes))
    .flatMap(({ args }) =>
      args.flatMap(({ value }) => stringOf(partsOf(evaluator.known(value)).at(-1)) ?? []),
    )
    .map((tail) => tail.replaceAll('\\', '/').replace(/^.*\.\//, ''))
    .some((tail) => !NOT_OWN_CODE.test(tail) && !paths.some((each) => each.endsWith(tail)));
}

function lacksSubmodule(analysis: Analysis, file: FileIR): boolean {
  return textsAbove(analysis, file, '.gitmodules')
    .flatMap(({ folder, text }) =>
      Array.from(text.matchAll(/^\s*path\s*=\s*(.*\S)/gm), ([, name]) => path.join(folder, name!, path.sep)),
    )
    .some((folder) => !analysis.project.paths().some((each) => each.startsWith(folder)));
}

/** Whether a file belongs to a plugin or a theme that lacks no part of itself. */
export const isInWholeProduct = judgement((analysis: Analysis, file: FileIR): boolean => {
  const entries = entryPoints(analysis, file);
  return (
    entries.length > 0 &&
    !lacksSubmodule(analysis, file) &&
    ![file, ...entries].some((each) => includesUnseenFile(analysis, each))
  );
});

/** Whether the product needs a plugin or a Composer package that is named like the prefix. `vendor` is never read. */
export function mayComeFromDependency(analysis: Analysis, file: FileIR, prefix: string): boolean {
  const [word = ''] = prefix.split('_');
  const packages = textsAbove(analysis, file, 'composer.json').map(
    ({ text }) => /"require"\s*:\s*\{([^}]*)/.exec(text)?.[1] ?? '',
  );
  const plugins = entryPoints(analysis, file).flatMap(
    ({ header }) => header?.get('requires plugins')?.split(',') ?? [],
  );
  // `old-stone-mill` may go by `osm_`.
  const initials = plugins.map((slug) => slug.trim().replace(/([^-])[^-]*-?/g, '$1'));
  return [...packages, ...plugins, ...initials].some((name) =>
    name.toLowerCase().replaceAll('-', '').includes(word),
  );
}
