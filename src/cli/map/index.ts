/** `--hook` and `--map`. */
import path from 'node:path';
import { ESLint } from 'eslint';
import type { Analysis } from '../../checks/analysis';
import { loadPlatform } from '../../platforms/facts';
import { Project } from '../../project/project';

import { languageOf } from '../../project/walker';
import { count, plain, quoted } from '../../rules/support/wording';
import { indexBy } from '../../util/collections';
import { UsageError } from '../errors';
import { relativePath, writeFile } from '../files';
import { EXIT, type Session } from '../session';
import { HookWriter } from './entries';
import { filesOf, reportsByCall } from './faults';
import { type Group, Groups } from './groups';
import { renderPage } from './html';
import { nearestNames } from './nearest';
import { Platforms } from './platforms';
import type { HookMap } from './shape';
import { formatHook } from './text';

class Mapper {
  readonly groups: Groups;
  readonly platforms: Platforms;
  /** Paths start at the project's folder, as in messages. With several projects, at the working directory. */
  readonly base: string;
  /** Whether the paths on the command line have anything to do with a hook. */
  readonly isUsed: (group: Group) => boolean;

  constructor(private readonly session: Session) {
    const { targets, options } = session;
    const projects = [...indexBy(targets, ({ settings }) => [settings.root]).values()];
    const analyse = (language: 'php' | 'js'): Analysis[] =>
      projects.map((files) => {
        const { settings } = files.find(({ file }) => languageOf(file) === language) ?? files[0]!;
        return Project.of(settings, language).analyse();
      });
    const php = analyse('php');
    this.groups = new Groups([...php, ...analyse('js')]);
    this.platforms = new Platforms(php[0]?.platform ?? loadPlatform(), this.groups);
    this.base = projects.length === 1 ? targets[0]!.settings.root : options.cwd;
    const paths = new Set(targets.map(({ file }) => file));
    this.isUsed = ({ sites }) => sites.some(({ hookCall }) => paths.has(hookCall.call.fn.file.path));
  }

  /** `fired` are the hooks that are worth naming where a callback fires them. */
  async map(shown: readonly Group[], fired: readonly Group[]): Promise<HookMap> {
    const { session, base, groups, platforms } = this;
    const sites = shown.flatMap((group) => group.sites);
    const files = new Set(sites.flatMap(filesOf));
    const results = await session.lint(session.targets.filter(({ file }) => files.has(file)));
    const reports = reportsByCall(sites, session.options.quiet ? ESLint.getErrorResults(results) : results);
    const names = new Set(fired.map(({ name }) => name));
    const context = { base, groups, platforms, reports, isMapped: (name: string) => names.has(name) };
    return { version: 1, hooks: shown.map((group) => new HookWriter(context, group).write()) };
  }

  /** The project's hooks of this name and the platforms', or else the name as a pattern of the project's spells it. */
  find(name: string): Group[] {
    const named = this.groups.named(name);
    const own = named.some(this.isUsed) ? named.filter(this.isUsed) : named;
    const isNew = ({ registry, store }: Group): boolean =>
      !named.some((each) => each.registry === registry && each.store === store);
    const found = [...own, ...this.platforms.groupsNamed(name).filter(isNew)];
    if (found.length > 0) return found;
    return this.groups
      .patternsOf(name)
      .slice(0, 1)
      .map((pattern) => ({ ...pattern, name, parts: undefined, sites: [] }));
  }
}

export async function showHook(session: Session, name: string): Promise<number> {
  const mapper = new Mapper(session);
  const found = mapper.find(name);
  const all = mapper.groups.all();
  const nearest = (): string => {
    const names = nearestNames(name, [...all.map((each) => each.name), ...mapper.platforms.namesNear(name)]);
    return names.length > 0 ? ` The nearest are ${names.join(', ')}.` : '';
  };
  if (found.length === 0) throw new UsageError(`No hook is named ${quoted(name)}.${nearest()}`);

  const map = await mapper.map(found, all);
  const isJson = session.options.format === 'json';
  session.print(
    isJson
      ? JSON.stringify(map, null, 2)
      : map.hooks.map((hook) => formatHook(session.terminal, hook)).join('\n\n'),
  );
  // A slip such as `the_contnet_template` still fits a pattern.
  const isGuess =
    found.every(({ sites }) => sites.length === 0) &&
    map.hooks.every(({ dispatches }) => dispatches.every(({ pattern }) => pattern));
  if (isGuess) session.note(plain(`only a computed name fits ${quoted(name)}.${nearest()}`, Infinity));
  return EXIT.clean;
}

export async function writeMap(session: Session, file: string): Promise<number> {
  const mapper = new Mapper(session);
  const used = mapper.groups.all().filter(mapper.isUsed);
  const map = await mapper.map(used, used);
  writeFile(
    file,
    /\.json$/i.test(file) ? `${JSON.stringify(map, null, 2)}\n` : renderPage(map, path.basename(mapper.base)),
  );
  session.print(
    `Wrote ${count(map.hooks.length, 'hook')} to ${plain(relativePath(session.options.cwd, file), Infinity)}.`,
  );
  return EXIT.clean;
}
