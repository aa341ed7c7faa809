/** Tells the scripts that can get a report from the many that have nothing to do with hooks. */
import type { Analysis } from '../checks/analysis';
import { changesBy } from '../checks/leaks/changes';
import type { FileIR } from '../ir/nodes';
import { callsIn } from '../ir/summary';
import { memoize } from '../util/collections';
import { mentionsHooks } from './prescan/hook-calls';
import { importName } from './project-index';

/** A misspelt method, such as `wp.hooks.applyFilter`, is known by what it is called on. */
const REGISTRY = /(?:\.hooks|\bacf|\bgform)\??\.|hooks['"]/;

export function namesHooks(text: string): boolean {
  return mentionsHooks(text, 'js') || REGISTRY.test(text);
}

/** Whether a module that imports a helper which adds may offer such a helper in its turn. */
function passesOn(analysis: Analysis, file: FileIR, sources: string[]): boolean {
  const exported = [...file.definitions.values()].flat();
  const origins = exported.flatMap((each) => (each.kind === 'variable' ? each.values : each));
  return (
    sources.some((source) => file.reexports.includes(source)) ||
    origins.some((each) => each.kind === 'import' && sources.includes(each.source)) ||
    callsIn(file).some(
      (call) => call.fn.parent && changesBy(analysis, call).some(({ operation }) => operation === 'add'),
    )
  );
}

/** The paths of the scripts that can get a report although they name no hook method. */
export const involvedScripts = memoize((analysis: Analysis): Set<string> => {
  const { hooks, project } = analysis;
  const involved = new Set<FileIR | undefined>();
  const helpers = new Set<FileIR>();
  for (const { call, callback, operation } of hooks.all()) {
    involved.add(call.fn.file).add(callback?.target?.fn?.file);
    if (operation === 'add' && call.fn.parent) helpers.add(call.fn.file);
  }
  // A component may add through a helper that it imports.
  for (const helper of helpers) {
    for (const file of project.mentioning(importName(helper.path))) {
      const sources = [...file.imports, ...file.reexports].filter(
        (source) => project.module(file, source) === helper,
      );
      if (sources.length === 0) continue;
      involved.add(file);
      if (passesOn(analysis, file, sources)) helpers.add(file);
    }
  }
  return new Set([...involved].flatMap((file) => file?.path ?? []));
});
