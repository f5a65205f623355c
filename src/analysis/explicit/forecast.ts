import { estimateStates } from "./estimate.js";
import type { ExplicitSolver } from "./solve.js";

/** A search gets faster as it warms up, but not by more than this. */
const MOST_SPEEDUP = 3;
/** One draw can lead to a great many states that are each quick to expand. So only this many count as one state's work. */
const MOST_BRANCHING = 4;
/** An estimate of the states is low already, and only this share of it is relied on. */
const SHARE_OF_ESTIMATE = 0.5;
/** A frontier that is larger than this share of the expanded states is still growing fast. */
const WIDE_FRONTIER = 0.7;
/** Limits on the work of a rough estimate of the states, and the result from which a game counts as wide. */
const GLANCE = { moves: 8000, milliseconds: 50, wide: 100_000 };
/** Limits on the work of an estimate that can rule out finishing in time. */
const SURVEY = { moves: 45_000, milliseconds: 250 };

/** Guesses how long an explicit search will take. That decides who gets the time, and never what the answer is. */
export class Forecast {
  readonly #solver: ExplicitSolver;
  #began = Date.now();
  #leastStates = 0;

  constructor(solver: ExplicitSolver) {
    this.#solver = solver;
  }

  /** The milliseconds that the search has had. */
  get spent(): number {
    return Date.now() - this.#began;
  }

  /** The time for all of the search, if the goals that it has not reached take as long as the others did. */
  get timeAtThisPace(): number {
    const { options, goalSources } = this.#solver.search;
    return (this.spent * ((options.goals?.length ?? 0) + 1)) / (goalSources.size + 1);
  }

  get growsFast(): boolean {
    const { size, expanded } = this.#solver.search;
    return size - expanded > expanded * WIDE_FRONTIER;
  }

  /** A low guess at the time for all of the search. */
  get leastTime(): number {
    const { size, expanded } = this.#solver.search;
    const left = Math.max(size, this.#leastStates) - expanded;
    return this.spent * (1 + left / Math.max(1, expanded, size / MOST_BRANCHING) / MOST_SPEEDUP);
  }

  /** Whether random games hardly ever meet, which is a sign of very many states. */
  looksWide(): boolean {
    return this.#estimate(GLANCE) > GLANCE.wide;
  }

  /** Makes `leastTime` count the states that have not been found yet. */
  survey(): void {
    this.#leastStates = this.#estimate(SURVEY) * SHARE_OF_ESTIMATE;
  }

  #estimate({ moves, milliseconds }: typeof SURVEY): number {
    const began = Date.now();
    const states = estimateStates(this.#solver.search, moves, began + milliseconds);
    this.#began += Date.now() - began;
    return states;
  }
}
