// A host that gives each plugin a scope, and so can unload it without the plugin's help.
import { createHooks, createScope } from 'eslint-plugin-hookwise/runtime';

export const hooks = createHooks({
  onError: (error, { hook, callback }) => console.log(`${callback.name} failed on ${hook}: ${error.message}`),
});

const scopes = new Map();

export async function load(name) {
  const { setUp } = await import(`./plugins/${name}.mjs`);
  unload(name);
  const scope = createScope(hooks);
  scopes.set(name, scope);
  try {
    await setUp(scope);
  } catch (error) {
    // A plugin that fails half way leaves nothing behind.
    scope.dispose();
    throw error;
  }
}

export function unload(name) {
  scopes.get(name)?.dispose();
  scopes.delete(name);
}
