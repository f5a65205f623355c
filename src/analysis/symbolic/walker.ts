import { LIMITS } from "../../adventure/limits.js";
import { ENDING, LOCATIONS, NONE, ROAD_STEPS, type Slots, TURN } from "../../adventure/slots.js";
import { canMove, initialState, locationOf } from "../../engine/rules.js";
import type { Action } from "../diagrams/actions.js";
import type { Walker } from "../diagrams/closure.js";
import { contains, type Point, pickPoint } from "../diagrams/queries.js";
import { EMPTY, type Node } from "../diagrams/store.js";
import { GoalTracker } from "../goal-tracker.js";
import { type Move, MoveLister, START, stepOf } from "../moves.js";
import type { Goal, Path } from "../question.js";
import { Replay } from "../replay.js";
import { stepsIn } from "./commands.js";
import type { Reading } from "./compile.js";
import { DrawSearch } from "./draw-search.js";
import type { GameMove } from "./game.js";
import { evaluate, intervalOf } from "./intervals.js";
import type { Model } from "./model.js";
import { slotsIn } from "./terms.js";

/** Follows a model's directions in a real game, so every path that it makes has been played through the rule book. */
export class GameWalker implements Walker {
  point: Point;
  /** Once a move has failed: the slots that may have misled the model. */
  readonly suspects = new Set<number>();
  readonly #model: Model;
  readonly #reading: Reading;
  readonly #replay: Replay;
  readonly #lister: MoveLister;
  /** The party that the model has offered the turn to. In the engine it may have passed on already. */
  #turn: number;

  constructor(model: Model, reading: Reading) {
    const { adventure, question, answers, origin } = model.game;
    this.point = model.origin;
    this.#model = model;
    this.#reading = reading;
    this.#replay = new Replay(adventure, { from: question.from });
    this.#lister = new MoveLister(adventure, answers);
    this.#turn = origin[TURN]!;
    if (question.from) this.#replay.play({ step: 0 });
  }

  get path(): Path {
    return this.#replay.path;
  }

  move(action: Action, into: Node): boolean {
    const model = this.#model;
    return this.take(
      this.#movesHere().filter(({ command }) => model.actionOf(command, this.#reading) === action),
      into,
    );
  }

  /** Makes one of these moves so that it leads into the set. Returns false if the real game does not allow that. */
  take(moves: readonly GameMove[], into: Node): boolean {
    const here = this.#movesHere();
    const candidates = moves
      .filter((move) => here.includes(move))
      .flatMap((move) => (move.kind === "cover" ? here.filter(({ way }) => way && move.ways!.includes(way)) : move));
    if (candidates.some((move) => (move.kind === "pass" ? this.#pass(into) : this.#play(move, into)))) return true;
    for (const move of candidates) this.#blame(move);
    return false;
  }

  /** Makes any move that reaches the goal. Returns false if there is none. */
  reach(goal: Goal): boolean {
    const { adventure } = this.#model.game;
    const tracker = new GoalTracker(adventure, [goal]);
    const replay = new Replay(adventure, { from: this.#model.game.question.from, goals: tracker });
    for (const step of this.path) replay.play(step);
    if (tracker.remaining === 0) return true;
    const search = new DrawSearch(this.#model, this.#slots(), this.#reading === "must", tracker);
    return this.#engineMoves().some((move) => {
      const draws = search.find(move, () => tracker.remaining === 0);
      return draws && this.#replay.play(stepOf(move, draws));
    });
  }

  #slots(): Slots {
    return this.path.length > 0 ? this.#replay.slots : initialState(this.#model.game.adventure);
  }

  #movesHere(): GameMove[] {
    const location = this.path.length > 0 ? this.#replay.slots[LOCATIONS + this.#turn]! : NONE;
    return this.#model.game.index[this.#reading].at(location).filter(({ party }) => party === this.#turn);
  }

  #engineMoves(): Move[] {
    const { adventure, isForbidden } = this.#model.game;
    const { slots } = this.#replay;
    if (this.path.length === 0) return [START];
    const moves: Move[] = [];
    this.#lister.list(locationOf(adventure, slots), slots, moves);
    return moves.filter((move) =>
      move.way ? !isForbidden || this.#lister.chanceOf(move, slots) === 1 : slots[ROAD_STEPS]! < LIMITS.roadSteps,
    );
  }

  #pass(into: Node): boolean {
    const { slots } = this.#replay;
    if (this.#canMove(slots, this.#turn)) return false;
    const turn = (this.#turn + 1) % this.#model.game.adventure.parties.length;
    const point = this.#model.layout.pointOf(slots, turn);
    if (!contains(this.#model.store, into, point)) return false;
    [this.#turn, this.point] = [turn, point];
    return true;
  }

  #play({ kind, party, way, passed = true, command }: GameMove, into: Node): boolean {
    const model = this.#model;
    const { store, layout } = model;
    if (kind !== "start" && party !== this.#replay.slots[TURN]) return false;
    const turnInto = (slots: Slots) =>
      this.#offeredTurns(slots).find((turn) => contains(store, into, layout.pointOf(slots, turn)));
    const distance = () => {
      const landings = store.intersect(model.after(command, this.point), into);
      const aim = landings === EMPTY ? this.point : pickPoint(store, landings, this.point);
      return (slots: Slots) =>
        layout.pointOf(slots).reduce((sum, cell, level) => sum + Math.abs(cell - aim[level]!), 0);
    };
    const search = new DrawSearch(model, this.#slots(), this.#reading === "must");
    for (const move of this.#engineMoves()) {
      if (move.way !== way || move.passed !== passed) continue;
      const draws = search.find(move, (slots) => turnInto(slots) !== undefined, distance);
      if (!draws || !this.#replay.play(stepOf(move, draws))) continue;
      this.#turn = turnInto(this.#replay.slots)!;
      this.point = layout.pointOf(this.#replay.slots, this.#turn);
      return true;
    }
    return false;
  }

  /** The parties from which the turn would have passed to where it is. The present one is first, if it is among them. */
  #offeredTurns(slots: Slots): number[] {
    const count = this.#model.game.adventure.parties.length;
    if (count === 1 || slots[ENDING] !== NONE) return [0];
    const turns = [slots[TURN]!];
    const isStuck = !this.#canMove(slots, turns[0]!);
    while (turns.length < count) {
      const earlier = (turns.at(-1)! + count - 1) % count;
      if (isStuck ? slots[LOCATIONS + earlier] !== NONE : this.#canMove(slots, earlier)) break;
      turns.push(earlier);
    }
    return turns.includes(this.#turn) ? [this.#turn, ...turns] : turns;
  }

  #canMove(slots: Slots, party: number): boolean {
    return slots[LOCATIONS + party] !== NONE && canMove(this.#model.game.adventure, slots.with(TURN, party));
  }

  /** If one of the move's first tests fails in the real game, only that is to blame. */
  #blame({ command }: GameMove): void {
    const slots = this.path.length > 0 ? this.#replay.slots.with(TURN, this.#turn) : this.#model.game.origin;
    let suspects: Set<number> | undefined;
    for (const step of stepsIn(command)) {
      if (step.kind === "mark") continue;
      if (step.kind !== "assume") break;
      if (evaluate(step.term, (slot) => intervalOf(slots[slot]!))[1] === 0n)
        suspects = new Set([...(suspects ?? []), ...slotsIn([step.term])]);
    }
    for (const slot of suspects ?? this.#model.inputsOf(command)) this.suspects.add(slot);
  }
}
