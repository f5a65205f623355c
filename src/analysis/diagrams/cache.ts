import type { Allocator } from "./meter.js";

export const MISSING = -1;

const ENTRY = 4;
const MAX_LENGTH = ENTRY * 2 ** 22;

export function mixHash(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** Remembers the results of operations on two nodes. A result replaces any other that has the same hash. */
export class Cache {
  readonly #allocator: Allocator;
  /** An operation, which is never 0, two arguments and the result. */
  #entries: Int32Array;
  #writes = 0;

  constructor(allocator: Allocator) {
    this.#allocator = allocator;
    this.#entries = allocator.array(ENTRY * 1024);
  }

  get(operation: number, a: number, b: number): number {
    const entries = this.#entries;
    const at = this.#indexOf(operation, a, b);
    return entries[at] === operation && entries[at + 1] === a && entries[at + 2] === b ? entries[at + 3]! : MISSING;
  }

  /** Returns the result. */
  set(operation: number, a: number, b: number, result: number): number {
    if (++this.#writes * ENTRY > this.#entries.length && this.#entries.length < MAX_LENGTH) this.#grow();
    const entries = this.#entries;
    const at = this.#indexOf(operation, a, b);
    entries[at] = operation;
    entries[at + 1] = a;
    entries[at + 2] = b;
    entries[at + 3] = result;
    return result;
  }

  #indexOf(operation: number, a: number, b: number): number {
    return (mixHash(mixHash(Math.imul(operation, 0x85ebca6b), a), b) << 2) & (this.#entries.length - 1);
  }

  #grow(): void {
    const old = this.#entries;
    this.#entries = this.#allocator.array(old.length * 2, old);
    this.#writes = 0;
    for (let at = 0; at < old.length; at += ENTRY)
      if (old[at] !== 0) this.set(old[at]!, old[at + 1]!, old[at + 2]!, old[at + 3]!);
  }
}
