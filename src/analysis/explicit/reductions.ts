import type { Range } from "../../adventure/expression/range.js";
import type { Adventure, Variable } from "../../adventure/model.js";
import { NONE, type Slots } from "../../adventure/slots.js";
import { answersToTry } from "../answers.js";
import { counterRanges } from "../counters.js";
import { findLiveness, type Liveness } from "../liveness.js";
import { Observations } from "../observations.js";
import type { Goal } from "../question.js";
import { ruleTrees } from "../rule-trees.js";

/** What the explicit search may leave out without changing any answer. */
export interface Reductions {
  liveness: Liveness;
  counters: ReadonlyMap<number, Range>;
  /** It need try no other answers. */
  answers: ReadonlyMap<Variable, readonly string[]>;
  /** No other item ever lies at a location. */
  placedItems: ReadonlySet<number>;
}

/** `starts` are states that the search will be given, besides the start of the game. */
export function findReductions(
  adventure: Adventure,
  goals: readonly Goal[],
  starts: readonly Slots[] = [],
): Reductions {
  const observations = new Observations(adventure, goals);
  const rules = ruleTrees(adventure);
  const expressions = [...rules.expressions, ...observations.all()];
  const answers = answersToTry(expressions);
  // A string's number must be known before any state is packed.
  for (const answer of [...answers.values()].flat()) adventure.strings.indexOf(answer);

  // A game that was saved before an edit can have any item on the ground.
  const placed = adventure.items.filter(({ slot, at }) => at !== NONE || starts.some((slots) => slots[slot]! < NONE));
  const dropped = [...rules.effects].flatMap((effect) => (effect.kind === "drop" ? effect.slot : []));
  return {
    liveness: findLiveness(adventure, observations),
    counters: counterRanges(adventure, expressions, rules.effects),
    answers,
    placedItems: new Set([...placed.map(({ slot }) => slot), ...dropped]),
  };
}
