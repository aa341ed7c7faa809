/** The JavaScript hook APIs that WordPress plugins ship for themselves. */
import { type Dialect, dispatchers, signature, twins } from './dialect';

const add = signature('add', ['hook', 'callback', 'priority', 'other'], 2);
const remove = signature('remove', ['hook', 'callback'], 1);

export const elementor: Dialect = {
  name: 'elementor',
  language: 'js',
  globals: ['elementor.hooks', 'elementorFrontend.hooks'],
  removesBy: ['callback'],
  omittedMatchesAll: true,
  ignoresRepeats: true,
  methods: {
    ...twins({ addAction: add, removeAction: remove }),
    ...dispatchers('doAction', 'applyFilters'),
  },
};

export const acf: Dialect = {
  ...elementor,
  name: 'acf',
  globals: ['acf'],
  ignoresRepeats: false,
  methods: {
    ...elementor.methods,
    ...twins({ add_action: { ...add, wrapsUnlike: 'addAction' }, remove_action: remove }),
    ...dispatchers('do_action', 'apply_filters'),
  },
};

export const gravityforms: Dialect = {
  name: 'gravityforms',
  language: 'js',
  globals: ['gform'],
  removesBy: ['priority', 'tag'],
  omittedMatchesAll: true,
  strings: 'window',
  tagWord: 'tag',
  methods: {
    ...twins({ addAction: signature('add', ['hook', 'callback', 'priority', 'tag'], 2) }),
    addHook: signature('add', ['store', 'hook', 'callback', 'priority', 'tag'], 3),
    removeAction: signature('remove', ['hook', 'priority'], 1, { store: 'action' }),
    removeFilter: signature('remove', ['hook', 'priority', 'tag'], 1, { store: 'filter' }),
    removeHook: signature('remove', ['store', 'hook', 'priority', 'tag'], 2),
    ...dispatchers('doAction', 'applyFilters'),
  },
};
