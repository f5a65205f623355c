import { currentLocation } from "../../adventure/slots.js";
import type { Node } from "../diagrams/store.js";
import type { NoReturn, Path } from "../question.js";
import { Replay } from "../replay.js";
import type { Command } from "./commands.js";
import type { Reading } from "./compile.js";
import type { GameMove, SymbolicGame } from "./game.js";
import { hasWon, Prospects } from "./losses.js";
import type { Obligation, Scope } from "./obligation.js";
import { isIn, play, shortenTo } from "./paths.js";
import type { Suspects } from "./suspects.js";

/** One obligation for each way of each fork, and each result of its roll. */
export function pointsOfNoReturn(game: SymbolicGame): PointOfNoReturn[] {
  const won = hasWon(game);
  const groups = new Map<string, GameMove[]>();
  for (const move of game.moves) {
    const key = `${move.location} ${move.way?.step} ${move.passed}`;
    if (move.way) groups.set(key, [...(groups.get(key) ?? []), move]);
  }
  return Array.from(groups.values(), (moves) => new PointOfNoReturn(moves, won));
}

/** Can a move be made while a win is possible, and leave none? Does it always? */
export class PointOfNoReturn implements Obligation {
  answer: NoReturn | false | undefined;
  readonly observers = [];
  /** The same move, by each party. */
  readonly #moves: GameMove[];
  readonly #hasWon: Command;
  #losing: Path | undefined;

  constructor(moves: GameMove[], hasWon: Command) {
    this.#moves = moves;
    this.#hasWon = hasWon;
  }

  get settled(): boolean {
    return this.answer !== undefined;
  }

  attempt(scope: Scope): Suspects | undefined {
    const { store } = scope.model;
    const { safe, notSafe, lost } = new Prospects(scope, this.#hasWon);
    const notLost = store.subtract(scope.states, lost);
    const mayLead = (from: Node, into: Node) =>
      scope.mayComeTo(store.intersect(from, scope.beforeAny(this.#moves, "may", into)));
    const show = (into: Node) => (mayLead(safe, into) ? this.#show(scope, safe, into) : scope.suspectsAround(safe));

    if (!this.#losing) {
      if (!mayLead(notLost, notSafe)) {
        this.answer = false;
        return undefined;
      }
      const shown = show(lost);
      if (!Array.isArray(shown)) return shown;
      this.#losing = this.#shorten(scope, shown, safe, lost);
    }
    const always = !mayLead(notLost, notLost);
    const shown = always || scope.model.hasExactMoves ? [] : show(safe);
    if (!Array.isArray(shown)) return shown;
    this.answer = { path: this.#losing, always };
    return undefined;
  }

  /** A game that ends by making the move from one set into another. */
  #show(scope: Scope, from: Node, into: Node): Path | Suspects {
    const target = (reading: Reading) => scope.model.store.intersect(from, scope.beforeAny(this.#moves, reading, into));
    const { walker, arrived } = scope.walkTo(target);
    return arrived && walker.take(this.#moves, into) ? walker.path : walker.suspects;
  }

  #shorten({ model }: Scope, path: Path, safe: Node, lost: Node): Path {
    const [last, { location }] = [path.at(-1)!, this.#moves[0]!];
    const start = shortenTo(model, path.slice(0, -1), (slots) => {
      if (currentLocation(slots) !== location || !isIn(model, safe, slots)) return false;
      const trial = new Replay(model.game.adventure, { from: slots });
      return trial.play({ step: 0 }) && trial.play(last) && isIn(model, lost, trial.slots);
    });
    return play(model, [...start, last]).path;
  }
}
