import type { Drawer } from "../../adventure/model.js";
import type { Expr } from "../../adventure/tree.js";

/**
 * Goes through every combination of values that the draws of one move can have, like an odometer. Make the move, call
 * `next`, and repeat from the same state for as long as that returns true. A later draw may depend on the earlier ones.
 */
export class DrawCombinations implements Drawer {
  /** The values of the latest move, once it has been made. */
  readonly values: number[] = [];
  readonly #lows: number[] = [];
  readonly #highs: number[] = [];
  readonly #relevant: ReadonlySet<Expr> | undefined;
  #made = 0;

  /** A draw that is not among the `relevant` ones gets only its least value. */
  constructor(relevant?: ReadonlySet<Expr>) {
    this.#relevant = relevant;
  }

  draw(low: number, high: number, node: Expr): number {
    const index = this.#made++;
    if (index === this.values.length) {
      this.values.push(low);
      this.#lows[index] = low;
      this.#highs[index] = this.#relevant?.has(node) === false ? low : high;
    }
    return this.values[index]!;
  }

  /** The probability of the present combination. */
  get chance(): number {
    return this.values.reduce((product, _value, index) => product / (this.#highs[index]! - this.#lows[index]! + 1), 1);
  }

  /** After it has returned false, it is ready for another move. */
  next(): boolean {
    const { values } = this;
    this.#made = 0;
    while (values.length > 0 && values.at(-1) === this.#highs[values.length - 1]) values.pop();
    if (values.length > 0) values[values.length - 1]!++;
    return values.length > 0;
  }
}
