import { currentLocation, type Slots } from "../../adventure/slots.js";
import { IntList } from "./int-list.js";
import { type Layout, packAs } from "./packing.js";

/** The most states in a batch. */
export const BATCH_SIZE = 64;

/** Packed states that wait to be looked up. In a large set each lookup waits for memory, and a batch waits only once. */
export class Batch {
  length = 0;
  readonly words = new IntList();
  /** State `n` runs from `offsets[n]` to `offsets[n + 1]` in `words`. */
  readonly offsets = new Int32Array(BATCH_SIZE + 1);
  readonly hashes = new Int32Array(BATCH_SIZE);
  /** The acting party's. */
  readonly locations = new Int32Array(BATCH_SIZE);
  readonly parents = new Int32Array(BATCH_SIZE);

  /** Returns where the state begins in `words`. It may change the counters in `slots`. */
  push(layout: Layout, slots: Slots, parent: number): number {
    const start = this.words.length;
    const end = start + layout.words;
    this.words.reserve(layout.words);
    this.words.length = end;
    const words = this.words.data;
    packAs(layout, slots, words, start);

    let hash = 0;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ words[at]!, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);

    const index = this.length++;
    this.offsets[index + 1] = end;
    this.hashes[index] = hash ^ (hash >>> 13);
    this.locations[index] = currentLocation(slots);
    this.parents[index] = parent;
    return start;
  }

  /** The words stay as they are until the next `push`. */
  clear(): void {
    this.length = 0;
    this.words.length = 0;
  }
}
