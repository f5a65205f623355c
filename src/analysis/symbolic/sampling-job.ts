import type { Path } from "../question.js";
import type { Models } from "./models.js";
import { shorteningDeadline } from "./paths.js";
import type { ReachGoal } from "./reach-goal.js";
import type { Runnable } from "./scheduler.js";

/** Plays games in search of the question's goals. */
export interface GoalSampler {
  /** Plays for a short while, and returns the number of moves. */
  climb(deadline: number): number;
  answerTo(goal: number, deadline: number): Path | true | undefined;
}

/** About as much time as this much work on diagrams. */
const WORK_PER_MOVE = 3;

/** A goal behind a long sum, such as a price, is far easier to reach by playing than by a model. So games go on beside the models. */
export class SamplingJob implements Runnable {
  readonly #models: Models;
  readonly #sampler: GoalSampler;
  readonly #goals: readonly ReachGoal[];

  constructor(models: Models, sampler: GoalSampler, goals: readonly ReachGoal[]) {
    this.#models = models;
    this.#sampler = sampler;
    this.#goals = goals;
  }

  /** An expectation is meant to hold, so no games are played for its sake alone. */
  get isDone(): boolean {
    return this.#models.game.question.goals.every(
      ({ kind }, index) => kind === "broken" || this.#goals[index]!.settled,
    );
  }

  advance(): boolean {
    const { meter } = this.#models;
    const moves = this.#sampler.climb(meter.deadline);
    for (const [index, goal] of this.#goals.entries())
      goal.answer ??= this.#sampler.answerTo(index, shorteningDeadline(meter));
    meter.spend(moves * WORK_PER_MOVE);
    // It cannot tell how near it is, and is usually the one that gets there.
    return true;
  }

  release(): void {}
}
