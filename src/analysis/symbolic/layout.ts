import { ENDING, LOCATIONS, NONE, type Slots, TURN } from "../../adventure/slots.js";
import type { Point } from "../diagrams/queries.js";
import type { Abstraction } from "./abstraction.js";
import type { Domain } from "./domains.js";
import type { SymbolicGame } from "./game.js";
import { type Interval, intervalOf } from "./intervals.js";
import type { Workspace } from "./workspace.js";

/** The level and the domain of each slot that a model tracks. */
export class Layout {
  readonly drawLevels: number;
  readonly tracked: ReadonlyMap<number, { level: number; domain: Domain }>;
  readonly #game: SymbolicGame;
  readonly #height: number;

  constructor(game: SymbolicGame, abstraction: Abstraction, { levels }: Workspace) {
    this.#game = game;
    this.drawLevels = game.commands.terms.maxDraws;
    this.#height = this.drawLevels + levels.size;
    this.tracked = new Map(
      Array.from(abstraction.tracked, ([slot, widenings]) => [
        slot,
        { level: levels.get(slot)!, domain: game.domains.domainOf(slot)(widenings) },
      ]),
    );
  }

  /** All that is known of a slot without looking at a state. */
  rangeOf(slot: number): Interval {
    return intervalOf(...this.#game.domains.rangeOf(slot));
  }

  /** The point for a state of the engine. `turn` is the party that the turn is offered to. */
  pointOf(slots: Slots, turn = slots[TURN]!): Point {
    const ended = slots[ENDING] !== NONE;
    const point = new Int32Array(this.#height + 1);
    for (const [slot, { level, domain }] of this.tracked) {
      const value = slot === TURN ? (ended ? 0 : turn) : slot === LOCATIONS && ended ? slots[ENDING] : slots[slot];
      point[level] = domain.cellOf(value!);
    }
    return point;
  }
}
