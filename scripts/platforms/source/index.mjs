// Reads all that a platform's PHP source can tell.
import { readClasses, readFunctions } from './declarations.mjs';
import { DispatchReader } from './dispatches.mjs';
import { readHookSites } from './hooks.mjs';
import { Program } from './program.mjs';
import { readRegistrations } from './registrations.mjs';

/** For a plugin, `core` is what this gave for WordPress. */
export function readSource({ foreign }, folder, core = { classes: {}, functions: {} }) {
  const program = new Program(
    folder,
    foreign,
    Object.values(core.classes).map(({ name }) => name),
  );
  const endless = Object.keys(core.functions).filter((name) => core.functions[name].neverReturns);
  return {
    functions: readFunctions(program, endless),
    classes: readClasses(program),
    sites: readHookSites(program),
    registrations: readRegistrations(program),
    dispatches: new DispatchReader(program).readAll(),
  };
}
