import type { Abstraction } from "./abstraction.js";
import type { Model } from "./model.js";
import type { Models } from "./models.js";
import { type Obligation, Scope, type Suspects } from "./obligation.js";
import type { Placement } from "./workspace.js";

export interface Strategy {
  placement: Placement;
  /** Find the reachable states first, and look at those alone. Otherwise work backward over all states. */
  forward: boolean;
}

/** The effort of a first attempt, for the game as a whole and for each of its commands. */
const FIRST_EFFORT = { base: 100_000, perCommand: 60 };

/**
 * Works on some obligations by counterexample-guided abstraction refinement: it tries a model on each, and then makes a
 * finer one that tracks the slots which were blamed. No one strategy suits every game, so they take turns, and the
 * effort that each gets doubles when all have run out.
 */
export class Job {
  abstraction: Abstraction;
  /** How many times all the strategies have run out of effort. */
  rounds = 0;
  /** The memory that it has taken since the last `release`. */
  bytes = 0;
  readonly #models: Models;
  readonly #strategies: Strategy[];
  readonly #made = new Map<Placement, Model>();
  /** Those that the present abstraction has failed to settle. */
  readonly #blamed = new Map<Obligation, Suspects>();
  #obligations: readonly Obligation[];
  #failures = 0;

  constructor(
    models: Models,
    obligations: readonly Obligation[],
    abstraction: Abstraction,
    strategies: readonly Strategy[],
  ) {
    this.abstraction = abstraction;
    this.#models = models;
    this.#obligations = obligations;
    this.#strategies = [...strategies];
  }

  get isDone(): boolean {
    return this.#strategies.length === 0 || this.#obligations.every(({ settled }) => settled);
  }

  /** Makes one attempt of limited effort. */
  advance(): void {
    const { meter, game } = this.#models;
    const strategies = this.#strategies;
    const effort = (FIRST_EFFORT.base + FIRST_EFFORT.perCommand * game.size) * 2 ** this.rounds;
    const { bytes } = meter;
    try {
      const finished = meter.limit(effort, () => this.#attempt(strategies[0]!));
      if (finished) this.#refine();
      else {
        strategies.push(strategies.shift()!);
        if (++this.#failures % strategies.length === 0) this.rounds++;
      }
    } finally {
      this.bytes += meter.bytes - bytes;
    }
  }

  /** Gives up the present strategy for good. */
  dropStrategy(): void {
    this.#strategies.shift();
  }

  release(): void {
    this.#made.clear();
    this.bytes = 0;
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
    this.#blamed.clear();
    this.#failures = 0;
    this.#made.clear();
  }
}
