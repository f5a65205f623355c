import { unionOf } from "../diagrams/queries.js";
import { EMPTY, type Node } from "../diagrams/store.js";
import type { Command } from "./commands.js";
import type { Reading } from "./compile.js";
import type { GameMove } from "./game.js";
import type { Model } from "./model.js";
import { type Suspects, suspectsBetween } from "./suspects.js";
import { GameWalker } from "./walker.js";

/** One part of a question. Models are tried on it until one settles it. */
export interface Obligation {
  readonly settled: boolean;
  /** What it looks at, besides the moves. */
  readonly observers: readonly Command[];
  /** Settles it, or says why this model cannot. It may be interrupted at any point, and called again. */
  attempt(scope: Scope): Suspects | undefined;
}

/** A model, and the states that are looked at in it. */
export class Scope {
  readonly model: Model;
  readonly #findPositions: (() => Node) | undefined;
  #states: Node | undefined;

  /** With `findPositions`, it has all states in which the parties stand so. Otherwise it has the reachable ones. */
  constructor(model: Model, findPositions?: () => Node) {
    this.model = model;
    this.#findPositions = findPositions;
  }

  /** Every state that a game can come to is among them. */
  get states(): Node {
    this.#states ??= this.#findPositions?.() ?? this.model.reachable();
    return this.#states;
  }

  canReach(target: Node, reading: Reading): Node {
    return this.model.canReach(target, this.states, reading);
  }

  /** If this is false, no game comes to any of these states. */
  mayComeTo(target: Node): boolean {
    if (target === EMPTY || this.model.store.intersect(target, this.states) === EMPTY) return false;
    if (!this.#findPositions && this.model.workspace.placement === "bottom") return true;
    return this.model.hasOrigin(this.canReach(target, "may"));
  }

  /**
   * Plays a real game to a state that `mayComeTo`. It is sure to arrive if the "must" reading gets there. Otherwise the
   * "may" reading is followed, and the walker's `suspects` say where the real game parted from it.
   */
  walkTo(target: (reading: Reading) => Node): { walker: GameWalker; arrived: boolean } {
    const { model, states } = this;
    const reading = model.hasOrigin(this.canReach(target("must"), "must")) ? "must" : "may";
    const walker = new GameWalker(model, reading);
    const arrived = model.backward(reading).walk(model.store.intersect(target(reading), states), states, walker);
    return { walker, arrived };
  }

  /** What keeps `safe`, which is closed under the "must" reading, from holding more. */
  suspectsAround(safe: Node, moves: readonly GameMove[] = this.model.game.index.must.all): Suspects {
    const { model } = this;
    const states = model.workspace.placement === "top" ? model.reachable() : this.states;
    return suspectsBetween(model, model.store.subtract(states, safe), safe, moves);
  }

  /** The states from which one of the moves can lead into the set. */
  beforeAny(moves: readonly GameMove[], reading: Reading, into: Node): Node {
    return unionOf(
      this.model.store,
      moves.map(({ command }) => this.model.before(command, reading, into)),
    );
  }
}
