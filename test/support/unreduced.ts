import { budgetOf, checkQuestion, reportOf } from "../../src/analysis/check.js";
import { findReductions } from "../../src/analysis/explicit/reductions.js";
import { solveExplicitly } from "../../src/analysis/explicit/solve.js";

/** No generated adventure can tell greater visit counts apart. */
export const MOST_VISITS = 3;

/** Reductions that leave out nothing, apart from visit counts past `MOST_VISITS` and the counts of `vary`. */
export function noReductions(adventure) {
  const { locations, parties, variables, items, characters, onceFlags, callTargets } = adventure;
  const countsVisits = (id) => adventure.sources.main.text.includes(`visits(${id})`);
  const read = locations.filter(({ id }) => countsVisits(id) || adventure.sources.main.text.includes(`visited(${id})`));
  const slots = [
    ...[...variables, ...items, ...characters, ...read, ...onceFlags].map(({ slot }) => slot),
    ...callTargets.flatMap(({ slot }) => parties.map(({ index }) => slot + index)),
  ];
  const everyGoal = checkQuestion(adventure, { text: true }).goals;
  return {
    liveness: { slots, live: locations.map(() => (1n << BigInt(slots.length)) - 1n), relevantDraws: undefined },
    counters: new Map(read.map(({ id, slot }) => [slot, [0, countsVisits(id) ? MOST_VISITS : 1]])),
    answers: findReductions(adventure, everyGoal).answers,
    placedItems: new Set(items.map(({ slot }) => slot)),
  };
}

export function checkUnreduced(adventure, options = {}) {
  const question = checkQuestion(adventure, options);
  return reportOf(
    adventure,
    question,
    solveExplicitly(adventure, question, budgetOf(options), noReductions(adventure)),
  );
}
