import type { Slots } from "../../adventure/slots.js";
import { canMove, locationOf } from "../../engine/rules.js";
import type { Loss } from "../question.js";
import type { Command } from "./commands.js";
import type { Reading } from "./compile.js";
import type { SymbolicGame } from "./game.js";
import { FOR_LOCATING, hasWon, Overtime, Prospects } from "./losses.js";
import type { Obligation, Scope } from "./obligation.js";
import { isIn, play, shortenTo } from "./paths.js";
import type { Suspects } from "./suspects.js";

/** Can a win be reached from every state where a choice is due? */
export class AlwaysWinnable implements Obligation {
  answer: Loss | false | undefined;
  readonly observers = [];
  readonly #hasWon: Command;
  readonly #choiceIsDue: Command;
  readonly #overtime = new Overtime();

  constructor(game: SymbolicGame) {
    this.#hasWon = hasWon(game);
    this.#choiceIsDue = game.choiceIsDue();
  }

  get settled(): boolean {
    return this.answer === false || this.answer?.lostAt !== undefined || this.#overtime.exceeds(...FOR_LOCATING);
  }

  attempt(scope: Scope): Suspects | undefined {
    const { model } = scope;
    const { adventure } = model.game;
    const prospects = new Prospects(scope, this.#hasWon);
    if (!this.answer) {
      if (!scope.mayComeTo(model.before(this.#choiceIsDue, "may", prospects.notSafe))) {
        this.answer = false;
        return undefined;
      }
      const { lost } = prospects;
      const target = (reading: Reading) => model.before(this.#choiceIsDue, reading, lost);
      if (!scope.mayComeTo(target("may"))) return scope.suspectsAround(prospects.safe);
      const { walker, arrived } = scope.walkTo(target);
      if (!arrived) return walker.suspects;
      const isLost = (slots: Slots) =>
        locationOf(adventure, slots).kind === "fork" && canMove(adventure, slots) && isIn(model, lost, slots);
      const replay = play(model, walker.path);
      if (!isLost(replay.slots)) return model.abstraction.inputsOf([this.#choiceIsDue]);
      this.answer = { path: shortenTo(model, walker.path, isLost), lostAt: undefined };
      this.#overtime.begin(model);
    }
    prospects.locate(this.answer);
    return this.settled ? undefined : scope.suspectsAround(prospects.safe);
  }
}
