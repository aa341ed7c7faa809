/** What makes a PHP file's top-level code run: WordPress itself, or an `include`. */
import path from 'node:path';
import type { Evaluator } from '../../evaluation/evaluator';
import type { ProjectView } from '../../evaluation/project-view';
import { optionsOf, partsOf, stringOf, type Value } from '../../evaluation/values';
import type { Call, FileIR } from '../../ir/nodes';
import { callsByFirstString, callsByName } from '../../ir/summary';
import { LOADING } from '../../platforms/platform';
import { cached, memoize } from '../../util/collections';

/** WordPress looks no further for a theme's header. */
const MAX_HEADER_CHARS = 8192;

/** The stage in which the theme in a file's own folder loads, if that folder is a theme. */
export function themeStageOf({ disk }: ProjectView, file: FileIR): string | undefined {
  const header = disk.text(path.join(path.dirname(file.path), 'style.css'))?.slice(0, MAX_HEADER_CHARS) ?? '';
  if (!/^[ \t/*#@]*Theme Name:/im.test(header)) return undefined;
  return /^[ \t/*#@]*Template:[ \t]*\w/im.test(header) ? LOADING.childTheme : LOADING.theme;
}

/** The stages in which WordPress may load a file by itself. */
export function stagesOf(project: ProjectView, file: FileIR): string[] {
  if (path.basename(path.dirname(file.path)) === 'mu-plugins') return [LOADING.muPlugins];
  const theme = path.basename(file.path) === 'functions.php' ? themeStageOf(project, file) : undefined;
  if (theme || !file.header) return theme ? [theme] : [];
  // A must-use plugin has the same header, and is often kept elsewhere until it is installed.
  const mayBeMustUse = callsByFirstString(file).has('muplugins_loaded');
  return mayBeMustUse ? [LOADING.muPlugins, LOADING.plugins] : [LOADING.plugins];
}

/** Plugins load in the order of their paths. These are the paths that a main file is likely to be installed at. */
export function pluginPathsOf(file: FileIR): string[] {
  const [folder, name] = [path.basename(path.dirname(file.path)), path.basename(file.path)];
  if (folder === 'plugins' || folder === 'mu-plugins') return [name];
  const slugs = [folder, path.parse(name).name, file.header?.get('text domain') ?? folder];
  return slugs.map((slug) => `${slug}/`);
}

/** The end of a path that is spelled out, as in `get_theme_file_path( 'inc/menus.php' )`. */
function tailOf(evaluator: Evaluator, value: Value): string | undefined {
  const last = evaluator.resolve(partsOf(value).at(-1)!);
  const argument = last.kind === 'unknown' && last.from === 'call' ? last.operands[1] : undefined;
  return stringOf(argument ? evaluator.resolve(argument) : last);
}

/** Where a path's start is not known, it is taken for the nearest folder around the includer that has the rest. */
function locate({ disk }: ProjectView, tail: string, from: FileIR): string | undefined {
  for (let folder = path.dirname(from.path); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (disk.kind(path.join(folder, tail)) === 'file') return path.join(folder, tail);
  }
  return undefined;
}

function includedBy(evaluator: Evaluator, call: Call): string[] {
  return optionsOf(evaluator.known(call.args[0]!.value, evaluator.at(call))).flatMap((option) => {
    const whole = stringOf(option);
    if (whole !== undefined && path.isAbsolute(whole)) return path.normalize(whole);
    const tail = tailOf(evaluator, option);
    return (tail && locate(evaluator.project, tail, call.fn.file)) || [];
  });
}

const includedPaths = memoize<Evaluator, Map<Call, string[]>>(() => new Map());

export function includesOf(evaluator: Evaluator, file: FileIR): Call[] {
  return evaluator.project
    .mentioning(path.parse(file.path).name, 'php')
    .flatMap((other) => callsByName(other).get('include') ?? [])
    .filter(
      (call) =>
        call.includes &&
        cached(includedPaths(evaluator), call, () => includedBy(evaluator, call)).includes(file.path),
    );
}
