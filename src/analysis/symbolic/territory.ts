import type { Adventure } from "../../adventure/model.js";
import { LOCATIONS, NONE, type Slots } from "../../adventure/slots.js";
import type { Meter } from "../diagrams/meter.js";
import { FULL } from "../diagrams/store.js";
import type { Question } from "../question.js";
import { sampleStates } from "../sampling/states.js";
import type { Command } from "./commands.js";
import { SymbolicGame } from "./game.js";
import { firstEffort, Job } from "./job.js";
import { Models } from "./models.js";
import type { Obligation, Scope } from "./obligation.js";
import { play } from "./paths.js";
import type { Suspects } from "./suspects.js";
import type { Placement } from "./workspace.js";

// A party that splits off usually keeps to a small part of the map. A model that does not know why would send it
// everywhere, and pair each of its places with each of the others'. So its territory is guessed from random games, and
// then proved. Moves outside it need never be looked at again.

/** Limits on guesses, and on the work of proving one, in first efforts. */
const MAX_GUESSES = 12;
const MAX_EFFORTS = 8;

/** Makes the game, with a territory if one can be proved with little work. The base model then tracks what that took. */
export function modelsWithTerritory(
  adventure: Adventure,
  question: Question,
  meter: Meter,
  placement: Placement,
): Models {
  const territory = new Map(adventure.parties.slice(1).map(({ index }) => [index, new Set<number>()]));
  let from = question.from;
  let slots: Iterable<number> = [];
  for (let guesses = 0; guesses < MAX_GUESSES && territory.size > 0; guesses++) {
    addSampled(adventure, from, territory);
    const models = new Models(new SymbolicGame(adventure, question, meter, territory), meter);
    const claim = new StaysInTerritory(models.game);
    const job = new Job(
      models,
      [claim],
      models.base.with([...slots].filter((slot) => models.whole.tracked.has(slot))),
      [{ placement, forward: true }],
    );
    for (const limit = meter.work + firstEffort(models.game) * MAX_EFFORTS; meter.work < limit && !job.isDone; )
      job.advance();
    if (claim.settled && !claim.outside) {
      models.base = job.abstraction;
      return models;
    }
    models.release();
    if (!claim.outside) break;
    [from, slots] = [claim.outside, job.abstraction.tracked.keys()];
  }
  return new Models(new SymbolicGame(adventure, question, meter), meter);
}

function addSampled(adventure: Adventure, from: Slots | undefined, locations: Map<number, Set<number>>): void {
  for (const slots of sampleStates(adventure, from))
    for (const [party, places] of locations)
      if (slots[LOCATIONS + party] !== NONE) places.add(slots[LOCATIONS + party]!);
}

class StaysInTerritory implements Obligation {
  settled = false;
  /** A state that a game has come to, where a party is outside. */
  outside: Slots | undefined;
  readonly observers = [];
  readonly #isInside: Command;

  constructor(game: SymbolicGame) {
    this.#isInside = game.isInTerritory();
  }

  attempt(scope: Scope): Suspects | undefined {
    const { model } = scope;
    const outside = model.store.subtract(FULL, model.before(this.#isInside, "must"));
    if (scope.mayComeTo(outside)) {
      const { walker, arrived } = scope.walkTo(() => outside);
      if (!arrived) return walker.suspects;
      this.outside = play(model, walker.path).slots;
    }
    this.settled = true;
    return undefined;
  }
}
