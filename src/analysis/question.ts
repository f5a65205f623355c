import type { Slots } from "../adventure/slots.js";
import type { Step } from "../engine/step.js";

// What a search is asked, and what it answers. The explicit search, the symbolic search and sampled games all speak this,
// and reports are made from it. It is plain data, so that it can pass between threads.

/**
 * A game, move by move, with every answer, roll and draw fixed. A road step has `step` 0. So has the first entry, which
 * holds the draws of the start of the game, or none if the question has `from`.
 */
export type Path = Step[];

/** Something that may happen in a game. A choice is due where the acting party is at a fork and has an open way. */
export type Goal =
  /** A party arrives there. For an ending, that ends the game. */
  | { kind: "arrival"; location: number }
  /** The fork's own way with this step is taken. */
  | { kind: "way"; location: number; step: number }
  /** The shared way with this `shared` number is taken, anywhere. */
  | { kind: "shared-way"; shared: number }
  /**
   * `adventure.textBranches[branch]` is told. Every wording of a `vary` counts. Besides what moves tell, a location's
   * `again` (by default its `text`) is told where a return puts a party back, and wherever a choice is due. Wherever a
   * choice is due, so is the description of all that any party holds, for that party, and of the items that lie near.
   */
  | { kind: "text"; branch: number }
  /**
   * `adventure.expectations[expectation]` does not hold. A location's is tested on arrival, before its `do`; a way's
   * before its answer; those in `adventure.invariants` wherever a choice is due; and a paragraph's whenever it is told,
   * except that a location's `text` counts only on arrival, and not when it stands in for `again`.
   */
  | { kind: "broken"; expectation: number }
  /** A choice is due or the game stops (at an ending, or stuck), and `adventure.compileQuery(source)` holds. */
  | { kind: "condition"; source: string }
  /** The game ends at a win. */
  | { kind: "win" };

export interface Question {
  /** `path` asks for a path to it, and not only whether it can happen. */
  goals: readonly (Goal & { path: boolean })[];
  /** Can a player get where no ending can be reached? */
  stuck?: boolean;
  /** Can a choice be due where no win can be reached? */
  unwinnable?: boolean;
  pointsOfNoReturn?: boolean;
  /** Begin at this state between two moves, and not at the start of the game. */
  from?: Slots;
  /** Leave out every move whose result depends on chance, so that a path that is found is sure to work. */
  withoutChance?: boolean;
}

export type Resource = "states" | "time" | "memory";

export interface Budget {
  /** By `Date.now()`. */
  deadline: number;
  bytes: number;
  /** Only the explicit search has this limit. */
  maxStates?: number | undefined;
}

/** A path that loses something. `lostAt` is the index of the first entry after which it is lost, if that is known. */
export interface Loss {
  path: Path;
  lostAt: number | undefined;
}

/**
 * One cause of a game that cannot end. A dead end's path leads to where no party can move. A trap's leads to a fork
 * among `locations`, where play can go on for ever; or, if those are all roads, onto them.
 */
export interface StuckGame extends Loss {
  kind: "dead-end" | "trap" | "overlong-road";
  locations: number[];
}

/** A move that can be made while a win is possible, and leaves none. It is the last of `path`. */
export interface NoReturn {
  path: Path;
  /** It never leaves a win, in any state where one was possible. */
  always: boolean;
}

/** Something that takes several values among the states, and so multiplies them. */
export interface Multiplier {
  kind: "variable" | "item" | "character" | "visited" | "visits" | "call" | "once" | "draws";
  /** For `once`, the location of the ways, `ways` or `triggers`. For `draws`, where the move is made from. */
  id: string;
  /** How many different values were seen in a sample of the states. */
  values: number;
  /** For a number, the least and the greatest of them. */
  range?: [number, number];
  /** Nothing stops the number from going further. */
  unbounded?: boolean;
}

/** Everything here is certain. What is absent is undecided. */
export interface Evidence {
  /** For each goal: a path whose last move reaches it, `true` if no path was asked for, or `false` if it cannot happen. */
  goals: (Path | boolean | undefined)[];
  /** Empty only if it is proved that no player can get stuck. */
  stuck?: StuckGame[] | undefined;
  unwinnable?: Loss | false | undefined;
  pointsOfNoReturn?: NoReturn[] | undefined;
  /** How many states it covered. It may be rounded. */
  states: number;
  /** Every path has the fewest moves. */
  shortest: boolean;
  /** Why it stopped before it had answered everything. */
  exhausted?: Resource | undefined;
  /** Only when the budget has run out: what multiplied the states of the explicit search, the worst first. */
  multipliers?: Multiplier[] | undefined;
}

/** The most stuck games that a search reports. Each has a path to work out, which must not take longer than the search. */
export const MAX_ERRORS = 500;
