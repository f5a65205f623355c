import { currentLocation, NONE, type Slots } from "../../adventure/slots.js";
import { IntList } from "./int-list.js";
import { type Layout, packAs } from "./packing.js";

const TABLES = 256;
/** Tables below this length grow in bigger steps, since they waste little. */
const SMALL = 2 ** 16;

/** A set of packed states, numbered in the order that they were added. */
export class StateSet {
  readonly words = new IntList();
  /** Where each state begins in `words`. */
  readonly offsets = new IntList();
  /** What the tables take up. */
  bytes = 0;
  /**
   * Open addressing: a hash and a state's number plus one, in pairs, so that a miss never touches `words`. A search works
   * on a few locations at a time, so a table for each keeps the lookups within the processor's cache.
   */
  readonly #tables = Array.from({ length: TABLES }, () => new Int32Array(16));
  readonly #counts = new Int32Array(TABLES);

  /** The state's number. One that is not in the set gets the next number, or `NONE` if `add` is false. */
  intern(layout: Layout, slots: Slots, add = true): number {
    const size = layout.words;
    const start = this.words.length;
    this.words.reserve(size);
    const words = this.words.data;
    packAs(layout, slots, words, start);

    let hash = 0;
    for (let at = start; at < start + size; at++) {
      hash = Math.imul(hash ^ words[at]!, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    hash ^= hash >>> 13;

    const shard = currentLocation(slots) % TABLES;
    const table = this.#tables[shard]!;
    const mask = table.length - 2;
    let cell = (hash << 1) & mask;
    for (; table[cell + 1] !== 0; cell = (cell + 2) & mask) {
      if (table[cell] !== hash) continue;
      const state = table[cell + 1]! - 1;
      const other = this.offsets.data[state]!;
      // States of different lengths differ in their first words, so this never reads past the shorter one.
      let same = 0;
      while (same < size && words[other + same] === words[start + same]) same++;
      if (same === size) return state;
    }
    if (!add) return NONE;
    const state = this.addBlank();
    this.words.length += size;
    table[cell] = hash;
    table[cell + 1] = state + 1;
    if (++this.#counts[shard]! * 2.75 > table.length) this.#grow(shard);
    return state;
  }

  /** Numbers a state that has no content. */
  addBlank(): number {
    this.offsets.push(this.words.length);
    return this.offsets.length - 1;
  }

  #grow(shard: number): void {
    const old = this.#tables[shard]!;
    const table = new Int32Array(old.length * (old.length < SMALL ? 4 : 2));
    const mask = table.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let cell = (old[from]! << 1) & mask;
      while (table[cell + 1] !== 0) cell = (cell + 2) & mask;
      table[cell] = old[from]!;
      table[cell + 1] = old[from + 1]!;
    }
    this.#tables[shard] = table;
    this.bytes += table.byteLength - old.byteLength;
  }
}
