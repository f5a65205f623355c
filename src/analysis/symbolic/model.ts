import type { Action } from "../diagrams/actions.js";
import type { Closure } from "../diagrams/closure.js";
import { BACKWARD, FORWARD, image } from "../diagrams/image.js";
import { contains, countPoints, onlyAt, type Point } from "../diagrams/queries.js";
import { FULL, type Node, type Store } from "../diagrams/store.js";
import type { Abstraction } from "./abstraction.js";
import { closureOf } from "./closures.js";
import type { Command } from "./commands.js";
import { compiler, type Reading } from "./compile.js";
import type { SymbolicGame } from "./game.js";
import { Layout } from "./layout.js";
import { memoize } from "./memoize.js";
import { TermDiagrams } from "./term-diagrams.js";
import { slotsIn } from "./terms.js";
import type { Workspace } from "./workspace.js";

const NO_SLOTS: ReadonlySet<number> = new Set();

/** A game under one abstraction, as diagrams. Its work is kept, so a calculation that was interrupted can be run again. */
export class Model {
  readonly game: SymbolicGame;
  readonly abstraction: Abstraction;
  readonly workspace: Workspace;
  readonly layout: Layout;
  readonly store: Store;
  /** Where the search begins. */
  readonly origin: Point;
  readonly #compile: Record<Reading, (command: Command) => Action>;
  #forward: Closure | undefined;
  #reachable: Node | undefined;
  #hasExactMoves: boolean | undefined;

  constructor(game: SymbolicGame, abstraction: Abstraction, workspace: Workspace) {
    const { store, actions, compiled } = workspace;
    const layout = new Layout(game, abstraction, workspace);
    const context = { store, layout, actions, diagrams: new TermDiagrams(store, actions, layout) };
    this.game = game;
    this.abstraction = abstraction;
    this.workspace = workspace;
    this.layout = layout;
    this.store = store;
    this.origin = layout.pointOf(game.origin);
    this.#compile = {
      may: compiler(context, compiled, abstraction, "may"),
      must: compiler(context, compiled, abstraction, "must"),
    };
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
    this.#hasExactMoves ??= this.game.moves.every(
      ({ command }) => !this.actionOf(command, "may").moves || this.isExact(command),
    );
    return this.#hasExactMoves;
  }

  /** The slots whose values can change what the command does to the tracked ones, or whether it can be done. */
  readonly inputsOf = memoize((command: Command): ReadonlySet<number> => {
    if (this.isExact(command)) return NO_SLOTS;
    const parts = "parts" in command ? command.parts : [];
    const isSameEitherWay =
      command.kind === "branch" && this.actionOf(parts[0]!, "may") === this.actionOf(parts[1]!, "may");
    const own = "term" in command && !isSameEitherWay ? slotsIn([command.term]) : [];
    return new Set([...own, ...parts.flatMap((part) => [...this.inputsOf(part)])]);
  });

  /** The states from which the command can be done, and made to lead into the set. */
  before(command: Command, reading: Reading, into: Node = FULL): Node {
    return image(this.store, this.actionOf(command, reading), into, BACKWARD);
  }

  /** The states that the command may lead to from one point. */
  after(command: Command, point: Point): Node {
    return image(this.store, this.actionOf(command, "may"), this.#singleton(point), FORWARD);
  }

  /** Every state that a game can reach is among these. With the locations at the top, dead slots have any value. */
  reachable(): Node {
    this.#forward ??= closureOf(this, "may", FORWARD);
    this.#reachable ??= this.#forward.close(this.#singleton(this.origin), FULL);
    return this.#reachable;
  }

  get knowsReachable(): boolean {
    return this.#reachable !== undefined;
  }

  /** The states in `within` from which play can get to the target, without leaving `within`. */
  canReach(target: Node, within: Node, reading: Reading): Node {
    return this.backward(reading).close(this.store.intersect(target, within), within);
  }

  readonly backward = memoize(
    (reading: Reading): Closure =>
      reading === "must" && this.hasExactMoves ? this.backward("may") : closureOf(this, reading, BACKWARD),
  );

  hasOrigin(set: Node): boolean {
    return contains(this.store, set, this.origin);
  }

  /** The states in the set, where a hidden slot has any of its values. */
  count(set: Node): number {
    const sizes = new Map(
      Array.from(this.layout.tracked.values(), ({ level, domain }) => [level, domain.cells.length]),
    );
    const hidden = this.abstraction.hiddenAmong(this.workspace.levels.keys());
    const { domains } = this.game;
    const count = hidden.reduce((all, slot) => all * domains.sizeOf(slot, 0), countPoints(this.store, set, sizes));
    return Math.min(Number.MAX_VALUE, count);
  }

  #singleton(point: Point): Node {
    return [...this.layout.tracked.values()]
      .sort((a, b) => a.level - b.level)
      .reduce((below, { level, domain }) => onlyAt(this.store, level, domain.cells.length, point[level]!, below), FULL);
  }
}
