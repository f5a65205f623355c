import { MAX_ERRORS, type StuckGame } from "../question.js";
import type { Command } from "./commands.js";
import type { SymbolicGame } from "./game.js";
import { checkRoads } from "./long-roads.js";
import { FOR_LOCATING, FOR_MORE_ERRORS, Overtime, Prospects } from "./losses.js";
import type { Obligation, Scope } from "./obligation.js";
import { StuckCauses } from "./stuck-causes.js";
import { type Suspects, suspectsInSamples } from "./suspects.js";

/** Can an ending be reached from every state that a game can come to? */
export class NeverStuck implements Obligation {
  readonly found: StuckGame[];
  readonly observers = [];
  /** How many states the model that settled it had in view. */
  states = 0;
  #foundAll = false;
  readonly #hasEnded: Command;
  readonly #causes: StuckCauses;
  readonly #overtime = new Overtime();

  /** `known` are stuck games that have been found already. */
  constructor(game: SymbolicGame, known: readonly StuckGame[]) {
    this.found = known.map((it) => ({ ...it }));
    this.#hasEnded = game.hasEnded(() => true);
    this.#causes = new StuckCauses(game.adventure);
  }

  get settled(): boolean {
    return (
      (this.#foundAll || this.#overtime.exceeds(...FOR_MORE_ERRORS)) &&
      (this.found.every(({ lostAt }) => lostAt !== undefined) || this.#overtime.exceeds(...FOR_LOCATING))
    );
  }

  attempt(scope: Scope): Suspects | undefined {
    const { model } = scope;
    const { store, game } = model;
    if (this.found.length > 0) this.#overtime.begin(model);
    const prospects = new Prospects(scope, this.#hasEnded);
    const { safe, notSafe } = prospects;
    const suspects = this.found.length === 0 && !model.hasExactMoves ? suspectsInSamples(model, safe) : [];
    if (model.abstraction.hiddenAmong(suspects).length > 0) return new Set(suspects);
    this.states = model.count(scope.states);
    for (;;) {
      for (const loss of this.found) prospects.locate(loss);
      if (this.settled) return undefined;
      if (this.#foundAll) return scope.suspectsAround(safe);

      // Whatever may lead to the locations of a known error is put down to that error.
      const reported = model.before(game.actsAt(this.found.flatMap(({ locations }) => locations)), "may");
      const explained = model.canReach(reported, notSafe, "may");
      if (this.found.length >= MAX_ERRORS || !scope.mayComeTo(store.subtract(notSafe, explained))) {
        const roads = this.found.length === 0 ? checkRoads(scope, safe) : undefined;
        if (roads && "size" in roads) return roads;
        if (roads) this.found.push(roads);
        this.#foundAll = true;
        continue;
      }

      const target = store.subtract(prospects.lost, explained);
      if (!scope.mayComeTo(target)) return scope.suspectsAround(safe);
      const { walker, arrived } = scope.walkTo(() => target);
      if (!arrived) return walker.suspects;
      const known = new Set(this.found.flatMap(({ locations }) => locations));
      const causes = this.#causes.after(model, walker.path, target, prospects.lost);
      const added = causes.filter(({ locations }) => locations.some((location) => !known.has(location)));
      this.found.push(...added);
      this.#foundAll = added.length === 0;
      this.#overtime.begin(model);
    }
  }
}
