import { defineRule } from './support/define-rule';

export default defineRule({
  name: 'no-hook-kind-mismatch',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow taking an action for a filter, or a filter for an action',
      recommended: 'warn',
      strict: 'error',
    },
    schema: [],
    messages: {},
  },
  check: () => [],
});
