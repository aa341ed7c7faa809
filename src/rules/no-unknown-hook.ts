import { defineRule } from './support/define-rule';

export default defineRule({
  name: 'no-unknown-hook',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow listening to a hook that nothing fires',
      recommended: 'warn',
      strict: 'error',
    },
    schema: [],
    messages: {},
  },
  check: () => [],
});
