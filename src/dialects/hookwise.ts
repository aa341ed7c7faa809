import { type Dialect, dispatchers, signature, STATE_QUERIES, twins } from './dialect';

export const RUNTIME_MODULE = 'eslint-plugin-hookwise/runtime';

export const hookwise: Dialect = {
  name: 'hookwise',
  language: 'js',
  modules: [RUNTIME_MODULE],
  removesBy: ['callback', 'priority'],
  handles: true,
  ignoresRepeats: true,
  methods: {
    ...twins({
      addAction: signature('add', ['hook', 'callback', 'options'], 2),
      withAction: signature('add', ['hook', 'callback', 'work', 'options'], 3),
      removeAction: signature('remove', ['hook', 'callback', 'priority'], 2),
      removeAllActions: signature('clear', ['hook', 'priority'], 1),
    }),
    ...dispatchers('doAction', 'applyFilters'),
    ...dispatchers('doActionAsync', 'applyFiltersAsync', { async: true }),
    ...STATE_QUERIES,
    collect: signature('dispatch', ['hook'], 1, { store: 'action' }),
    firstResult: signature('dispatch', ['hook'], 1, { store: 'action' }),
    ...Object.fromEntries(
      ['collectAsync', 'firstResultAsync', 'doActionParallel'].map((name) => [
        name,
        signature('dispatch', ['hook'], 1, { store: 'action', async: true }),
      ]),
    ),
    deprecateHook: signature('deprecate', ['hook', 'other'], 1),
    createScope: signature('scope', [], 0, { scoped: true }),
    Scope: signature('type', [], 0, { scoped: true }),
    WordPressScope: signature('type', [], 0, { scoped: true }),
    createHooks: signature('create'),
    fromWordPress: signature('adapt'),
    withArgs: signature('carry'),
    Hooks: signature('type'),
    WordPressHooks: signature('type'),
  },
};
