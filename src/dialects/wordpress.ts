import {
  type Dialect,
  dispatchers,
  type PseudoHook,
  type Signature,
  signature,
  STATE_QUERIES,
  twins,
} from './dialect';

export const wordpressJs: Dialect = {
  name: 'wordpress',
  language: 'js',
  modules: ['@wordpress/hooks'],
  globals: ['wp.hooks'],
  removesBy: ['tag'],
  tagWord: 'namespace',
  nameCharacters: { hook: /^[\w.-]*$/, tag: /^[\w./-]*$/ },
  runsLateAdds: true,
  numericPriority: true,
  methods: {
    ...twins({
      addAction: signature('add', ['hook', 'tag', 'callback', 'priority'], 3),
      removeAction: signature('remove', ['hook', 'tag'], 2),
      removeAllActions: signature('clear', ['hook'], 1),
    }),
    ...dispatchers('doAction', 'applyFilters'),
    ...dispatchers('doActionAsync', 'applyFiltersAsync', { async: true }),
    ...STATE_QUERIES,
    createHooks: signature('create'),
    Hooks: signature('type'),
  },
};

const BLOCK: PseudoHook = { kind: 'block', name: 'render_callback', passes: 3, key: 'render_callback' };

function pseudoAdd(firstName: string, pseudo: PseudoHook): Signature {
  return signature('add', ['other', 'callback'], 2, {
    names: [firstName, pseudo.key ? 'args' : 'callback'],
    pseudo,
  });
}

const packed = { names: ['hook_name', 'args'] };

export const wordpressPhp: Dialect = {
  name: 'wordpress',
  language: 'php',
  removesBy: ['callback', 'priority'],
  sharedStore: true,
  strings: 'callable',
  acceptedArgs: 1,
  countsArguments: true,
  ignoresRepeats: true,
  integerPriority: true,
  methods: {
    ...twins({
      add_action: signature('add', ['hook', 'callback', 'priority', 'acceptedArgs'], 2, {
        names: ['hook_name', 'callback', 'priority', 'accepted_args'],
      }),
      remove_action: signature('remove', ['hook', 'callback', 'priority'], 2, {
        names: ['hook_name', 'callback', 'priority'],
      }),
      remove_all_actions: signature('clear', ['hook', 'priority'], 1, { names: ['hook_name', 'priority'] }),
      has_action: signature('has', ['hook']),
      did_action: signature('count', ['hook']),
      doing_action: signature('doing', ['hook']),
      current_action: signature('current'),
    }),
    register_activation_hook: pseudoAdd('file', { kind: 'activation', name: 'activate_{plugin}', passes: 1 }),
    register_deactivation_hook: pseudoAdd('file', {
      kind: 'activation',
      name: 'deactivate_{plugin}',
      passes: 1,
    }),
    register_uninstall_hook: pseudoAdd('file', { kind: 'activation', name: 'uninstall_{plugin}', passes: 1 }),
    add_shortcode: pseudoAdd('tag', { kind: 'shortcode', name: '[{0}]', passes: 3 }),
    register_block_type: pseudoAdd('block_type', BLOCK),
    register_block_type_from_metadata: pseudoAdd('file_or_folder', BLOCK),
    register_setting: signature('add', ['other', 'other', 'callback'], 2, {
      store: 'filter',
      names: ['option_group', 'option_name', 'args'],
      shorthand: { name: 'sanitize_option_{0}', passes: 1, key: 'sanitize_callback', orAlone: true },
    }),
    do_action: signature('dispatch', ['hook'], 1, { store: 'action', names: ['hook_name'] }),
    apply_filters: signature('dispatch', ['hook', 'value'], 2, {
      store: 'filter',
      names: ['hook_name', 'value'],
    }),
    ...dispatchers('do_action_ref_array', 'apply_filters_ref_array', {
      roles: ['hook', 'packedArgs'],
      required: 2,
      ...packed,
    }),
    ...dispatchers('do_action_deprecated', 'apply_filters_deprecated', {
      roles: ['hook', 'packedArgs'],
      required: 2,
      ...packed,
    }),
  },
};
