import { defineRule } from './support/define-rule';

export default defineRule({
  name: 'no-unsafe-self-removal',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a callback that removes itself where that skips or breaks others',
      recommended: 'warn',
      strict: 'error',
    },
    schema: [],
    messages: {},
  },
  check: () => [],
});
