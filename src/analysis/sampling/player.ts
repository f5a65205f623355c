import { uniformInt } from "pure-rand/distribution/uniformInt";
import { LIMITS } from "../../adventure/limits.js";
import type { Adventure, Drawer, Way } from "../../adventure/model.js";
import { ENDING, NONE, ROAD_STEPS, type Slots } from "../../adventure/slots.js";
import type { Expr } from "../../adventure/tree.js";
import { createRandom } from "../../engine/dice.js";
import { initialState, locationOf } from "../../engine/rules.js";
import type { Step } from "../../engine/step.js";
import { answersToTry } from "../answers.js";
import type { GoalTracker } from "../goal-tracker.js";
import { findLiveness } from "../liveness.js";
import { type Move, MoveLister, Mover, ROAD, START, stepOf } from "../moves.js";
import { Observations } from "../observations.js";
import type { Path, Question } from "../question.js";
import { ruleTrees } from "../rule-trees.js";

/** About how many ways a quick move is picked from. */
const FEW_WAYS = 10;

/** The moves of a game, the latest first. Games that begin alike share that part. */
export interface History {
  step: Step;
  length: number;
  earlier: History | undefined;
}

export interface Snapshot {
  slots: Slots;
  history: History;
}

export function pathOf(history: History): Path {
  const path: Path = [];
  for (let at: History | undefined = history; at; at = at.earlier) path.push(at.step);
  return path.reverse();
}

/** Plays random moves. It prefers ways that it has seldom taken, and takes any possible roll or draw as easily as another. */
export class RandomPlayer implements Drawer {
  readonly slots: Slots;
  history: History = { step: { step: 0, draws: [] }, length: 1, earlier: undefined };
  readonly #adventure: Adventure;
  readonly #question: Question;
  readonly #goals: GoalTracker;
  readonly #lister: MoveLister;
  readonly #mover: Mover;
  /** Makes moves on trial, so that no goal counts as reached. */
  readonly #trialMover: Mover;
  readonly #relevantDraws: ReadonlySet<Expr> | undefined;
  readonly #random = createRandom(1, 2);
  readonly #timesTaken = new Map<Way | number, number>();
  readonly #moves: Move[] = [];
  #draws: number[] = [];
  #drewByChance = false;

  constructor(adventure: Adventure, question: Question, goals: GoalTracker) {
    const observations = new Observations(adventure, question.goals);
    this.slots = initialState(adventure);
    this.#adventure = adventure;
    this.#question = question;
    this.#goals = goals;
    this.#lister = new MoveLister(
      adventure,
      answersToTry([...ruleTrees(adventure).expressions, ...observations.all()]),
    );
    this.#mover = new Mover(adventure, this, goals);
    this.#trialMover = new Mover(adventure, this);
    this.#relevantDraws = question.withoutChance ? findLiveness(adventure, observations).relevantDraws : undefined;
  }

  /** A whole number from 0 up to, but not including, `count`. */
  pick(count: number): number {
    return uniformInt(this.#random, 0, count - 1);
  }

  draw(low: number, high: number, node: Expr): number {
    this.#drewByChance ||= low < high && this.#relevantDraws?.has(node) !== false;
    // What is rare usually waits at one end of the range.
    const kind = this.pick(8);
    this.#draws.push(kind === 0 ? low : kind === 1 ? high : low + this.pick(high - low + 1));
    return this.#draws.at(-1)!;
  }

  hasTaken(way: Way): boolean {
    return this.#timesTaken.has(way.shared ?? way);
  }

  start(): void {
    const { from } = this.#question;
    this.slots.set(from ?? initialState(this.#adventure));
    this.#draws = [];
    if (!from) this.#mover.make(START, this.slots);
    this.#goals.afterMove(this.slots);
    this.history = { step: stepOf(START, this.#draws), length: 1, earlier: undefined };
  }

  snapshot(): Snapshot {
    return { slots: this.slots.slice(), history: this.history };
  }

  restore({ slots, history }: Snapshot): void {
    this.slots.set(slots);
    this.history = history;
  }

  /** Makes a move, or says why it cannot. At a fork with many ways, a `quick` one is picked from a random few. */
  move(quick = false): "moved" | "ended" | "stuck" | "stopped" {
    const { slots } = this;
    if (slots[ENDING] !== NONE) return "ended";
    const location = locationOf(this.#adventure, slots);
    const stride = quick && !this.#question.withoutChance ? Math.floor(location.ways.length / FEW_WAYS) : 1;
    let count = stride > 1 ? this.#lister.list(location, slots, this.#moves, stride, this.pick(stride)) : 0;
    count ||= this.#lister.list(location, slots, this.#moves);
    if (count === 0) return "stuck";
    if (this.#moves[0] === ROAD && slots[ROAD_STEPS]! >= LIMITS.roadSteps) return "stopped";
    while (count > 0) {
      const index = this.#choose(count);
      const move = this.#moves[index]!;
      if (!this.#question.withoutChance || this.#isCertain(move)) {
        this.#make(move);
        return "moved";
      }
      this.#moves[index] = this.#moves[--count]!;
    }
    return "stopped";
  }

  #choose(count: number): number {
    if (count === 1) return 0;
    const times = (index: number) => {
      const way = this.#moves[index]!.way!;
      return this.#timesTaken.get(way.shared ?? way) ?? 0;
    };
    for (let index = 0; index < count; index++) if (times(index) === 0) return index;
    const [one, other] = [this.pick(count), this.pick(count)];
    return this.pick(2) === 0 && times(other) < times(one) ? other : one;
  }

  #isCertain(move: Move): boolean {
    if (this.#lister.chanceOf(move, this.slots) < 1) return false;
    this.#drewByChance = false;
    this.#draws = [];
    this.#trialMover.make(move, this.slots.slice());
    return !this.#drewByChance;
  }

  #make(move: Move): void {
    const { way } = move;
    if (way) this.#timesTaken.set(way.shared ?? way, (this.#timesTaken.get(way.shared ?? way) ?? 0) + 1);
    this.#draws = [];
    this.#mover.make(move, this.slots);
    this.#goals.afterMove(this.slots);
    this.history = { step: stepOf(move, this.#draws), length: this.history.length + 1, earlier: this.history };
  }
}
