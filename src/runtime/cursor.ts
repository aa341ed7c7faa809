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

export const createCursor = (hook: Hook): Cursor => {
  const list = ordered(hook);
  return { list, index: 0, end: list.length, adds: hook.adds };
};

/** The next function to run, if there is one. */
export const advance = (cursor: Cursor, hook: Hook): Callback | undefined => {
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
    const { run } = cursor.list[cursor.index++]!;
    if (run !== undefined) return run;
  }
};
