import type { Adventure, Entity, Expectation, Expression, Location, Text, Way } from "../adventure/model.js";
import { belowNone, currentLocation, ENDING, NONE, type Slots, TURN } from "../adventure/slots.js";
import { canMove, locationOf } from "../engine/rules.js";
import type { Goal } from "./question.js";

/** Watches the moves of the engine, and notices the first time that each of some goals is reached. */
export class GoalTracker {
  /** The indices of the goals that have been reached, in order. The caller may empty it. */
  readonly reached: number[] = [];
  /** How many goals have not been reached yet. */
  remaining: number;
  readonly #adventure: Adventure;
  // Each table holds the index of the goal that waits for that thing, or `NONE`.
  readonly #arrivals: Int32Array;
  readonly #ways: (Int32Array | undefined)[];
  readonly #sharedWays: Int32Array;
  readonly #branches: Int32Array;
  readonly #expectations: Int32Array;
  readonly #wins = Int32Array.of(NONE);
  readonly #conditions = new Map<number, Expression>();
  readonly #watchesText: boolean;
  readonly #described: Entity[];

  constructor(adventure: Adventure, goals: readonly Goal[]) {
    const table = ({ length }: { length: number }) => new Int32Array(length).fill(NONE);
    this.remaining = goals.length;
    this.#adventure = adventure;
    this.#arrivals = table(adventure.locations);
    this.#ways = new Array(adventure.locations.length);
    this.#sharedWays = table(adventure.sharedWays);
    this.#branches = table(adventure.textBranches);
    this.#expectations = table(adventure.expectations);
    goals.forEach((goal, index) => {
      if (goal.kind === "arrival") this.#arrivals[goal.location] = index;
      else if (goal.kind === "shared-way") this.#sharedWays[goal.shared - 1] = index;
      else if (goal.kind === "text") this.#branches[goal.branch] = index;
      else if (goal.kind === "broken") this.#expectations[goal.expectation] = index;
      else if (goal.kind === "condition") this.#conditions.set(index, adventure.compileQuery(goal.source));
      else if (goal.kind === "win") this.#wins[0] = index;
      else {
        this.#ways[goal.location] ??= table(adventure.locations[goal.location]!.ways);
        this.#ways[goal.location]![goal.step - 1] = index;
      }
    });
    this.#watchesText = goals.some(({ kind }) => kind === "text" || kind === "broken");
    this.#described = [...adventure.items, ...adventure.characters].filter(({ text }) =>
      text.some((part) => typeof part === "object"),
    );
  }

  /** Whether `afterMove` can reach a goal. */
  get watchesStates(): boolean {
    return this.#watchesText || this.#conditions.size > 0;
  }

  arrived(location: Location, slots: Slots): void {
    this.#reach(this.#arrivals, location.index);
    if (location.ending === "win") this.#reach(this.#wins, 0);
    if (location.expectation) this.#test(location.expectation, slots);
  }

  taking(way: Way, slots: Slots): void {
    const own = this.#ways[currentLocation(slots)];
    if (way.shared !== undefined) this.#reach(this.#sharedWays, way.shared - 1);
    else if (own) this.#reach(own, way.step - 1);
    if (way.expectation) this.#test(way.expectation, slots);
  }

  told(text: Text, slots: Slots, withExpectations = true): void {
    if (!this.#watchesText) return;
    for (const part of text) {
      if (typeof part !== "object") continue;
      if (part.kind === "vary") for (const wording of part.wordings) this.told(wording, slots, withExpectations);
      else if (part.kind === "expect") {
        if (withExpectations) this.#test(part.expectation, slots);
        this.told(part.text, slots, withExpectations);
      } else {
        const branch = part.branches.find(({ condition }) => condition?.run(slots) !== 0);
        if (!branch) continue;
        this.#reach(this.#branches, branch.index);
        this.told(branch.text, slots, withExpectations);
      }
    }
  }

  looked({ again, text }: Location, slots: Slots): void {
    this.told(again, slots, again !== text);
  }

  /** Looks at the state that a move, or the start, has left. */
  afterMove(slots: Slots): void {
    if (!this.watchesStates) return;
    const location = locationOf(this.#adventure, slots);
    const playGoesOn = slots[ENDING] === NONE && canMove(this.#adventure, slots);
    if (playGoesOn && location.kind === "road") return;
    for (const [goal, condition] of this.#conditions) {
      if (condition.run(slots) === 0) continue;
      this.#conditions.delete(goal);
      this.#record(goal);
    }
    if (playGoesOn && this.#watchesText) this.#choiceIsDue(location, slots);
  }

  #choiceIsDue(location: Location, slots: Slots): void {
    const acting = slots[TURN]!;
    for (const invariant of this.#adventure.invariants) this.#test(invariant, slots);
    this.looked(location, slots);
    for (const { slot, text } of this.#described) {
      const holder = slots[slot] === belowNone(location.index) ? acting : slots[slot]!;
      if (holder < 0) continue;
      slots[TURN] = holder;
      this.told(text, slots);
      slots[TURN] = acting;
    }
  }

  #test({ index, condition }: Expectation, slots: Slots): void {
    if (this.#expectations[index] !== NONE && condition.run(slots) === 0) this.#reach(this.#expectations, index);
  }

  #reach(table: Int32Array, index: number): void {
    if (table[index] === NONE) return;
    this.#record(table[index]!);
    table[index] = NONE;
  }

  #record(goal: number): void {
    this.reached.push(goal);
    this.remaining--;
  }
}
