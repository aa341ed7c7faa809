/** Answers only for Markdown files, so that another plugin can answer for the rest. */
function renderMarkdown(path, source) {
  return path.endsWith('.md') ? `<p>${source.replace(/\*(.+?)\*/g, '<em>$1</em>')}</p>` : undefined;
}

/** @param {import('eslint-plugin-hookwise/runtime').Hooks} hooks */
export function setUp(hooks) {
  hooks.addAction('page.render', renderMarkdown);
}
