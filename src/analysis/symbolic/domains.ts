import type { Range } from "../../adventure/expression/range.js";
import type { Slots } from "../../adventure/slots.js";
import type { Assignment, Command } from "./commands.js";
import { type Interval, intervalOf } from "./intervals.js";
import { memoize } from "./memoize.js";
import { partsOf } from "./terms.js";

/**
 * The values of a slot, divided into cells that a diagram numbers from 0. A cell is one value, except that the first and
 * the last can stand for all the values beyond them.
 */
export class Domain {
  readonly cells: readonly Interval[];

  constructor(cells: readonly Interval[]) {
    this.cells = cells;
  }

  /** The cell that holds the value, which the slot must be able to have. */
  cellOf(value: number | bigint): number {
    let [low, high] = [0, this.cells.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.cells[middle]![1] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A number with at most this many values gets a cell for each. */
const FEW_VALUES = 1024;
/** How far the first window of a larger one reaches past the constants that it is set to or compared with. */
const MARGIN = 24;
const WIDENING = 4;
const MOST_CELLS = 2 ** 19;

interface Uses {
  assignments: Assignment[];
  /** What it is compared with. */
  thresholds: number[];
}

/** Works out what values each slot can have, from the commands that assign it. */
export class Domains {
  readonly #uses = memoize((_slot: number): Uses => ({ assignments: [], thresholds: [] }));
  readonly #origin: Slots;
  readonly #counters: ReadonlyMap<number, Range>;

  /** `counters` suggests windows. No answer depends on their being right. */
  constructor(commands: Iterable<Command>, origin: Slots, counters: ReadonlyMap<number, Range>) {
    this.#origin = origin;
    this.#counters = counters;
    const withTerms = [...commands].filter((command) => "term" in command);
    for (const command of withTerms) if (command.kind === "assign") this.#uses(command.slot).assignments.push(command);
    for (const part of partsOf(withTerms.map(({ term }) => term)))
      if (part.kind === "between")
        this.#uses(part.slot).thresholds.push(...[part.low, part.high].filter(Number.isFinite));
  }

  /** Every value that the slot can have lies in it. */
  readonly rangeOf = memoize(
    (slot: number): Range =>
      this.#uses(slot).assignments.reduce(
        ([low, high]: Range, { range }): Range => [Math.min(low, range[0]), Math.max(high, range[1])],
        [this.#origin[slot]!, this.#origin[slot]!],
      ),
  );

  /** The number of cells, without making them. */
  sizeOf(slot: number, widenings: number): number {
    if (this.#isOnlySet(slot)) return this.#constantsOf(slot).length;
    const [low, high] = this.#windowOf(slot, widenings);
    return high - low + 1;
  }

  canWiden(slot: number, widenings: number): boolean {
    const size = this.sizeOf(slot, widenings + 1);
    return size > this.sizeOf(slot, widenings) && size <= MOST_CELLS;
  }

  /** Each widening tells more of the slot's values apart. */
  readonly domainOf = memoize((slot: number) => memoize((widenings: number) => this.#makeDomain(slot, widenings)));

  #makeDomain(slot: number, widenings: number): Domain {
    if (this.#isOnlySet(slot)) return new Domain(this.#constantsOf(slot).map((value) => intervalOf(value)));
    const [[least, greatest], [low, high]] = [this.rangeOf(slot), this.#windowOf(slot, widenings)];
    const cell = (value: number) => intervalOf(value === low ? least : value, value === high ? greatest : value);
    return new Domain(Array.from({ length: high - low + 1 }, (_cell, index) => cell(low + index)));
  }

  readonly #isOnlySet = memoize((slot: number) =>
    this.#uses(slot).assignments.every(({ term }) => term.kind === "constant"),
  );

  /** The first value, and those that it is set to, in order. */
  readonly #constantsOf = memoize((slot: number) => {
    const values = this.#uses(slot).assignments.flatMap(({ term }) =>
      term.kind === "constant" ? Number(term.value) : [],
    );
    return [...new Set([this.#origin[slot]!, ...values])].sort((a, b) => a - b);
  });

  #windowOf(slot: number, widenings: number): Range {
    const [[least, greatest], [low, high]] = [this.rangeOf(slot), this.#firstWindowOf(slot)];
    const growth = (high - low + 1) * (WIDENING ** widenings - 1);
    const clamp = (value: number) => Math.min(greatest, Math.max(least, value));
    return [clamp(low - growth), clamp(high + growth)];
  }

  readonly #firstWindowOf = memoize((slot: number): Range => {
    const [least, greatest] = this.#counters.get(slot) ?? this.rangeOf(slot);
    const [min, max] = this.rangeOf(slot);
    if (Math.min(max, greatest) - Math.max(min, least) < FEW_VALUES) return [least, greatest];
    const start = this.#origin[slot]!;
    const near = [...this.#constantsOf(slot), ...this.#uses(slot).thresholds]
      .filter((value) => Math.abs(value - start) < FEW_VALUES)
      .sort((a, b) => a - b);
    const clamp = (value: number) => Math.min(greatest, Math.max(least, value));
    return [clamp(near[0]! - MARGIN), clamp(near.at(-1)! + MARGIN)];
  });
}
