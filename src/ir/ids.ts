let lastId = 0;

/** A number that no other node in this thread has. */
export function nextId(): number {
  return ++lastId;
}
