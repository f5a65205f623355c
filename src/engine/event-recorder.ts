import type { Adventure, Location, Text, Variable } from "../adventure/model.js";
import { NONE, type Slots, TURN } from "../adventure/slots.js";
import { renderText } from "../adventure/text.js";
import type { GameEvent } from "./events.js";
import type { MoveListener } from "./rules.js";
import { variableValue } from "./view.js";

/** Turns what one move does into events. */
export class EventRecorder implements MoveListener {
  readonly events: GameEvent[] = [];
  /** The locations arrived at. */
  readonly arrivals: Location[] = [];
  readonly #adventure: Adventure;
  readonly #slots: Slots;
  /** The parties, variables and holders as last told. */
  #known: Slots;

  constructor(adventure: Adventure, slots: Slots) {
    this.#adventure = adventure;
    this.#slots = slots;
    this.#known = this.#snapshot();
  }

  arrived(location: Location, from: number): void {
    const { id, name } = location;
    const { locations, parties } = this.#adventure;
    const party = parties[this.#slots[TURN]!]!.id;
    this.arrivals.push(location);
    const before = from === NONE ? undefined : locations[from];
    const continued = before?.name === name && before.id !== id && !this.events.some(({ type }) => type === "split");
    this.events.push({
      type: "arrive",
      party,
      location: id,
      name: name.trim(),
      ...(before && { from: before.id }),
      ...(continued && { continued }),
    });
  }

  text(text: Text): void {
    for (const paragraph of renderText(text, this.#slots)) this.events.push({ type: "text", text: paragraph });
  }

  changed(): void {
    const { parties, variables, items, characters } = this.#adventure;
    const [before, after] = [this.#known, this.#slots];
    const formedOrMerged = (party: number) => {
      const slot = parties[party]?.slot;
      return slot !== undefined && (before[slot] === NONE) !== (after[slot] === NONE);
    };
    for (const { index, slot, id, name } of parties) {
      if (formedOrMerged(index))
        this.events.push({ type: after[slot] === NONE ? "regroup" : "split", party: id, name });
    }
    for (const variable of variables) this.#tellVariable(variable);
    for (const [things, comes, goes] of [
      [characters, "join", "leave"],
      [items, "gain", "lose"],
    ] as const) {
      for (const { slot, id, name } of things) {
        const [from, to] = [before[slot]!, after[slot]!];
        // What only moves with a split or a regrouping is told by that event.
        if (from === to || (from !== NONE && to !== NONE && (formedOrMerged(from) || formedOrMerged(to)))) continue;
        this.events.push({ type: to === NONE ? goes : comes, party: parties[to === NONE ? from : to]!.id, id, name });
      }
    }
    this.#known = this.#snapshot();
  }

  #tellVariable(variable: Variable): void {
    const { id, label, slot } = variable;
    if (!label || this.#known[slot] === this.#slots[slot]) return;
    const [from, to] = [
      variableValue(this.#adventure, variable, this.#known),
      variableValue(this.#adventure, variable, this.#slots),
    ];
    this.events.push({ type: "variable", id, name: label, from, to });
  }

  #snapshot(): Slots {
    return this.#slots.slice(0, this.#adventure.locations[0]?.slot);
  }
}
