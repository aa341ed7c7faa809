import { defineRule } from './support/define-rule';

export default defineRule({
  name: 'no-deprecated-hook',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using a hook that has been deprecated',
      recommended: 'warn',
      strict: 'error',
    },
    schema: [],
    messages: {},
  },
  check: () => [],
});
