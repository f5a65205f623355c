import { NONE, type Slots } from "../../adventure/slots.js";
import { initialState } from "../../engine/rules.js";
import { GoalTracker } from "../goal-tracker.js";
import { type Move, Mover, START, stepOf } from "../moves.js";
import type { Goal, Path } from "../question.js";
import { DrawCombinations } from "./draw-combinations.js";
import type { Search } from "./search.js";

/** The states of a shortest path from a root of the search to `state`. */
export function statesTo(search: Search, state: number): number[] {
  const states: number[] = [];
  for (let at = state; at !== NONE; at = search.parents.data[at]!) states.push(at);
  return states.reverse();
}

/**
 * Turns states of the search into a path, by playing a whole game with nothing forgotten. The search cannot keep the
 * draws that it made, since how many there are may depend on what it forgot.
 */
class Tracer {
  readonly path: Path = [];
  readonly #search: Search;
  #slots: Slots;
  #state = NONE;

  constructor(search: Search) {
    this.#search = search;
    this.#slots = search.options.from?.slice() ?? initialState(search.adventure);
  }

  /** Plays on to a successor of the present state, by `only` that move if one is given. */
  goTo(next: number, only?: Move): void {
    const search = this.#search;
    const moves = this.#moves();
    const from = this.#state === NONE ? undefined : search.locationOf(this.#state);
    const successors = from && search.successors(this.#state);
    if (!from && search.options.from) this.path.push({ step: 0, draws: [] });
    else if (successors?.length === moves.length) {
      // Each move has one successor, whatever it draws.
      const move = only ?? moves[successors.indexOf(next)]!;
      const draws = new DrawCombinations();
      new Mover(search.adventure, draws).make(move, this.#slots);
      search.adjustRoadSteps(from, draws.values.length > 0, this.#slots);
      this.path.push(stepOf(move, draws.values));
    } else {
      this.#play(only ? [only] : moves, undefined, (slots, drew) => {
        search.adjustRoadSteps(from, drew, slots);
        return search.find(slots) === next;
      });
    }
    this.#state = next;
  }

  /** Plays a move that reaches the goal. */
  reach(goal: Goal): void {
    const tracker = new GoalTracker(this.#search.adventure, [goal]);
    if (this.#state === NONE && this.#search.options.from) this.path.push({ step: 0, draws: [] });
    else {
      this.#play(this.#moves(), tracker, (slots) => {
        tracker.afterMove(slots);
        return tracker.remaining === 0;
      });
    }
  }

  #moves(): Move[] {
    if (this.#state === NONE) return [START];
    const moves: Move[] = [];
    this.#search.lister.list(this.#search.locationOf(this.#state), this.#slots, moves);
    return moves;
  }

  /** Tries the moves with every combination of draws, and plays the first that `accept` takes. */
  #play(moves: Move[], tracker: GoalTracker | undefined, accept: (slots: Slots, drew: boolean) => boolean): void {
    const { adventure, reductions } = this.#search;
    const draws = new DrawCombinations(reductions.liveness.relevantDraws);
    const mover = new Mover(adventure, draws, tracker);
    for (const move of moves) {
      do {
        const slots = this.#slots.slice();
        mover.make(move, slots);
        if (!accept(slots, draws.values.length > 0)) continue;
        this.path.push(stepOf(move, draws.values));
        this.#slots = slots;
        return;
      } while (draws.next());
    }
    throw new Error("The search found a move that the game does not have");
  }
}

function tracerAt(search: Search, state: number): Tracer {
  const tracer = new Tracer(search);
  for (const next of statesTo(search, state)) tracer.goTo(next);
  return tracer;
}

/** A shortest path to a state. Entry `n` of it leads to `statesTo(search, state)[n]`. */
export function pathTo(search: Search, state: number): Path {
  return tracerAt(search, state).path;
}

/** A shortest path to `source`, and then the move that leads from it to `next`. */
export function pathThrough(search: Search, source: number, move: Move, next: number): Path {
  const tracer = tracerAt(search, source);
  tracer.goTo(next, move);
  return tracer.path;
}

/** A shortest path to `source`, and then a move from it that reaches the goal. */
export function pathToGoal(search: Search, source: number, goal: Goal): Path {
  const tracer = tracerAt(search, source);
  tracer.reach(goal);
  return tracer.path;
}
