/** @param {import('eslint-plugin-hookwise/runtime').Hooks} hooks */
export function setUp(hooks) {
  let pages = 0;

  function appendCount(html) {
    return `${html} (${html.split(/\s+/).length} words)`;
  }

  function logProgress() {
    console.log(`Pages counted: ${++pages}`);
  }

  hooks.addFilter('page.html', appendCount, 20);
  hooks.addAction('page.published', logProgress);
}
