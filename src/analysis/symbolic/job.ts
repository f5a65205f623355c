import type { Abstraction } from "./abstraction.js";
import type { SymbolicGame } from "./game.js";
import type { Model } from "./model.js";
import type { Models } from "./models.js";
import { type Obligation, Scope } from "./obligation.js";
import type { Runnable } from "./scheduler.js";
import type { Suspects } from "./suspects.js";
import type { Placement } from "./workspace.js";

export interface Strategy {
  placement: Placement;
  /** Find the reachable states first, and look at those alone. Otherwise work backward over all states. */
  forward: boolean;
}

/** The effort of a first attempt. It is enough for a small model of the game. */
export function firstEffort({ size }: SymbolicGame): number {
  return 100_000 + 100 * size;
}

/** The first strategy gets this many times the work of each other one. */
const PREFERENCE = 4;
/** An attempt that has run out is given this share of its work so far again. What it had finished is not lost. */
const GROWTH = 0.4;

/**
 * Works on some obligations by counterexample-guided abstraction refinement: it tries a model on each, and then makes a
 * finer one that tracks the slots which were blamed. No one strategy suits every game, so they take turns, and the last
 * to have finished an attempt is preferred.
 */
export class Job implements Runnable {
  abstraction: Abstraction;
  readonly #models: Models;
  /** The preferred one is first. `work` is what each has spent on the present abstraction. */
  #tries: { strategy: Strategy; work: number }[];
  readonly #made = new Map<Placement, Model>();
  /** Those that the present abstraction has failed to settle. */
  readonly #blamed = new Map<Obligation, Suspects>();
  #obligations: readonly Obligation[];
  /** The memory that it has taken since the last `release`. */
  #bytes = 0;

  constructor(
    models: Models,
    obligations: readonly Obligation[],
    abstraction: Abstraction,
    strategies: readonly Strategy[],
  ) {
    this.abstraction = abstraction;
    this.#models = models;
    this.#obligations = obligations;
    this.#tries = strategies.map((strategy) => ({ strategy, work: 0 }));
  }

  get isDone(): boolean {
    return this.#tries.length === 0 || this.#obligations.every(({ settled }) => settled);
  }

  /** Makes one attempt of limited effort. */
  advance(): boolean {
    const { meter, game } = this.#models;
    const next = this.#nextTry();
    const effort = Math.max(firstEffort(game), next.work * GROWTH);
    const { bytes } = meter;
    try {
      if (!meter.limit(effort, () => this.#attempt(next.strategy))) {
        // Once all that matters is tracked and the reachable states are known, the rest seldom takes much longer.
        const model = this.#made.get(next.strategy.placement);
        const isNearlyDone = next.strategy.forward && model?.knowsReachable === true && model.hasExactMoves;
        next.work += isNearlyDone ? effort / PREFERENCE : effort;
        return isNearlyDone;
      }
      this.#tries = [...new Set([next, ...this.#tries])].map(({ strategy }) => ({ strategy, work: 0 }));
      this.#refine();
      return true;
    } finally {
      this.#bytes += meter.bytes - bytes;
    }
  }

  release(toBlame: (bytes: number) => boolean): void {
    if (toBlame(this.#bytes)) this.#tries.splice(this.#tries.indexOf(this.#nextTry()), 1);
    this.#made.clear();
    this.#bytes = 0;
  }

  #nextTry(): { strategy: Strategy; work: number } {
    const effort = firstEffort(this.#models.game);
    const ranks = this.#tries.map(({ work }, index) => (work + effort) / (index === 0 ? PREFERENCE : 1));
    return this.#tries[ranks.indexOf(Math.min(...ranks))]!;
  }

  #attempt({ placement, forward }: Strategy): true {
    const model = this.#made.get(placement) ?? this.#models.make(this.abstraction, placement);
    this.#made.set(placement, model);
    const scope = new Scope(model, forward ? undefined : () => this.#models.positionsFor(model));
    for (const obligation of this.#obligations) {
      const suspects = obligation.settled || this.#blamed.has(obligation) ? undefined : obligation.attempt(scope);
      if (suspects) this.#blamed.set(obligation, suspects);
    }
    return true;
  }

  /** An obligation that no finer model can be made for is given up. */
  #refine(): void {
    const present = this.abstraction;
    this.#obligations = this.#obligations.filter((obligation) => {
      if (obligation.settled) return false;
      let finer = present.refined(this.#blamed.get(obligation)!);
      if (finer === present) finer = present.withAllInputs(obligation.observers);
      if (finer === present) finer = present.refined(present.tracked.keys());
      this.abstraction = this.abstraction.merged(finer);
      return finer !== present;
    });
    if (this.abstraction !== present) this.abstraction.refinements = present.refinements + 1;
    this.#blamed.clear();
    this.#made.clear();
  }
}
