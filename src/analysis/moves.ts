import type { Adventure, Drawer, Location, Text, Variable, Way } from "../adventure/model.js";
import type { Slots } from "../adventure/slots.js";
import type { Expr } from "../adventure/tree.js";
import { canFail, canPass, chance } from "../engine/dice.js";
import { canWalk, isOpen, type MoveHooks, startGame, storeAnswer, takeWay, walkRoad } from "../engine/rules.js";
import type { Step } from "../engine/step.js";
import type { GoalTracker } from "./goal-tracker.js";

/** A move with its answer and the result of its roll, but not its draws. */
export interface Move {
  /** Absent for a road step, and for `START`. */
  way: Way | undefined;
  answer: string | undefined;
  passed: boolean;
}

export const ROAD: Move = { way: undefined, answer: undefined, passed: true };
/** The start of the game, which can draw as a move can. */
export const START: Move = { way: undefined, answer: undefined, passed: true };

export function stepOf({ way, answer, passed }: Move, draws: readonly number[]): Step {
  return { step: way?.step ?? 0, answer, passed: way?.roll && passed, draws };
}

/** Whether two moves are one choice of the player's, and differ at most in the result of the roll. */
export function sameChoice(one: Move, other: Move): boolean {
  return one.way === other.way && one.answer === other.answer;
}

/** Lists the moves of each state. */
export class MoveLister {
  readonly #adventure: Adventure;
  readonly #answers: ReadonlyMap<Variable, readonly string[]>;
  readonly #candidates: (Move[] | undefined)[];

  constructor(adventure: Adventure, answers: ReadonlyMap<Variable, readonly string[]>) {
    this.#adventure = adventure;
    this.#answers = answers;
    this.#candidates = new Array(adventure.locations.length);
  }

  /**
   * Writes every possible move into `moves`, always in the same order, and returns how many there are. With a `stride`,
   * it tries only one in so many.
   */
  list(location: Location, slots: Slots, moves: Move[], stride = 1, first = 0): number {
    let count = 0;
    if (canWalk(location, slots)) moves[count++] = ROAD;
    const candidates = this.#candidates[location.index] ?? this.#makeCandidates(location);
    for (let index = first; index < candidates.length; index += stride) {
      const move = candidates[index]!;
      const way = move.way!;
      if (isOpen(way, slots) && (!way.roll || this.#withAnswer(move, slots, move.passed ? canPass : canFail)))
        moves[count++] = move;
    }
    return count;
  }

  /** The probability that the move's roll has the result that the move gives it. */
  chanceOf(move: Move, slots: Slots): number {
    if (!move.way?.roll) return 1;
    const passing = this.#withAnswer(move, slots, chance);
    return move.passed ? passing : 1 - passing;
  }

  /** A roll's bonus can depend on the answer, which is stored before it. */
  #withAnswer<T>({ way, answer }: Move, slots: Slots, ask: (roll: NonNullable<Way["roll"]>, slots: Slots) => T): T {
    if (answer === undefined) return ask(way!.roll!, slots);
    const { slot } = way!.ask!;
    const before = slots[slot]!;
    storeAnswer(this.#adventure, slots, way!, answer);
    const result = ask(way!.roll!, slots);
    slots[slot] = before;
    return result;
  }

  #makeCandidates({ index, ways }: Location): Move[] {
    const candidates = ways.flatMap((way) => {
      const answers = [undefined, ...((way.ask && this.#answers.get(way.ask)) ?? [])];
      return answers.flatMap((answer) =>
        (way.roll ? [true, false] : [true]).map((passed) => ({ way, answer, passed })),
      );
    });
    this.#candidates[index] = candidates;
    return candidates;
  }
}

/** Makes moves through the rule book, with no text, and tells a `GoalTracker` what happens in them. */
export class Mover implements MoveHooks {
  readonly #adventure: Adventure;
  readonly #drawer: Drawer;
  readonly #goals: GoalTracker | undefined;
  #slots: Slots = new Int32Array(0);

  constructor(adventure: Adventure, drawer: Drawer, goals?: GoalTracker) {
    this.#adventure = adventure;
    this.#drawer = drawer;
    this.#goals = goals;
  }

  /** The move must be possible. The caller then calls the tracker's `afterMove`, if the state may be new to it. */
  make(move: Move, slots: Slots): void {
    const adventure = this.#adventure;
    const { way } = move;
    this.#slots = slots;
    if (!way) {
      (move === START ? startGame : walkRoad)(adventure, slots, this);
      return;
    }
    this.#goals?.taking(way, slots);
    if (move.answer !== undefined) storeAnswer(adventure, slots, way, move.answer);
    takeWay(adventure, slots, way, move.passed, this);
  }

  draw(low: number, high: number, node: Expr): number {
    return this.#drawer.draw(low, high, node);
  }

  arrived(location: Location): void {
    this.#goals?.arrived(location, this.#slots);
  }

  putBack(location: Location): void {
    this.#goals?.looked(location, this.#slots);
  }

  tell(text: Text): void {
    this.#goals?.told(text, this.#slots);
  }

  changed(): void {}
}
