import { ordered, type Hook } from './hook.js';
import type { Registration } from './registration.js';
import type { Callback } from './types.js';

/** One dispatch's place in a hook. */
interface Cursor {
  list: Registration[];
  position: number;
  /** What is added later lies beyond this, or in another list, until the running priority is done. */
  end: number;
  adds: number;
}

export const createCursor = (hook: Hook): Cursor => {
  const list = ordered(hook);
  return { list, position: 0, end: list.length, adds: hook.adds };
};

/** The next function to run, if there is one. */
export const advance = (cursor: Cursor, hook: Hook): Callback | undefined => {
  for (;;) {
    if (cursor.adds !== hook.adds) {
      const { priority } = cursor.list[cursor.position - 1]!;
      if (cursor.position === cursor.end || cursor.list[cursor.position]!.priority > priority) {
        const list = ordered(hook);
        if (list !== cursor.list) cursor.position = 0;
        while (cursor.position < list.length && list[cursor.position]!.priority <= priority)
          cursor.position++;
        cursor.list = list;
        cursor.end = list.length;
        cursor.adds = hook.adds;
      }
    }
    if (cursor.position === cursor.end) return;
    const { run } = cursor.list[cursor.position++]!;
    if (run !== undefined) return run;
  }
};
