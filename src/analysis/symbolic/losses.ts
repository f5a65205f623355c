import type { Location } from "../../adventure/model.js";
import type { Node } from "../diagrams/store.js";
import type { Loss } from "../question.js";
import type { Command } from "./commands.js";
import type { SymbolicGame } from "./game.js";
import type { Model } from "./model.js";
import type { Scope } from "./obligation.js";
import { isIn, play } from "./paths.js";

/** Divides the states by whether some endings can be reached from them. In an exact model, nothing lies in between. */
export class Prospects {
  /** One of the endings is sure to be within reach. */
  readonly safe: Node;
  readonly #scope: Scope;
  readonly #ended: Node;

  constructor(scope: Scope, hasEnded: Command) {
    this.#scope = scope;
    this.#ended = scope.model.before(hasEnded, "must");
    this.safe = scope.canReach(this.#ended, "must");
  }

  /** None is. */
  get lost(): Node {
    return this.#scope.model.store.subtract(this.#scope.states, this.#scope.canReach(this.#ended, "may"));
  }

  get notSafe(): Node {
    return this.#scope.model.store.subtract(this.#scope.states, this.safe);
  }

  /** Fills in `lostAt`, if the path goes from a safe state straight to a lost one. */
  locate(loss: Loss): void {
    if (loss.lostAt !== undefined) return;
    const { model } = this.#scope;
    const { safe, lost } = this;
    const kinds: ("safe" | "lost" | "unknown")[] = [];
    play(model, loss.path, (slots) =>
      kinds.push(isIn(model, safe, slots) ? "safe" : isIn(model, lost, slots) ? "lost" : "unknown"),
    );
    const first = kinds.indexOf("lost");
    if (first === 0 || kinds[first - 1] === "safe") loss.lostAt = first;
  }
}

export function hasWon(game: SymbolicGame): Command {
  return game.hasEnded(({ ending }: Location) => ending === "win");
}

/** Once an error is known the verdict is too, so only a limited amount of work goes into saying more about it. */
export class Overtime {
  #start: { meter: Model["store"]["meter"]; work: number } | undefined;

  begin({ store: { meter } }: Model): void {
    this.#start ??= { meter, work: meter.work };
  }

  /** Whether the work since then is more than `least`, and more than `share` of that before. */
  exceeds(share: number, least: number): boolean {
    const start = this.#start;
    return start !== undefined && start.meter.work - start.work > Math.max(least, start.work * share);
  }
}

/** Limits for `Overtime`: on finding the choice that lost a game, and on looking for other errors. */
export const FOR_LOCATING = [3, 20_000_000] as const;
export const FOR_MORE_ERRORS = [0.5, 2_000_000] as const;
