import type { Adventure } from "../adventure/model.js";
import { isComplete } from "./evidence.js";
import { Forecast } from "./explicit/forecast.js";
import { ExplicitSolver } from "./explicit/solve.js";
import type { Budget, Evidence, Question } from "./question.js";
import { BackgroundTask, type TaskRunner, YIELD_MS, yieldToEventLoop } from "./tasks.js";

/** Most adventures are settled within these milliseconds, and need no second thread. */
const HEAD_START = 100;
/** The explicit search finds the shortest routes, so it is given these milliseconds even once the answer is known. */
const WAIT_FOR_SHORTEST = 2100;
/** After these milliseconds, the explicit search is near enough to its full speed to be judged by it. */
const WARM_UP = 350;
/** Neither search is held back for more than this share of the time. */
const SHARE_FOR_WAITING = 0.1;
/** How the memory is shared while both searches run. The explicit search's figure is an upper bound, and never reached. */
const MEMORY_SHARES = { explicit: 0.6, symbolic: 0.5 };

/** Decides when the explicit search runs, and when the symbolic one runs beside it. */
export class Race {
  readonly began = Date.now();
  readonly explicit: ExplicitSolver;
  readonly #question: Question;
  readonly #budget: Budget;
  readonly #onProgress: () => void;
  readonly #forecast: Forecast;
  readonly #longestWait: number;
  /** The goals that a report gives a route to. An expectation is meant to hold, so it is not among them. */
  readonly #routes: number[];

  constructor(adventure: Adventure, question: Question, budget: Budget, onProgress?: (states: number) => void) {
    this.explicit = new ExplicitSolver(adventure, question);
    this.#question = question;
    this.#budget = budget;
    this.#onProgress = () => onProgress?.(this.explicit.search.size);
    this.#forecast = new Forecast(this.explicit);
    this.#longestWait = Math.min(WAIT_FOR_SHORTEST, (budget.deadline - this.began) * SHARE_FOR_WAITING);
    this.#routes = question.goals.flatMap(({ kind, path }, index) => (path && kind !== "broken" ? index : []));
  }

  /** Runs the explicit search until it finishes, or the budget runs out. */
  async finishAlone(): Promise<void> {
    if (!this.explicit.finished) await this.#searchUntil(1, () => false);
  }

  /** Runs the explicit search, and then both. Returns the symbolic task, unless the explicit search did without it. */
  async run(runner: TaskRunner): Promise<BackgroundTask<"solve"> | undefined> {
    if (await this.#searchAlone()) return undefined;
    const { explicit } = this;
    const [question, forecast, share] = [this.#question, this.#forecast, MEMORY_SHARES.explicit];
    const budget = { ...this.#budget, bytes: this.#budget.bytes * MEMORY_SHARES.symbolic };
    const task = new BackgroundTask(runner, explicit.search.adventure, "solve", { question, budget });

    if (!(await this.#searchUntil(share, () => task.done || forecast.spent > WARM_UP)) && forecast.spent > WARM_UP) {
      if (question.stuck) forecast.survey();
      // With no hope of the shortest routes, the explicit search leaves both cores to the other for a while.
      if (this.#isTooSlow()) await task.wait(this.#onProgress, this.#longestWait);
    }
    await this.#searchUntil(share, () => task.done);
    if (!explicit.finished && task.result && isComplete(question, task.result)) {
      const hasShortest = this.#shortestPathTest(task.result);
      await this.#searchUntil(share, () => hasShortest() || this.#isTooSlow());
    }
    if (explicit.finished) task.cancel();
    else await task.wait(this.#onProgress);
    return explicit.finished ? undefined : task;
  }

  /** Returns whether the explicit search has stopped by itself. `share` is its share of the memory. */
  async #searchUntil(share: number, stop: () => boolean): Promise<boolean> {
    const budget = { ...this.#budget, bytes: this.#budget.bytes * share };
    for (let yielded = Date.now(); !stop(); ) {
      if (!this.explicit.advance(budget)) return true;
      if (Date.now() - yielded < YIELD_MS) continue;
      this.#onProgress();
      await yieldToEventLoop();
      yielded = Date.now();
    }
    return false;
  }

  /** Returns whether the explicit search has stopped by itself before it needed help. */
  async #searchAlone(): Promise<boolean> {
    const needsHelp = () => this.#needsHelp();
    if (await this.#searchUntil(1, () => needsHelp() || this.#forecast.spent > WARM_UP)) return true;
    return !needsHelp() && !this.#forecast.looksWide() && this.#searchUntil(1, needsHelp);
  }

  /** A second thread slows the first, and is of no use while that still has routes to find and is on course to finish. */
  #needsHelp(): boolean {
    const forecast = this.#forecast;
    if (Date.now() <= this.began + HEAD_START) return false;
    return forecast.growsFast || forecast.timeAtThisPace > this.#longestWait || this.#hasReached(this.#routes);
  }

  /** A search for goals alone stops at the last of them, however many states are left. */
  #isTooSlow(): boolean {
    return (this.#question.stuck ? this.#forecast.leastTime : this.#forecast.spent) > WAIT_FOR_SHORTEST;
  }

  /** Gives a test of whether the explicit search has a path to take the place of each one in the evidence. */
  #shortestPathTest({ goals, stuck, unwinnable, pointsOfNoReturn, shortest }: Evidence): () => boolean {
    const withPaths = goals.flatMap((answer, index) => (Array.isArray(answer) ? index : []));
    const needsWholeSearch = Boolean(stuck?.length || unwinnable || pointsOfNoReturn?.length);
    return () => shortest || (!needsWholeSearch && this.#hasReached(withPaths));
  }

  #hasReached(goals: readonly number[]): boolean {
    return goals.every((goal) => this.explicit.search.goalSources.has(goal));
  }
}
