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

/** Everything that `next` leads to from `roots`, nearest first, with the fewest steps to it. */
export function distances<Item>(roots: Item[], next: (item: Item) => Iterable<Item>): Map<Item, number> {
  const steps = new Map(roots.map((root) => [root, 0]));
  for (const [item, count] of steps) for (const to of next(item)) if (!steps.has(to)) steps.set(to, count + 1);
  return steps;
}
