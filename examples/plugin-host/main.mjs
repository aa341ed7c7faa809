// Publishes one page as plugins come and go. Run `node examples/plugin-host/main.mjs` after `npm ci`.
import { hooks, load, unload } from './host.mjs';

async function publish(path, source) {
  const rendered = hooks.firstResult('page.render', path, source) ?? source;
  const html = hooks.applyFilters('page.html', rendered);
  console.log(`${path}: ${html}`);
  await hooks.doActionParallel('page.published', path, html);
}

await load('markdown');
await load('word-count');
await publish('both.md', 'Hello *hooks*');

unload('markdown');
await publish('one.md', 'Hello *hooks*');

unload('word-count');
await publish('none.md', 'Hello *hooks*');
console.log(`Callbacks left: ${hooks.inspect().length}`);
