import type { Path } from "../question.js";
import { shortenPath } from "../shorten.js";
import type { Command } from "./commands.js";
import type { SymbolicGame } from "./game.js";
import type { Obligation, Scope } from "./obligation.js";
import { shorteningOptions } from "./paths.js";
import type { Suspects } from "./suspects.js";

/** Can a goal happen? */
export class ReachGoal implements Obligation {
  answer: Path | boolean | undefined;
  readonly #game: SymbolicGame;
  readonly #index: number;

  constructor(game: SymbolicGame, index: number) {
    this.#game = game;
    this.#index = index;
  }

  get settled(): boolean {
    return this.answer !== undefined;
  }

  get observers(): Command[] {
    return [this.#game.probes.of(this.#index)];
  }

  attempt(scope: Scope): Suspects | undefined {
    const { model } = scope;
    const { adventure, question, probes } = this.#game;
    const [goal, probe] = [question.goals[this.#index]!, probes.of(this.#index)];
    if (!scope.mayComeTo(model.before(probe, "may"))) this.answer = false;
    else if (!goal.path && model.hasExactMoves && model.isExact(probe)) this.answer = true;
    else {
      const { walker, arrived } = scope.walkTo((reading) => model.before(probe, reading));
      if (!arrived) return walker.suspects;
      if (!walker.reach(goal)) return model.abstraction.inputsOf([probe]);
      this.answer = !goal.path || shortenPath(adventure, walker.path, goal, shorteningOptions(model));
    }
    return undefined;
  }
}
