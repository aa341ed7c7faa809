/** What makes a PHP file's top-level code run: WordPress itself, or an `include`. */
import path from 'node:path';
import type { Evaluator } from '../../evaluation/evaluator';
import type { ProjectView } from '../../evaluation/project-view';
import { optionsOf, partsOf, stringOf, type Value } from '../../evaluation/values';
import { canSpell } from '../../hooks/matching';
import type { Call, FileIR } from '../../ir/nodes';
import { callsByFirstString, callsNamedIn } from '../../ir/summary';
import { LOADING, type NameParts } from '../../platforms/platform';
import { cached, memoize } from '../../util/collections';
import { MAX_HEADER_CHARS } from '../../util/limits';

const KEYWORDS = ['include', 'include_once', 'require', 'require_once'];

/** A theme's repository may hold only the source of its `style.css`. */
const STYLESHEETS = ['style.css', 'style.scss', 'sass/style.scss'];

/** The stage in which the theme in a file's own folder loads, if that folder is a theme. */
export function themeStageOf({ disk }: ProjectView, file: FileIR): string | undefined {
  const texts = STYLESHEETS.map((name) => disk.text(path.join(path.dirname(file.path), name)));
  const header = texts.find((text) => text !== undefined)?.slice(0, MAX_HEADER_CHARS) ?? '';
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

/** What an `include` loads: files that are found, and for the other paths their known and unknown pieces. */
interface Included {
  paths: string[];
  patterns: NameParts[];
}

const includedByCall = memoize<Evaluator, Map<Call, Included>>(() => new Map());

function includedBy(evaluator: Evaluator, call: Call): Included {
  return cached(includedByCall(evaluator), call, () => {
    const included: Included = { paths: [], patterns: [] };
    for (const option of optionsOf(evaluator.known(call.args[0]!.value, evaluator.at(call)))) {
      const [whole, tail] = [stringOf(option), tailOf(evaluator, option)];
      const found =
        whole !== undefined && path.isAbsolute(whole)
          ? path.normalize(whole)
          : tail && locate(evaluator.project, tail, call.fn.file);
      if (found) included.paths.push(found);
      else included.patterns.push([undefined, ...partsOf(option).map(stringOf)]);
    }
    return included;
  });
}

function includesIn(files: FileIR[]): Call[] {
  return files.flatMap((file) => callsNamedIn(file, 'include')).filter(({ includes }) => includes);
}

function slashed({ path: file }: FileIR): string {
  return file.replaceAll(path.sep, '/');
}

export function includesOf(evaluator: Evaluator, file: FileIR): Call[] {
  // `$this->folder . 'core/actions.php'` says enough, wherever that folder is.
  const namesIt = (pattern: NameParts): boolean => {
    const tail = /^\/?(.+\/.+)$/.exec(pattern.at(-1) ?? '')?.[1];
    return tail !== undefined && slashed(file).endsWith(`/${tail}`);
  };
  return includesIn(evaluator.project.including(path.parse(file.path).name, 'php')).filter((call) => {
    const { paths, patterns } = includedBy(evaluator, call);
    return paths.includes(file.path) || patterns.some(namesIt);
  });
}

/**
 * The includes whose path is computed, and may come out as this file's: `"gateways/class-$name.php"`.
 * One that spells no more than a slash or an extension is taken for an autoloader, which loads classes only.
 */
export function computedIncludesOf(evaluator: Evaluator, file: FileIR): Call[] {
  const files = new Set(KEYWORDS.flatMap((keyword) => evaluator.project.including(keyword)));
  const mayBeIt = (pattern: NameParts): boolean =>
    canSpell(pattern, slashed(file)) &&
    (file.classes.length > 0 || pattern.some((part) => part && !/^\/?(?:\.php)?$/.test(part)));
  return includesIn([...files]).filter((call) => includedBy(evaluator, call).patterns.some(mayBeIt));
}
