import type { Meter } from "../diagrams/meter.js";
import type { Abstraction } from "./abstraction.js";
import type { SymbolicGame } from "./game.js";
import type { Placement } from "./layout.js";
import { Model } from "./model.js";
import { type Obligation, Scope, type Suspects } from "./obligation.js";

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
  /** The work that has gone into it. */
  spent = 0;
  /** How many times all the strategies have run out of effort. */
  rounds = 0;
  readonly obligations: readonly Obligation[];
  readonly #game: SymbolicGame;
  readonly #meter: Meter;
  readonly #strategies: Strategy[];
  readonly #models = new Map<Placement, Model>();
  /** Those that the present abstraction has failed to settle. */
  readonly #blamed = new Map<Obligation, Suspects>();
  /** Those that no finer model could settle. */
  readonly #abandoned = new Set<Obligation>();
  #abstraction: Abstraction;
  #failures = 0;

  constructor(
    game: SymbolicGame,
    meter: Meter,
    obligations: readonly Obligation[],
    abstraction: Abstraction,
    strategies: readonly Strategy[],
  ) {
    this.obligations = obligations;
    this.#game = game;
    this.#meter = meter;
    this.#abstraction = abstraction;
    this.#strategies = [...strategies];
  }

  get open(): Obligation[] {
    return this.#strategies.length === 0
      ? []
      : this.obligations.filter((it) => !it.settled && !this.#abandoned.has(it));
  }

  get bytes(): number {
    return [...this.#models.values()].reduce((sum, { store }) => sum + store.allocator.bytes, 0);
  }

  /** Makes one attempt of limited effort. */
  advance(): void {
    const [meter, strategies] = [this.#meter, this.#strategies];
    const effort = (FIRST_EFFORT.base + FIRST_EFFORT.perCommand * this.#game.size) * 2 ** this.rounds;
    const before = meter.work;
    try {
      const finished = meter.limit(effort, () => this.#attempt(strategies[0]!));
      if (finished) this.#refine();
      else {
        strategies.push(strategies.shift()!);
        if (++this.#failures % strategies.length === 0) this.rounds++;
      }
    } finally {
      this.spent += meter.work - before;
    }
  }

  /** Gives up the present strategy for good. */
  dropStrategy(): void {
    this.#strategies.shift();
  }

  release(): void {
    for (const model of this.#models.values()) model.release();
    this.#models.clear();
  }

  #attempt({ placement, forward }: Strategy): true {
    const model = this.#models.get(placement) ?? new Model(this.#game, this.#abstraction, placement, this.#meter);
    this.#models.set(placement, model);
    const scope = new Scope(model, forward);
    for (const obligation of this.open) {
      const suspects = this.#blamed.has(obligation) ? undefined : obligation.attempt(scope);
      if (suspects) this.#blamed.set(obligation, suspects);
    }
    return true;
  }

  #refine(): void {
    const present = this.#abstraction;
    for (const [obligation, suspects] of this.#blamed) {
      if (obligation.settled) continue;
      let finer = present.refined(suspects);
      if (finer === present) finer = present.withAllInputs(obligation.observers);
      if (finer === present) finer = present.refined(present.tracked.keys());
      if (finer === present) this.#abandoned.add(obligation);
      this.#abstraction = this.#abstraction.merged(finer);
    }
    this.#blamed.clear();
    this.#failures = 0;
    this.release();
  }
}
