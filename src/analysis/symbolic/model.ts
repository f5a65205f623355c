import { type Action, Actions } from "../diagrams/actions.js";
import { Cache } from "../diagrams/cache.js";
import { BACKWARD, FORWARD, image } from "../diagrams/image.js";
import type { Meter } from "../diagrams/meter.js";
import { contains, countPoints, type Point, singleton } from "../diagrams/queries.js";
import { Saturation } from "../diagrams/saturation.js";
import { FULL, type Node, Store } from "../diagrams/store.js";
import type { Abstraction } from "./abstraction.js";
import type { Command } from "./commands.js";
import { compiler, type Reading } from "./compile.js";
import type { SymbolicGame } from "./game.js";
import { Layout, type Placement } from "./layout.js";
import { memoize } from "./memoize.js";
import { TermDiagrams } from "./term-diagrams.js";

/** A game under one abstraction, as diagrams. Its work is kept, so a calculation that was interrupted can be run again. */
export class Model {
  readonly game: SymbolicGame;
  readonly abstraction: Abstraction;
  readonly layout: Layout;
  readonly store: Store;
  /** Where the search begins. */
  readonly origin: Point;
  readonly #compile: Record<Reading, (command: Command) => Action>;
  readonly #closures: Cache;
  #forward: Saturation | undefined;
  #reachable: Node | undefined;

  constructor(game: SymbolicGame, abstraction: Abstraction, placement: Placement, meter: Meter) {
    this.game = game;
    this.abstraction = abstraction;
    this.layout = new Layout(game, abstraction, placement, meter);
    this.origin = this.layout.pointOf(game.origin);
    const [store, layout] = [new Store(meter), this.layout];
    const context = { store, layout, actions: new Actions(store), diagrams: new TermDiagrams(store, layout) };
    this.store = store;
    this.#compile = { may: compiler(context, abstraction, "may"), must: compiler(context, abstraction, "must") };
    this.#closures = new Cache(store.allocator);
  }

  actionOf(command: Command, reading: Reading): Action {
    return this.#compile[reading](command);
  }

  /** Whether the two readings of a command agree, so that nothing in it is unknown. */
  isExact(command: Command): boolean {
    return this.actionOf(command, "may") === this.actionOf(command, "must");
  }

  /** Whether the model does all that the game does to the tracked slots, and nothing else. */
  get hasExactMoves(): boolean {
    return this.backward("must") === this.backward("may");
  }

  /** The states from which the command can be done, and made to lead into the set. */
  before(command: Command, reading: Reading, into: Node = FULL): Node {
    return image(this.store, this.actionOf(command, reading), into, BACKWARD);
  }

  /** The states that the command may lead to from one point. */
  after(command: Command, point: Point): Node {
    return image(this.store, this.actionOf(command, "may"), this.#singleton(point), FORWARD);
  }

  /** Every state that a game can reach is among these. */
  reachable(): Node {
    this.#forward ??= new Saturation(this.store, this.#closures, this.#actions("may").toReversed(), FORWARD);
    this.#reachable ??= this.#forward.close(this.#singleton(this.origin), FULL);
    return this.#reachable;
  }

  /** The states in `within` from which play can get to the target, without leaving `within`. */
  canReach(target: Node, within: Node, reading: Reading): Node {
    return this.backward(reading).close(this.store.intersect(target, within), within);
  }

  readonly backward = memoize((reading: Reading): Saturation => {
    const actions = this.#actions(reading);
    const isSame = reading === "must" && this.#agreesWithMay(actions);
    return isSame ? this.backward("may") : new Saturation(this.store, this.#closures, actions, BACKWARD);
  });

  hasOrigin(set: Node): boolean {
    return contains(this.store, set, this.origin);
  }

  count(set: Node): number {
    const sizes = new Map(
      Array.from(this.layout.tracked.values(), ({ level, domain }) => [level, domain.cells.length]),
    );
    return countPoints(this.store, set, sizes);
  }

  /** Gives its memory back to the meter. */
  release(): void {
    this.store.allocator.releaseAll();
  }

  readonly #actions = memoize((reading: Reading) =>
    this.game.moves.map(({ command }) => this.actionOf(command, reading)),
  );

  #agreesWithMay(actions: readonly Action[]): boolean {
    return this.#actions("may").every((action, index) => !action.moves || action === actions[index]);
  }

  #singleton(point: Point): Node {
    return singleton(
      this.store,
      point,
      Array.from(this.layout.tracked.values(), ({ level }) => level),
    );
  }
}
