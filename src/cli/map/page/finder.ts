/** The search box and its list. The arrow keys walk the list while the box keeps the focus. */
import { count } from '../../../rules/support/wording';
import { type Catalogue, type Item, type View, VIEWS } from './catalogue';
import { element, fill } from './dom';

/** Rows are drawn this many at a time, as the list is scrolled or walked. */
const BATCH_ROWS = 100;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

export class Finder {
  readonly box = element('input', {
    type: 'search',
    role: 'combobox',
    placeholder: 'Hook, callback or file  ( / )',
    'aria-label': 'Search hooks, callbacks and files',
    'aria-controls': 'hooks',
    'aria-expanded': 'true',
    autocomplete: 'off',
    spellcheck: 'false',
  });
  readonly root: HTMLElement;
  private readonly list = element('ul', {
    id: 'hooks',
    role: 'listbox',
    'aria-label': 'Hooks',
    tabindex: '-1',
  });
  private readonly status = element('p', { role: 'status', class: 'quiet' });
  private view: View = 'all';
  private found: Item[] = [];
  private current?: Item;

  constructor(
    private readonly catalogue: Catalogue,
    project: string,
    /** `isFinal` tells a choice from a step on the way to one. */
    private readonly choose: (item: Item, isFinal: boolean) => void,
  ) {
    const title = element('a', { href: '#', class: 'title' }, `Hooks of ${project}`);
    const views = (Object.keys(VIEWS) as View[]).map((view) => this.viewButton(view));
    const filter = element('div', { role: 'radiogroup', 'aria-label': 'Show' }, views);
    this.root = element('nav', {}, title, this.box, filter, this.status, this.list);
    this.box.addEventListener('input', () => this.search());
    this.box.addEventListener('keydown', (event) => this.onKey(event));
    this.list.addEventListener('scroll', () => {
      const { scrollTop, clientHeight, scrollHeight, children } = this.list;
      if (scrollTop + 2 * clientHeight > scrollHeight) this.drawUpTo(children.length);
    });
    this.search();
  }

  private viewButton(view: View): HTMLElement {
    const radio = element('input', { type: 'radio', name: 'view', autocomplete: 'off' });
    radio.checked = view === this.view;
    radio.addEventListener('change', () => {
      this.view = view;
      this.search();
    });
    return element('label', {}, radio, VIEWS[view].label);
  }

  private search(): void {
    this.found = this.catalogue.search(this.box.value, this.view);
    fill(this.status, count(this.found.length, 'hook'));
    fill(this.list);
    this.list.scrollTop = 0;
    this.drawUpTo(0);
    this.box.removeAttribute('aria-activedescendant');
    this.current = undefined;
  }

  private drawUpTo(index: number): void {
    const drawn = this.list.children.length;
    if (index < drawn) return;
    this.list.append(
      ...this.found.slice(drawn, index + BATCH_ROWS).map((item, at) => this.row(item, drawn + at)),
    );
  }

  private row(item: Item, index: number): HTMLElement {
    const { hook, faults } = item;
    const facts = [
      hook.language === 'js' && 'JS',
      hook.kind,
      hook.callbacks.length > 0 && count(hook.callbacks.length, 'callback'),
    ];
    const row = element(
      'li',
      { id: `hook-${index}`, role: 'option', 'aria-selected': 'false' },
      element('code', {}, hook.name),
      element('span', { class: 'quiet' }, facts.filter(Boolean).join(' · ')),
      faults > 0 && element('span', { class: 'badge error' }, count(faults, 'fault')),
    );
    row.addEventListener('click', () => this.choose(item, true));
    return row;
  }

  private onKey(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step && event.key !== 'Enter') return;
    event.preventDefault();
    const index = (this.current ? this.found.indexOf(this.current) : -1) + (step ?? 0);
    const item = this.found[Math.max(0, Math.min(index, this.found.length - 1))];
    if (item) this.choose(item, !step);
  }

  /** Marks the hook that is shown, if the list has it. */
  mark(item: Item | undefined): void {
    this.current = item;
    this.list.querySelector('[aria-selected=true]')?.setAttribute('aria-selected', 'false');
    const index = item ? this.found.indexOf(item) : -1;
    this.drawUpTo(index);
    const row = this.list.children[index];
    if (!row) return this.box.removeAttribute('aria-activedescendant');
    row.setAttribute('aria-selected', 'true');
    row.scrollIntoView({ block: 'nearest' });
    this.box.setAttribute('aria-activedescendant', row.id);
  }
}
