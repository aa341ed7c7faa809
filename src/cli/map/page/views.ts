/** What the page shows beside the list: one hook, or an overview. */
import { count } from '../../../rules/support/wording';
import { indexBy } from '../../../util/collections';
import {
  additionText,
  deprecationText,
  dispatchText,
  faultsOf,
  kindText,
  NO_DISPATCH,
  originText,
  placeText,
  priorityText,
} from '../phrases';
import type { Callback, Origin, Remedy } from '../shape';
import type { Catalogue, Item } from './catalogue';
import { type Child, element, fill, prose } from './dom';

/** A longer list is folded after this many. */
const MAX_OPEN_ROWS = 8;
const MAX_BUSIEST_HOOKS = 12;
const COPIED_MS = 1500;

function list(rows: Child[], className = ''): Child {
  const ul = (part: Child[]): HTMLElement =>
    element(
      'ul',
      { class: className },
      part.map((row) => element('li', {}, row)),
    );
  const rest = rows.slice(MAX_OPEN_ROWS);
  if (rest.length < 2) return ul(rows);
  return [
    ul(rows.slice(0, MAX_OPEN_ROWS)),
    element('details', {}, element('summary', {}, `${rest.length} more`), ul(rest)),
  ];
}

function section(title: string, ...children: Child[]): HTMLElement {
  return element('section', {}, element('h2', {}, title), children);
}

function quiet(...children: Child[]): HTMLElement {
  return element('p', { class: 'quiet' }, children);
}

function link(catalogue: Catalogue, item: Item): HTMLElement {
  return element('a', { href: catalogue.linkTo(item), class: 'hook' }, item.hook.name);
}

function faults(origin: Origin): Child {
  return faultsOf(origin).map((fault) =>
    element(
      'p',
      { class: `fault ${fault.severity}` },
      element('strong', {}, `${fault.severity} `),
      prose(fault.message),
      element('span', { class: 'quiet' }, ` ${placeText(fault)} · ${fault.rule}`),
    ),
  );
}

function remedy(remove: Remedy, name: string): Child {
  if ('reason' in remove)
    return element('p', { class: 'stuck' }, element('strong', {}, 'No removal line. '), prose(remove.reason));
  const code = element('code', {}, remove.code);
  const copy = element(
    'button',
    { type: 'button', 'aria-label': `Copy the line that removes ${name}` },
    'Copy',
  );
  copy.addEventListener('click', () => {
    // The line is left selected for where the browser keeps the clipboard from the page.
    getSelection()?.selectAllChildren(code);
    const say = (word: string) => (): void => {
      fill(copy, word);
      setTimeout(() => fill(copy, 'Copy'), COPIED_MS);
    };
    (navigator.clipboard?.writeText(remove.code) ?? Promise.reject()).then(say('Copied'), say('Selected'));
  });
  return [
    element('div', { class: 'line' }, code, copy),
    quiet(`Call it ${remove.when}. `, prose(remove.note ?? '')),
  ];
}

function card(catalogue: Catalogue, item: Item, callback: Callback): HTMLElement {
  const fired = catalogue.resolve(callback.fires, item);
  const { removedAt } = callback;
  return element(
    'li',
    { class: 'platform' in callback ? 'card platform' : 'card' },
    element('h4', {}, element('code', {}, callback.callback)),
    quiet(
      `${additionText(callback)}.`,
      removedAt && element('strong', {}, ` Removed at ${removedAt.map(placeText).join(', ')}.`),
    ),
    faults(callback),
    remedy(callback.remove, callback.callback),
    fired.length > 0 &&
      element(
        'details',
        {},
        element('summary', {}, `May fire ${count(fired.length, 'hook')}`),
        element(
          'div',
          { class: 'chips' },
          fired.map((each) => link(catalogue, each)),
        ),
      ),
  );
}

