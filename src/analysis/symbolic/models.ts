import { LOCATIONS } from "../../adventure/slots.js";
import { FORWARD, image } from "../diagrams/image.js";
import type { Meter } from "../diagrams/meter.js";
import type { Node } from "../diagrams/store.js";
import { Abstraction } from "./abstraction.js";
import type { SymbolicGame } from "./game.js";
import { Model } from "./model.js";
import { type Placement, Workspace } from "./workspace.js";

const RECENT_MODELS = 16;

/** Makes the models of one game. */
export class Models {
  readonly game: SymbolicGame;
  readonly meter: Meter;
  /** Tracks all that the question depends on. */
  readonly whole: Abstraction;
  /** Every model tracks at least this. */
  base: Abstraction;
  readonly #workspaces = new Map<Placement, Workspace>();
  /** Jobs that track the same slots share a model, and all its work. */
  readonly #recent = new Map<string, Model>();

  constructor(game: SymbolicGame, meter: Meter) {
    this.game = game;
    this.meter = meter;
    this.base = new Abstraction(game);
    this.whole = this.base.withAllInputs([
      game.choiceIsDue(),
      ...game.question.goals.map((_goal, index) => game.probes.of(index)),
    ]);
  }

  make(abstraction: Abstraction, placement: Placement): Model {
    const workspace = this.#workspaces.get(placement) ?? new Workspace(this.game, this.whole, placement, this.meter);
    this.#workspaces.set(placement, workspace);
    const key = `${placement} ${[...abstraction.tracked].sort(([a], [b]) => a - b).join(" ")}`;
    const model = this.#recent.get(key) ?? new Model(this.game, abstraction, workspace);
    this.#recent.delete(key);
    this.#recent.set(key, model);
    if (this.#recent.size > RECENT_MODELS) this.#recent.delete(this.#recent.keys().next().value!);
    return model;
  }

  /** The ways in which the parties can stand, as far as the base model knows, with all other slots free. */
  positionsFor({ workspace }: Model): Node {
    if (workspace.positions !== undefined) return workspace.positions;
    const { store, actions, levels, placement } = workspace;
    const data = [...this.base.tracked.keys()].filter((slot) => slot >= LOCATIONS + this.game.adventure.parties.length);
    const forget = actions.forget(data.map((slot) => levels.get(slot)!));
    workspace.positions = image(store, forget, this.make(this.base, placement).reachable(), FORWARD);
    return workspace.positions;
  }

  /** Gives back all memory. No model that has been made may be used again. */
  release(): void {
    for (const { store } of this.#workspaces.values()) store.allocator.releaseAll();
    this.#workspaces.clear();
    this.#recent.clear();
  }
}
