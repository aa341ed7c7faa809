/** `--hook` for a terminal. */
import { plain } from '../../rules/support/wording';
import type { Terminal } from '../terminal';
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
} from './phrases';
import type { Callback, Hook, Origin } from './shape';
import { MAX_SHOWN_FIRES } from '../../util/limits';

const INDENT = '    ';

function faultLines(terminal: Terminal, origin: Origin): string[] {
  return faultsOf(origin).flatMap(({ severity, message, rule }) =>
    terminal.wrap(INDENT, [severity === 'error' ? 'red' : 'yellow', `${severity}:`], message, ['dim', rule]),
  );
}

function callbackLines(terminal: Terminal, callback: Callback): string[] {
  const { remove, removedAt, fires = [] } = callback;
  const more = fires.length > MAX_SHOWN_FIRES ? ' and more' : '';
  const remedy =
    'reason' in remove
      ? terminal.wrap(INDENT, ['yellow', 'No removal line.'], remove.reason)
      : [
          // Never wrapped, so that it can be copied.
          INDENT + terminal.paint('green', plain(remove.code, Infinity)),
          ...terminal.wrap(INDENT, ['dim', `Call it ${remove.when}. ${remove.note ?? ''}`]),
        ];
  return [
    '',
    ...terminal.wrap('  ', ['cyan', priorityText(callback)], ['bold', `  ${callback.callback}`]),
    ...terminal.wrap(INDENT, `${additionText(callback)}.`),
    ...(removedAt ? terminal.wrap(INDENT, `Removed at ${removedAt.map(placeText).join(', ')}.`) : []),
    ...(fires.length > 0
      ? terminal.wrap(INDENT, `May fire ${fires.slice(0, MAX_SHOWN_FIRES).join(', ')}${more}.`)
      : []),
    ...faultLines(terminal, callback),
    ...remedy,
  ];
}

export function formatHook(terminal: Terminal, hook: Hook): string {
  const { name, deprecated, dispatches, callbacks, removals, patterns } = hook;
  const section = (title: string, lines: string[], otherwise?: string): string[] =>
    lines.length > 0 || otherwise
      ? ['', terminal.paint('bold', title), ...(lines.length > 0 ? lines : terminal.wrap('  ', otherwise!))]
      : [];
  return [
    ...terminal.wrap('', [['bold', 'underline'], name], ['dim', `  ${kindText(hook)}`]),
    ...(deprecated ? terminal.wrap('', ['yellow', deprecationText(deprecated)]) : []),
    ...section(
      'Fired by',
      dispatches.flatMap((each) => [
        ...terminal.wrap('  ', dispatchText(each)),
        ...faultLines(terminal, each),
      ]),
      NO_DISPATCH,
    ),
    ...section(
      'Callbacks, in running order',
      callbacks.flatMap((each) => callbackLines(terminal, each)),
      'None.',
    ),
    ...section(
      'Computed names with callbacks, which may be this one',
      (patterns ?? []).flatMap((each) => terminal.wrap('  ', each)),
    ),
    ...section(
      'Removals',
      removals.flatMap((each) => [
        ...terminal.wrap('  ', ['cyan', priorityText(each)], `  ${each.callback}`, [
          'dim',
          `  ${originText(each)}`,
        ]),
        ...faultLines(terminal, each),
      ]),
    ),
  ].join('\n');
}
