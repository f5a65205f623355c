import type { Adventure, Entity, Expectation, Location, Text, Variable } from "../adventure/model.js";
import { belowNone, NONE, type Slots, TURN } from "../adventure/slots.js";
import { drawNumber } from "./dice.js";
import type { GameEvent } from "./events.js";
import type { MoveHooks } from "./rules.js";
import { renderText } from "./text.js";
import { variableValue } from "./view.js";

/** Makes the draws of one move with the game's dice, and turns what the move does into events. */
export class EventRecorder implements MoveHooks {
  readonly events: GameEvent[] = [];
  readonly draws: number[] = [];
  /** The locations that a party came to. */
  readonly arrivals: Location[] = [];
  readonly brokenExpectations: Expectation[] = [];
  readonly #adventure: Adventure;
  readonly #slots: Slots;
  readonly #seed: number;
  readonly #fixedDraws: number[];
  /** The parties, variables and holders at the time of the latest event. */
  #before: Slots;

  /** Each draw takes its value from the front of `fixedDraws`, for as long as there are any. */
  constructor(adventure: Adventure, slots: Slots, seed: number, fixedDraws: number[]) {
    this.#adventure = adventure;
    this.#slots = slots;
    this.#seed = seed;
    this.#fixedDraws = fixedDraws;
    this.#before = this.#snapshot();
  }

  draw(low: number, high: number): number {
    // The dice move on even if the draw is fixed, so that replaying a game's route gives the same state.
    const drawn = drawNumber(this.#slots, low, high);
    this.draws.push(this.#fixedDraws.shift() ?? drawn);
    return this.draws.at(-1)!;
  }

  arrived(location: Location, from: number, via?: "call" | "return"): void {
    this.events.push(this.#arrival(location, from, via));
    this.expect(location.expectation);
  }

  putBack(location: Location, from: number): void {
    const description = this.#describe(location.again, location.again !== location.text);
    this.events.push({ ...this.#arrival(location, from, "return"), description });
  }

  tell(text: Text): void {
    const options = { seed: this.#seed, advance: true, onExpectation: (it: Expectation) => this.expect(it) };
    for (const paragraph of renderText(text, this.#slots, options)) this.events.push({ type: "text", text: paragraph });
  }

  expect(expectation: Expectation | undefined): void {
    if (expectation?.condition.run(this.#slots) === 0) this.brokenExpectations.push(expectation);
  }

  /** Tests the expectations that apply wherever a choice is due: the top-level ones, and those in text shown on request. */
  choiceIsDue(location: Location): void {
    const { invariants, items, characters } = this.#adventure;
    const slots = this.#slots;
    const acting = slots[TURN]!;
    for (const invariant of invariants) this.expect(invariant);
    this.#describe(location.again, location.again !== location.text);
    for (const { slot, text } of [...items, ...characters]) {
      const holder = slots[slot] === belowNone(location.index) ? acting : slots[slot]!;
      if (holder < 0) continue;
      slots[TURN] = holder;
      this.#describe(text, true);
      slots[TURN] = acting;
    }
  }

  changed(): void {
    const { parties, variables, items, characters } = this.#adventure;
    for (const { index, slot, id, name } of parties) {
      if (this.#formedOrMerged(index))
        this.events.push({ type: this.#slots[slot] === NONE ? "regroup" : "split", party: id, name });
    }
    for (const variable of variables) this.#recordVariable(variable);
    for (const character of characters) this.#recordEntity(character, "join", "leave");
    for (const item of items) this.#recordEntity(item, "gain", "lose");
    this.#before = this.#snapshot();
  }

  #describe(text: Text, testsExpectations: boolean): string[] {
    const onExpectation = (expectation: Expectation) => testsExpectations && this.expect(expectation);
    return renderText(text, this.#slots, { seed: this.#seed, onExpectation });
  }

  #arrival(location: Location, from: number, via: "call" | "return" | undefined): GameEvent & { type: "arrive" } {
    const { id, name, hasHeading } = location;
    const left = this.#adventure.locations[from];
    const sameScene =
      left?.hasHeading && left.name === name && left.id !== id && !this.events.some(({ type }) => type === "split");
    this.arrivals.push(location);
    return {
      type: "arrive",
      party: this.#adventure.parties[this.#slots[TURN]!]!.id,
      location: id,
      name: name.trim(),
      ...(left && { from: left.id }),
      ...((sameScene || !hasHeading) && { continued: true }),
      ...(via && { via }),
    };
  }

  #formedOrMerged(party: number): boolean {
    const { slot } = this.#adventure.parties[party]!;
    return (this.#before[slot] === NONE) !== (this.#slots[slot] === NONE);
  }

  #recordVariable(variable: Variable): void {
    const { id, label, quiet, slot } = variable;
    if (!label || quiet || this.#before[slot] === this.#slots[slot]) return;
    const valueIn = (slots: Slots) => variableValue(this.#adventure, variable, slots);
    this.events.push({ type: "variable", id, name: label, from: valueIn(this.#before), to: valueIn(this.#slots) });
  }

  #recordEntity({ slot, id, name }: Entity, added: "join" | "gain", removed: "leave" | "lose"): void {
    const [from, to] = [this.#before[slot]!, this.#slots[slot]!];
    // An event needs a party that gains or loses it. An item that is gained and dropped in one `do` has none.
    if (from === to || (from < 0 && to < 0)) return;
    // What only moves with a split or a regrouping is told by that event.
    if (from >= 0 && to >= 0 && (this.#formedOrMerged(from) || this.#formedOrMerged(to))) return;
    const type = to >= 0 ? added : to === NONE ? removed : "drop";
    this.events.push({ type, party: this.#adventure.parties[to >= 0 ? to : from]!.id, id, name });
  }

  #snapshot(): Slots {
    return this.#slots.slice(0, this.#adventure.locations[0]?.slot);
  }
}
