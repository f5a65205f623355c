import type { Slots } from "../../adventure/slots.js";
import type { RandomPlayer, Snapshot } from "./player.js";

/** Values from 0 up to this have a cell each. Larger ones share cells, and negative ones share with positive ones. */
const EXACT = 48;
const CELLS = 96;
const TOURNAMENT = 8;

interface Entry extends Snapshot {
  /** How often play has gone on from it. */
  tries: number;
}

function cellOf(value: number): number {
  const size = Math.abs(value);
  return size < EXACT ? size : Math.min(CELLS - 1, EXACT + Math.floor(Math.log2(size / EXACT) * 4));
}

/**
 * For each value of each slot, the game that has come nearest to a target while the slot had that value, as in MAP-Elites
 * (Mouret and Clune, 2015). The one nearest game is often a dead end, such as the richest with no days left. Here the
 * richest on each day is kept too, and so is the best that holds each key.
 */
export class Archive {
  readonly #slots: readonly number[];
  readonly #distances: Float64Array;
  readonly #games: (Entry | undefined)[];
  readonly #filled: number[] = [];

  constructor(slots: readonly number[]) {
    this.#slots = slots;
    this.#distances = new Float64Array(slots.length * CELLS).fill(Number.POSITIVE_INFINITY);
    this.#games = new Array(slots.length * CELLS);
  }

  /** Keeps the player's game in each cell where it is the nearest so far. */
  offer(player: RandomPlayer, distance: number): void {
    const values: Slots = player.slots;
    let game: Entry | undefined;
    for (let index = 0; index < this.#slots.length; index++) {
      const cell = index * CELLS + cellOf(values[this.#slots[index]!]!);
      if (distance >= this.#distances[cell]!) continue;
      if (!this.#games[cell]) this.#filled.push(cell);
      game ??= { ...player.snapshot(), tries: 0 };
      this.#games[cell] = game;
      this.#distances[cell] = distance;
    }
  }

  /** A game to go on from, the least tried of a few. */
  pick(player: RandomPlayer): Snapshot | undefined {
    const filled = this.#filled;
    if (filled.length === 0) return undefined;
    let best = filled[player.pick(filled.length)]!;
    for (let round = 0; round < TOURNAMENT; round++) {
      const cell = filled[player.pick(filled.length)]!;
      if (this.#games[cell]!.tries < this.#games[best]!.tries) best = cell;
    }
    this.#games[best]!.tries++;
    return this.#games[best];
  }
}
