/**
 * Copies an open-addressing table into a larger, empty one. Both hold pairs of a hash and a value, in which the value 0
 * marks a free cell, and both have a length that is a power of two.
 */
export function rehash(old: Int32Array, table: Int32Array): void {
  const mask = table.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let cell = (old[from]! << 1) & mask;
    while (table[cell + 1] !== 0) cell = (cell + 2) & mask;
    table[cell] = old[from]!;
    table[cell + 1] = old[from + 1]!;
  }
}
