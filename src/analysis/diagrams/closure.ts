import type { Action } from "./actions.js";
import type { Point } from "./queries.js";
import type { Node } from "./store.js";

/** Closes sets under some actions, forward or backward. */
export interface Closure {
  /** The least set that holds `seed`, and all of its own image that lies in `within`. The seed must lie in `within`. */
  close(seed: Node, within: Node): Node;
  /**
   * For a backward closure: moves a walker from a point in `close(seed, within)` into the seed, by undoing the steps that
   * made the set grow. Returns false if the walker fails to make a move.
   */
  walk(seed: Node, within: Node, walker: Walker): boolean;
}

/** Something that stands at a point, and can be moved by actions. */
export interface Walker {
  readonly point: Point;
  /** Does the action so that `point` ends in the set. Returns false if it cannot. */
  move(action: Action, into: Node): boolean;
}
