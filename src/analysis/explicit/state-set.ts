import { NONE } from "../../adventure/slots.js";
import { rehash } from "../rehash.js";
import type { Batch } from "./batch.js";
import { IntList } from "./int-list.js";

/** A power of two. */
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
  /** It means nothing, but the compiler would remove reads whose result is not kept. */
  prefetched = 0;
  /**
   * Open addressing: a hash and a state's number plus one, in pairs, so that a miss never touches `words`. A search works
   * on a few locations at a time, so a table for each keeps the lookups within the processor's cache.
   */
  readonly #tables = Array.from({ length: TABLES }, () => new Int32Array(16));
  readonly #counts = new Int32Array(TABLES);

  /** Brings the cells that a batch will need into the processor's cache, all at once. */
  prefetch({ length, hashes, locations }: Batch): void {
    let sum = 0;
    for (let index = 0; index < length; index++) {
      const table = this.#tables[locations[index]! & (TABLES - 1)]!;
      sum |= table[(hashes[index]! << 1) & (table.length - 2)]!;
    }
    this.prefetched = sum;
  }

  /** The number of a state in the batch. One that is not in the set gets the next number, or `NONE` if `add` is false. */
  intern(batch: Batch, index: number, add: boolean): number {
    const packed = batch.words.data;
    const start = batch.offsets[index]!;
    const size = batch.offsets[index + 1]! - start;
    const hash = batch.hashes[index]!;
    const shard = batch.locations[index]! & (TABLES - 1);
    const table = this.#tables[shard]!;
    const mask = table.length - 2;
    let cell = (hash << 1) & mask;
    for (; table[cell + 1] !== 0; cell = (cell + 2) & mask) {
      if (table[cell] !== hash) continue;
      const state = table[cell + 1]! - 1;
      const words = this.words.data;
      const other = this.offsets.data[state]!;
      // States of different lengths differ in their first words, so this never reads past the shorter one.
      let same = 0;
      while (same < size && words[other + same] === packed[start + same]) same++;
      if (same === size) return state;
    }
    if (!add) return NONE;
    const state = this.addBlank();
    for (let at = start; at < start + size; at++) this.words.push(packed[at]!);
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
    rehash(old, table);
    this.#tables[shard] = table;
    this.bytes += table.byteLength - old.byteLength;
  }
}
