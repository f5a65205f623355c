import type { Evidence, Question } from "./question.js";

/** Whether the evidence answers all of the question. */
export function isComplete({ stuck, unwinnable, pointsOfNoReturn }: Question, evidence: Evidence): boolean {
  return (
    !evidence.goals.includes(undefined) &&
    (!stuck || (evidence.stuck !== undefined && evidence.exhausted === undefined)) &&
    (!unwinnable || evidence.unwinnable !== undefined) &&
    (!pointsOfNoReturn || evidence.pointsOfNoReturn !== undefined)
  );
}

/** Puts together what two searches found for one question. Where both have an answer, that of `first` is kept. */
export function mergeEvidence(first: Evidence, second: Evidence): Evidence {
  let shortest = first.shortest;
  const merge = <T>(one: T | undefined, other: T | undefined, happens: (answer: T) => boolean): T | undefined => {
    if (one !== undefined && other !== undefined && happens(one) !== happens(other))
      throw new Error("Two searches disagree, so neither can be trusted");
    if (one === undefined && typeof other === "object" && happens(other)) shortest &&= second.shortest;
    return one ?? other;
  };
  const goals = first.goals.map((answer, index) => merge(answer, second.goals[index], Boolean));
  const stuck = merge(first.stuck, second.stuck, (games) => games.length > 0);
  const unwinnable = merge(first.unwinnable, second.unwinnable, Boolean);
  if (!first.pointsOfNoReturn && second.pointsOfNoReturn?.length) shortest &&= second.shortest;
  return {
    goals,
    stuck,
    unwinnable,
    pointsOfNoReturn: first.pointsOfNoReturn ?? second.pointsOfNoReturn,
    states: Math.max(first.states, second.states),
    shortest,
    exhausted: first.exhausted,
    multipliers: first.multipliers ?? second.multipliers,
  };
}
