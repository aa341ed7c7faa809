// eslint-disable-next-line @typescript-eslint/no-require-imports
const prettier = require('prettier');

module.exports = {
  ruleDocTitleFormat: 'name',
  ignoreConfig: ['recommended', 'strict', 'recommended-php', 'strict-php'],
  ruleDocNotices: ['description', 'fixableAndHasSuggestions'],
  ruleListColumns: ['name', 'description', 'fixable', 'hasSuggestions'],
  postprocess: async (content, filepath) =>
    prettier.format(content, { ...(await prettier.resolveConfig(filepath)), filepath }),
};
