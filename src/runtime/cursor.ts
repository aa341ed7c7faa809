import { ordered, type Hook } from './hook.js';
import type { Registration } from './registration.js';
import type { Callback } from './types.js';

/** One dispatch's place in a hook. */
interface Cursor {
  list: Registration[];
  index: number;
  /** What is added later lies beyond this, or in another list, until the running priority is done. */
  end: number;
  adds: number;
}

/** A registration that has not been removed. Read both fields before the call, which may remove it. */
interface Live {
  readonly run: Callback;
  readonly callback: Callback;
}

export const createCursor = (hook: Hook): Cursor => {
  const list = ordered(hook);
  return { list, index: 0, end: list.length, adds: hook.adds };
};

/** The next registration to run, if there is one. */
export const advance = (cursor: Cursor, hook: Hook): Live | undefined => {
  for (;;) {
    if (cursor.adds !== hook.adds) {
      const { priority } = cursor.list[cursor.index - 1]!;
      if (cursor.index === cursor.end || cursor.list[cursor.index]!.priority > priority) {
        const list = ordered(hook);
        if (list !== cursor.list) cursor.index = 0;
        while (cursor.index < list.length && list[cursor.index]!.priority <= priority) cursor.index++;
        cursor.list = list;
        cursor.end = list.length;
        cursor.adds = hook.adds;
      }
    }
    if (cursor.index === cursor.end) return;
    const next = cursor.list[cursor.index++]!;
    if (next.run !== undefined) return next as Live;
  }
};
