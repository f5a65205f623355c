import { LOCATIONS } from "../../adventure/slots.js";
import { type Action, Actions } from "../diagrams/actions.js";
import { Cache } from "../diagrams/cache.js";
import type { Meter } from "../diagrams/meter.js";
import { type Node, Store } from "../diagrams/store.js";
import type { Abstraction } from "./abstraction.js";
import { type Command, slotsOf } from "./commands.js";
import type { SymbolicGame } from "./game.js";
import { memoize } from "./memoize.js";
import { orderSlots, switchesOf } from "./ordering.js";
import { slotsIn } from "./terms.js";

/**
 * Where the locations go in a diagram. At the bottom, saturation closes loops a few slots at a time, which suits a world
 * to wander in. At the top, each location has a set of its own, which suits a story that goes forward.
 */
export type Placement = "bottom" | "top";

/** What all the models of one placement share. A slot has the same level in each, so they can reuse each other's work. */
export class Workspace {
  readonly placement: Placement;
  readonly store: Store;
  readonly actions: Actions;
  /** For the results of saturation. They are costly, and in the store's own cache cheap ones would push them out. */
  readonly closures: Cache;
  /** By slot. The lowest levels are kept for draws, and no set of states has them. */
  readonly levels: ReadonlyMap<number, number>;
  /** By the command, the reading, and how the command's own slots are tracked. */
  readonly compiled = new Map<string, Action>();
  /** The ways in which the parties can stand, once that has been worked out. */
  positions: Node | undefined;

  /** `whole` tracks every slot that any model will. */
  constructor(game: SymbolicGame, whole: Abstraction, placement: Placement, meter: Meter) {
    const control = new Set([LOCATIONS, ...game.controlSlots]);
    const isData = (slot: number) => whole.tracked.has(slot) && !control.has(slot);
    const touchedBy = memoize((command: Command): readonly number[] => {
      if (!whole.matters(command)) return [];
      if (!("parts" in command)) return slotsOf(command).filter(isData);
      const tested = "term" in command ? [...slotsIn([command.term])].filter(isData) : [];
      return [...new Set([...tested, ...command.parts.flatMap((part) => touchedBy(part))])];
    });
    const data = [...whole.tracked.keys()].filter(isData);
    const touched = game.moves.map(({ command }) => touchedBy(command));
    const bitsOf = memoize((slot: number) => whole.costOf([slot]));
    // In a story that goes forward, what is first touched at about the same time tends to go together.
    const order =
      placement === "bottom"
        ? [...control, ...orderSlots(data, touched, bitsOf, switchesOf(game, touched))]
        : [...new Set([...touched.reverse().flat(), ...data]), ...[...control].reverse()];
    this.placement = placement;
    this.levels = new Map(order.map((slot, index) => [slot, game.commands.terms.maxDraws + 1 + index]));
    this.store = new Store(meter);
    this.actions = new Actions(this.store);
    this.closures = new Cache(this.store.allocator);
  }
}
