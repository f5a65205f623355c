/** Thrown from deep inside a calculation to stop it. What it had finished stays in the caches. */
export class Interrupted {
  /** "effort" ends one attempt. The others are limits of the whole search. */
  readonly reason: "effort" | "time" | "memory";

  constructor(reason: Interrupted["reason"]) {
    this.reason = reason;
  }
}

/** The stack counts as memory: a diagram with very many levels can overflow it. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Interrupted
    ? error.reason === "memory"
    : error instanceof RangeError && /stack|alloc/.test(error.message);
}

/** Units of work between two looks at the clock. A unit is about one step through a diagram. */
const WORK_PER_SLICE = 10_000;

/** Counts the work and the memory of some calculations, and interrupts them at a limit. */
export class Meter {
  work = 0;
  bytes = 0;
  /** By `Date.now()`. */
  readonly deadline: number;
  readonly maxBytes: number;
  #maxWork = Number.POSITIVE_INFINITY;
  #nextLook = 0;

  constructor(deadline = Number.POSITIVE_INFINITY, maxBytes = Number.POSITIVE_INFINITY) {
    this.deadline = deadline;
    this.maxBytes = maxBytes;
  }

  spend(work: number): void {
    this.work += work;
    if (this.work < this.#nextLook) return;
    this.#nextLook = this.work + WORK_PER_SLICE;
    if (Date.now() > this.deadline) throw new Interrupted("time");
    if (this.work > this.#maxWork) throw new Interrupted("effort");
  }

  /** Call it before taking the memory. */
  allocate(bytes: number): void {
    if (this.bytes + bytes > this.maxBytes) throw new Interrupted("memory");
    this.bytes += bytes;
  }

  release(bytes: number): void {
    this.bytes -= bytes;
  }

  /** The result of `attempt`, or nothing if it needs more work than `effort`. Attempts cannot be nested. */
  limit<T>(effort: number, attempt: () => T): T | undefined {
    this.#maxWork = this.work + effort;
    try {
      return attempt();
    } catch (error) {
      if (error instanceof Interrupted && error.reason === "effort") return undefined;
      throw error;
    } finally {
      this.#maxWork = Number.POSITIVE_INFINITY;
    }
  }
}

/** Makes typed arrays, and keeps the meter's count of them. */
export class Allocator {
  bytes = 0;
  readonly #meter: Meter;

  constructor(meter: Meter) {
    this.#meter = meter;
  }

  /** An array of zeros, which takes the place of `old`. */
  array(length: number, old?: Int32Array): Int32Array {
    const freed = old?.byteLength ?? 0;
    this.#meter.allocate(length * 4);
    this.#meter.release(freed);
    this.bytes += length * 4 - freed;
    return new Int32Array(length);
  }

  /** Counts memory that is not in a typed array. */
  reserve(bytes: number): void {
    this.#meter.allocate(bytes);
    this.bytes += bytes;
  }

  /** A copy that is twice as long. */
  doubled(old: Int32Array): Int32Array {
    const array = this.array(old.length * 2, old);
    array.set(old);
    return array;
  }

  releaseAll(): void {
    this.#meter.release(this.bytes);
    this.bytes = 0;
  }
}
