import { ENDING, LOCATIONS, NONE, type Slots, TURN } from "../../adventure/slots.js";
import type { Meter } from "../diagrams/meter.js";
import type { Point } from "../diagrams/queries.js";
import type { Abstraction } from "./abstraction.js";
import type { Command } from "./commands.js";
import type { Domain } from "./domains.js";
import type { SymbolicGame } from "./game.js";
import { type Interval, intervalOf } from "./intervals.js";
import { memoize } from "./memoize.js";
import { orderSlots } from "./ordering.js";
import { slotsIn } from "./terms.js";

/**
 * Where the locations go in a diagram. At the bottom, saturation closes loops a few slots at a time, which suits a world
 * to wander in. At the top, each location has a set of its own, which suits a story that only goes forward.
 */
export type Placement = "bottom" | "top";

/** The level and the domain of each tracked slot. The lowest levels are kept for draws, and no set of states has them. */
export class Layout {
  readonly drawLevels: number;
  readonly tracked: ReadonlyMap<number, { level: number; domain: Domain }>;
  readonly #game: SymbolicGame;

  constructor(game: SymbolicGame, abstraction: Abstraction, placement: Placement, meter: Meter) {
    const control = new Set(game.controlSlots);
    const isData = (slot: number) => abstraction.tracked.has(slot) && !control.has(slot);
    const touchedBy = memoize((command: Command): readonly number[] => {
      meter.spend(2);
      if (!abstraction.matters(command)) return [];
      const slots = "term" in command ? slotsIn([command.term]) : new Set<number>();
      if (command.kind === "assign") slots.add(command.slot);
      if ("parts" in command) for (const part of command.parts) for (const slot of touchedBy(part)) slots.add(slot);
      return [...slots].filter(isData);
    });
    const data = orderSlots(
      [...abstraction.tracked.keys()].filter(isData),
      game.moves.map(({ command }) => touchedBy(command)),
      memoize((slot: number) => abstraction.costOf([slot])),
      meter,
    );
    const order = placement === "bottom" ? [...control, ...data] : [...data, ...[...control].reverse()];
    this.#game = game;
    this.drawLevels = game.commands.terms.maxDraws;
    this.tracked = new Map(
      order.map((slot, index) => {
        const domain = game.domains.domainOf(slot, abstraction.tracked.get(slot)!);
        meter.spend(domain.cells.length);
        return [slot, { level: this.drawLevels + 1 + index, domain }];
      }),
    );
  }

  /** All that is known of a slot without looking at a state. */
  rangeOf(slot: number): Interval {
    return intervalOf(...this.#game.domains.rangeOf(slot));
  }

  /** The point for a state of the engine. `turn` is the party that the turn is offered to. */
  pointOf(slots: Slots, turn = slots[TURN]!): Point {
    const ended = slots[ENDING] !== NONE;
    const point = new Int32Array(this.drawLevels + this.tracked.size + 1);
    for (const [slot, { level, domain }] of this.tracked) {
      const value = slot === TURN ? (ended ? 0 : turn) : slot === LOCATIONS && ended ? slots[ENDING] : slots[slot];
      point[level] = domain.cellOf(value!);
    }
    return point;
  }
}
