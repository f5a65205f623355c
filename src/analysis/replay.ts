import { uniformInt } from "pure-rand/distribution/uniformInt";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { LIMITS } from "../adventure/limits.js";
import type { Adventure, Drawer, Location } from "../adventure/model.js";
import { ENDING, NONE, ROAD_STEPS, type Slots } from "../adventure/slots.js";
import type { Expr } from "../adventure/tree.js";
import { canFail, canPass, createRandom } from "../engine/dice.js";
import { canWalk, initialState, isOpen, locationOf, storeAnswer } from "../engine/rules.js";
import { type Step, writeRoute, writeStep } from "../engine/step.js";
import type { GoalTracker } from "./goal-tracker.js";
import { type Move, Mover, ROAD, START, stepOf } from "./moves.js";
import type { Path } from "./question.js";

/** The path as a route for `--route`. */
export function routeOf(path: Path): string {
  return writeRoute(
    path.map((it) => ({ step: it.step ? writeStep({ ...it, draws: [] }) : undefined, draws: it.draws })),
  );
}

/** Gives the draws of one step. One that is out of range gets the nearest possible value, and a missing one any value. */
class FixedDraws implements Drawer {
  wanted: readonly number[] = [];
  made: number[] = [];
  /** Each draw so far that had more than one possible value. */
  readonly uncertain = new Set<Expr>();
  #random: RandomGenerator | undefined;

  draw(low: number, high: number, node: Expr): number {
    if (low < high) this.uncertain.add(node);
    this.made.push(Math.min(high, Math.max(low, this.wanted[this.made.length] ?? low + this.#anyUpTo(high - low))));
    return this.made.at(-1)!;
  }

  #anyUpTo(most: number): number {
    this.#random ??= createRandom(1);
    return uniformInt(this.#random, 0, most);
  }
}

/** Plays steps through the rule book, one at a time. */
export class Replay {
  readonly slots: Slots;
  /** The steps that have been played, with the draws that they really made. */
  readonly path: Path = [];
  readonly #adventure: Adventure;
  readonly #from: Slots | undefined;
  readonly #goals: GoalTracker | undefined;
  readonly #draws = new FixedDraws();
  readonly #mover: Mover;
  #rolledByChance = false;

  constructor(
    adventure: Adventure,
    { from, goals }: { from?: Slots | undefined; goals?: GoalTracker | undefined } = {},
  ) {
    this.slots = from?.slice() ?? initialState(adventure);
    this.#adventure = adventure;
    this.#from = from;
    this.#goals = goals;
    this.#mover = new Mover(adventure, this.#draws, goals);
  }

  get location(): Location {
    return locationOf(this.#adventure, this.slots);
  }

  /** Whether the next move must be a road step. */
  get onRoad(): boolean {
    return (
      this.slots[ENDING] === NONE && this.slots[ROAD_STEPS]! < LIMITS.roadSteps && canWalk(this.location, this.slots)
    );
  }

  /** Whether a roll, or one of these draws, could have gone otherwise. */
  usedChance(relevantDraws: ReadonlySet<Expr> | undefined): boolean {
    return this.#rolledByChance || [...this.#draws.uncertain].some((node) => relevantDraws?.has(node) !== false);
  }

  /** Returns false, and changes nothing, if the step cannot be taken. Draws are made as near to the step's as they can be. */
  play(step: Step): boolean {
    const move = this.#moveFor(step);
    if (!move) return false;
    this.#draws.wanted = step.draws ?? [];
    this.#draws.made = [];
    if (move !== START || !this.#from) this.#mover.make(move, this.slots);
    this.#goals?.afterMove(this.slots);
    this.path.push(stepOf(move, this.#draws.made));
    return true;
  }

  #moveFor({ step, answer, passed = true }: Step): Move | undefined {
    if (this.path.length === 0) return step === 0 ? START : undefined;
    if (step === 0) return this.onRoad ? ROAD : undefined;
    const way = this.location.ways[step - 1];
    if (!way || !isOpen(way, this.slots) || (answer !== undefined && !way.ask)) return undefined;
    if (!way.roll) return passed ? { way, answer, passed } : undefined;
    const answered = answer === undefined ? this.slots : this.slots.slice();
    storeAnswer(this.#adventure, answered, way, answer);
    const [passes, fails] = [canPass(way.roll, answered), canFail(way.roll, answered)];
    this.#rolledByChance ||= passes && fails;
    return (passed ? passes : fails) ? { way, answer, passed } : undefined;
  }
}

/** The state at the end of a path, or nothing if the game does not allow the path exactly as it is. */
export function replay(
  adventure: Adventure,
  path: Path,
  options?: ConstructorParameters<typeof Replay>[1],
): Slots | undefined {
  const game = new Replay(adventure, options);
  const playsExactly = (step: Step) => game.play(step) && game.path.at(-1)!.draws!.join() === (step.draws ?? []).join();
  return path.every(playsExactly) ? game.slots : undefined;
}

/** The path, and then the road steps until a choice is due, so that its route leaves no draw to the seed. */
export function finishRoads(adventure: Adventure, path: Path): Path {
  const game = new Replay(adventure);
  for (const step of path) game.play(step);
  while (game.onRoad) game.play({ step: 0 });
  return game.path;
}
