/** Functions that reverse a change when they are run from last to first. */
export type UndoLog = (() => void)[];

export function runUndo(undo: UndoLog): void {
  while (undo.length > 0) undo.pop()!();
}

export function setUndoably<Key, Value>(map: Map<Key, Value>, key: Key, value: Value, undo: UndoLog): void {
  const before = map.get(key);
  map.set(key, value);
  undo.push(() => (before === undefined ? map.delete(key) : map.set(key, before)));
}
