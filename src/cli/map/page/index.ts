/** The page's script. The address after `#` names the hook that is shown, so links and Back work. */
import type { HookMap } from '../shape';
import { Catalogue, type Item } from './catalogue';
import { element, fill } from './dom';
import { Finder } from './finder';
import { hookView, overview } from './views';

const { hooks, project } = JSON.parse(document.getElementById('map')!.textContent!) as HookMap & {
  project: string;
};
const catalogue = new Catalogue(hooks);
const main = element('main', { tabindex: '-1' });
const finder = new Finder(catalogue, project, (item, isFinal) => {
  // Walking the list leaves one entry in the history, not one for each row.
  const isWalking = (history.state as { isStep?: boolean } | null)?.isStep;
  history[isWalking ? 'replaceState' : 'pushState']({ isStep: !isFinal }, '', catalogue.linkTo(item));
  show(item);
  if (isFinal) main.focus();
});

function show(item: Item | undefined): void {
  document.title = `${item ? `${item.hook.name} · ` : ''}Hooks of ${project}`;
  fill(main, item ? hookView(catalogue, item) : overview(catalogue, project));
  main.scrollTop = 0;
  finder.mark(item);
}

addEventListener('hashchange', () => {
  show(catalogue.linkedBy(location.hash));
  main.focus();
});
addEventListener('keydown', (event) => {
  if (event.target === finder.box || event.ctrlKey || event.metaKey || !['/', 'Escape'].includes(event.key))
    return;
  event.preventDefault();
  finder.box.focus();
  finder.box.select();
});

document.body.append(finder.root, main);
show(catalogue.linkedBy(location.hash));
finder.box.focus();
