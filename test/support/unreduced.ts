import { budgetOf, checkQuestion, reportOf } from "../../src/analysis/check.js";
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
  const answers = ["ann", "bo", "other"];
  for (const answer of answers) adventure.strings.indexOf(answer);
  return {
    liveness: { slots, live: locations.map(() => (1n << BigInt(slots.length)) - 1n), relevantDraws: undefined },
    counters: new Map(read.map(({ id, slot }) => [slot, [0, countsVisits(id) ? MOST_VISITS : 1]])),
    answers: new Map(variables.filter(({ typed }) => typed).map((variable) => [variable, answers])),
    placedItems: new Set(items.map(({ slot }) => slot)),
  };
}

/** The explicit search alone, with no sampled games, and by default with its own reductions. */
export function checkExplicitly(adventure, options = {}, reductions = undefined) {
  const question = checkQuestion(adventure, options);
  const evidence = solveExplicitly(adventure, question, budgetOf(options), reductions);
  return reportOf(adventure, question, { ...evidence, method: "explicit" });
}

export const checkUnreduced = (adventure, options = {}) => checkExplicitly(adventure, options, noReductions(adventure));