/** The callbacks, hung on a line of their priorities. */
function priorities(catalogue: Catalogue, item: Item): Child {
  const stops = indexBy(item.hook.callbacks, (callback) => [
    callback.priority === null ? 'computed' : priorityText(callback),
  ]);
  return element(
    'ol',
    { class: 'rail' },
    [...stops].map(([priority, callbacks]) =>
      element(
        'li',
        {},
        element('h3', { 'aria-label': `Priority ${priority}` }, priority),
        element(
          'ol',
          {},
          callbacks.map((each) => card(catalogue, item, each)),
        ),
      ),
    ),
  );
}

function flow(catalogue: Catalogue, item: Item): Child {
  const [before, after] = [catalogue.firing(item), catalogue.firedBy(item)];
  const side = (title: string, items: Item[]): HTMLElement =>
    element(
      'div',
      {},
      element('h3', {}, title),
      items.length > 0
        ? list(
            items.map((each) => link(catalogue, each)),
            'chips',
          )
        : quiet('None found.'),
    );
  return (
    before.length + after.length > 0 &&
    section(
      'Which hooks fire which',
      element(
        'div',
        { class: 'flow' },
        side('Callbacks on these may fire it', before),
        element('span', { 'aria-hidden': 'true' }, '→ ● →'),
        side('Its callbacks may fire these', after),
      ),
    )
  );
}

export function hookView(catalogue: Catalogue, item: Item): Child {
  const { hook } = item;
  const { name, computed, deprecated, dispatches, callbacks, removals } = hook;
  const patterns = catalogue.resolve(hook.patterns, item);
  const faultyFirst = dispatches.toSorted((a, b) => faultsOf(b).length - faultsOf(a).length);
  return [
    element('h1', {}, element('code', {}, name)),
    quiet(
      kindText(hook),
      computed && ' · its name is computed, and * stands for the unknown part',
      item.faults > 0 && [' ', element('span', { class: 'badge error' }, count(item.faults, 'fault'))],
    ),
    deprecated && element('p', { class: 'fault warning' }, deprecationText(deprecated)),
    section(
      'Fired by',
      dispatches.length > 0
        ? list(faultyFirst.map((each) => [dispatchText(each), faults(each)]))
        : quiet(NO_DISPATCH),
    ),
    flow(catalogue, item),
    section(
      'Callbacks, in running order',
      callbacks.length > 0 ? priorities(catalogue, item) : quiet('None.'),
      patterns.length > 0 &&
        element(
          'div',
          { class: 'chips' },
          quiet('These computed names have callbacks too, and may be this one:'),
          patterns.map((each) => link(catalogue, each)),
        ),
    ),
    removals.length > 0 &&
      section(
        'Removals',
        element(
          'ul',
          {},
          removals.map((each) =>
            element(
              'li',
              {},
              element('code', {}, each.callback),
              ` at priority ${priorityText(each)}, ${originText(each)}`,
              faults(each),
            ),
          ),
        ),
      ),
  ];
}

export function overview(catalogue: Catalogue, project: string): Child {
  const { items } = catalogue;
  const size = ({ hook }: Item): number => hook.callbacks.length;
  const faulty = items.filter((item) => item.faults > 0);
  const busiest = items
    .filter(size)
    .sort((a, b) => size(b) - size(a))
    .slice(0, MAX_BUSIEST_HOOKS);
  const row = (item: Item, text: string): Child => [
    link(catalogue, item),
    element('span', { class: 'quiet' }, ` ${text}`),
  ];
  const key = (label: string): HTMLElement => element('kbd', {}, label);
  return [
    element('h1', {}, `Hooks of ${project}`),
    element(
      'p',
      {},
      `${count(items.length, 'hook')}, with ${count(
        items.reduce((sum, item) => sum + size(item), 0),
        'callback',
      )}.`,
    ),
    quiet(
      key('/'),
      ' searches, ',
      key('↑'),
      ' ',
      key('↓'),
      ' walk the list, and ',
      key('Enter'),
      ' moves into the hook.',
    ),
    faulty.length > 0 &&
      section('Faults', list(faulty.map((item) => row(item, count(item.faults, 'fault'))))),
    busiest.length > 0 &&
      section(
        'The most callbacks',
        element(
          'ul',
          {},
          busiest.map((item) => element('li', {}, row(item, String(size(item))))),
        ),
      ),
  ];
}
