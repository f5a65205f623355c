export function addTo<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, item: Item): void {
  sets.set(key, (sets.get(key) ?? new Set<Item>()).add(item));
}

/** Repeats `step` until `sets` stop growing. */
export function untilStable(sets: Map<unknown, { size: number }>[], step: () => void, limit = 200): void {
  const size = () => sets.flatMap((each) => [...each.values()]).reduce((sum, each) => sum + each.size + 1, 0);
  for (let round = 0, before = -1; round < limit && size() !== before; round++) {
    before = size();
    step();
  }
}

/** A table for looking words up. Each key is a list of words, with spaces between. */
export function wordTable<Item>(rows: Record<string, Item>): Map<string, Item> {
  return new Map(Object.entries(rows).flatMap(([words, item]) => words.split(" ").map((word) => [word, item])));
}
