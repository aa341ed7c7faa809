import { ordered, type Hook } from './hook.js';
import type { Registration } from './registration.js';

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

/**
 * Catches up with adds, and says whether there is a registration at the cursor. The caller takes that one and
 * steps past it. It may have been removed, and then has no `run`.
 */
export const hasNext = (cursor: Cursor, hook: Hook): boolean => {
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
  return cursor.index < cursor.end;
};
