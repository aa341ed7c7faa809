import { defineRule } from './support/define-rule';

export default defineRule({
  name: 'no-mistimed-hook-call',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow an add or a removal that runs too early or too late',
      recommended: 'warn',
      strict: 'error',
    },
    schema: [],
    messages: {},
  },
  check: () => [],
});
