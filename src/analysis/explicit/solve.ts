import type { Adventure } from "../../adventure/model.js";
import type { Budget, Evidence, Goal, Multiplier, Path, Question, Resource } from "../question.js";
import { allReachEnding, ReverseGraph } from "./graph.js";
import { findMultipliers } from "./growth.js";
import { findPointsOfNoReturn } from "./no-return.js";
import { findReductions, type Reductions } from "./reductions.js";
import { findOverlongRoads } from "./roads.js";
import { Search } from "./search.js";
import { findStuckGames, findUnwinnable, winsOf } from "./stuck.js";
import { pathTo, pathToGoal } from "./trace.js";

/** Answers a question by visiting the states one by one. It works in slices, so that other work can go on between them. */
export class ExplicitSolver {
  search: Search;
  /** It has answered everything. */
  finished = false;
  readonly #question: Question;
  #exhausted: Resource | undefined;
  #nextRoadCheck = 16_384;

  /** It cannot answer a question `withoutChance`. */
  constructor(adventure: Adventure, question: Question, reductions?: Reductions) {
    const { goals, from, pointsOfNoReturn } = question;
    this.#question = question;
    this.search = new Search(adventure, reductions ?? findReductions(adventure, goals, from && [from]), {
      goals,
      from,
      labelEdges: pointsOfNoReturn,
    });
  }

  /** Searches for about a millisecond. Returns false once it has answered everything, or the budget has run out. */
  advance({ maxStates = Number.POSITIVE_INFINITY, bytes, deadline }: Budget): boolean {
    const { search } = this;
    search.advance(maxStates);
    this.finished = search.complete || this.#onlyGoalsWereAskedAndAreReached();
    if (this.finished) this.#exhausted = undefined;
    else if (search.size > maxStates) this.#exhausted = "states";
    else if (search.bytes > bytes) this.#exhausted = "memory";
    else if (Date.now() > deadline) this.#exhausted = "time";
    else {
      if (search.size > this.#nextRoadCheck) {
        this.#nextRoadCheck *= 8;
        this.#restartForOverlongRoads();
      }
      return true;
    }
    return this.#restartForOverlongRoads();
  }

  evidence(): Evidence {
    const { search } = this;
    const { stuck, unwinnable, pointsOfNoReturn } = this.#question;
    const { complete } = search;
    let cached: ReverseGraph | undefined;
    const reverse = () => {
      cached ??= new ReverseGraph(search);
      return cached;
    };
    const stuckGames = stuck && !allReachEnding(search) ? findStuckGames(search, reverse()) : [];
    return {
      goals: this.#goals(),
      stuck: stuck && (complete || stuckGames.length > 0) ? stuckGames : undefined,
      unwinnable: unwinnable ? (findUnwinnable(search, reverse()) ?? (complete ? false : undefined)) : undefined,
      pointsOfNoReturn: pointsOfNoReturn ? findPointsOfNoReturn(search, reverse()) : undefined,
      states: search.size,
      shortest: true,
      exhausted: this.#exhausted,
      multipliers: this.#exhausted && this.multipliers(),
    };
  }

  /** The answers to the goals, while the search may still go on. */
  goalsSoFar(): Evidence["goals"] {
    this.#restartForOverlongRoads();
    return this.#goals();
  }

  multipliers(): Multiplier[] {
    return findMultipliers(this.search);
  }

  #goals(): Evidence["goals"] {
    const { goalSources, complete } = this.search;
    return this.#question.goals.map((goal, index) => {
      const source = goalSources.get(index);
      if (source === undefined) return complete ? false : undefined;
      return !goal.path || this.#pathToGoal(goal, source);
    });
  }

  #pathToGoal(goal: Goal, source: number): Path {
    const { search } = this;
    const ending =
      goal.kind === "win" ? winsOf(search)[0] : goal.kind === "arrival" ? search.endings.get(goal.location) : undefined;
    return ending === undefined ? pathToGoal(search, source, goal) : pathTo(search, ending);
  }

  #onlyGoalsWereAskedAndAreReached(): boolean {
    const { goals, stuck, unwinnable, pointsOfNoReturn } = this.#question;
    return !stuck && !unwinnable && !pointsOfNoReturn && this.search.goalSources.size === goals.length;
  }

  /** Counting road steps would multiply the states, so it is done only once a road has been seen to be too long. */
  #restartForOverlongRoads(): boolean {
    const { adventure, reductions, options } = this.search;
    const overlongRoads = options.overlongRoads ? undefined : findOverlongRoads(this.search);
    if (!overlongRoads) return false;
    this.search = new Search(adventure, reductions, { ...options, overlongRoads });
    this.finished = false;
    return true;
  }
}

export function solveExplicitly(
  adventure: Adventure,
  question: Question,
  budget: Budget,
  reductions?: Reductions,
): Evidence {
  const solver = new ExplicitSolver(adventure, question, reductions);
  while (solver.advance(budget));
  return solver.evidence();
}
