/** The order in which JavaScript modules run. */
import { isTestFile } from '../../evaluation/file-roles';
import path from 'node:path';
import type { ProjectView } from '../../evaluation/project-view';
import type { FileIR } from '../../ir/nodes';
import type { TraceContext } from '../context';

function loadedBy(project: ProjectView, file: FileIR): FileIR[] {
  return file.loads.flatMap((source) => project.module(file, source) ?? []);
}

function importersOf(context: TraceContext, file: FileIR): FileIR[] {
  const { project } = context.evaluator;
  const { name, dir } = path.parse(file.path);
  return project
    .mentioning(name === 'index' ? path.basename(dir) : name)
    .filter((other) => !isTestFile(context.evaluator.project, other))
    .filter((other) =>
      [...other.loads, ...other.imports].some((each) => project.module(other, each) === file),
    );
}

/** The modules that lead to this one and that nothing imports. */
function entriesOf(context: TraceContext, file: FileIR): FileIR[] {
  const [seen, entries] = [new Set([file]), [] as FileIR[]];
  for (const each of seen) {
    const importers = importersOf(context, each);
    if (importers.length === 0) entries.push(each);
    for (const importer of importers) seen.add(importer);
  }
  return entries;
}

/** A module runs once, after all that it imports. */
function* runOrder(project: ProjectView, file: FileIR, seen = new Set<FileIR>()): Generator<FileIR> {
  if (seen.has(file)) return;
  seen.add(file);
  for (const each of loadedBy(project, file)) yield* runOrder(project, each, seen);
  yield file;
}

/** Whether, in every program that holds `later`, `earlier` has run before it. */
export function loadsBefore(context: TraceContext, earlier: FileIR, later: FileIR): boolean {
  const comesFirst = (entry: FileIR): boolean => {
    for (const each of runOrder(context.evaluator.project, entry)) {
      if (each === earlier || each === later) return each === earlier;
    }
    return false;
  };
  const entries = entriesOf(context, later);
  return entries.length > 0 && entries.every(comesFirst);
}
