import type { Adventure } from "../adventure/model.js";
import { mergeEvidence } from "./evidence.js";
import { leastMovesTo } from "./location-graph.js";
import type { Budget, Evidence, Question } from "./question.js";
import { Sampler, samplingDeadline } from "./sampling/sample.js";
import { solveSymbolically } from "./symbolic/solve.js";

/**
 * Answers a question without visiting the states one by one. Sampled games reach what they can, and the symbolic search
 * settles the rest. `onSampled` gets the first part, in case the second is stopped before it returns.
 */
export function solveAtScale(
  adventure: Adventure,
  question: Question,
  budget: Budget,
  onSampled?: (evidence: Evidence) => void,
): Evidence {
  const sampler = new Sampler(adventure, question);
  const sampled = sampler.run(samplingDeadline(budget));
  onSampled?.(sampled);
  const open = [...question.goals.keys()].filter((index) => sampled.goals[index] === undefined);
  if (open.length === 0 && !question.stuck && !question.unwinnable && !question.pointsOfNoReturn) return sampled;
  const solved = solveSymbolically(
    adventure,
    { ...question, goals: open.map((index) => question.goals[index]!) },
    budget,
    {
      known: sampled.stuck,
      sampler: {
        climb: (deadline) => sampler.climb(deadline),
        answerTo: (goal, deadline) => sampler.answerTo(open[goal]!, deadline),
      },
    },
  );
  let next = 0;
  const goals = sampled.goals.map((answer) => (answer === undefined ? solved.goals[next++] : undefined));
  const evidence = mergeEvidence({ ...solved, goals }, sampled);
  return { ...evidence, shortest: isPlainlyShortest(adventure, question, evidence) };
}

/** Whether every path leads to a location in as few moves as the map allows, as in a story that only goes forward. */
function isPlainlyShortest(adventure: Adventure, { goals, from }: Question, evidence: Evidence): boolean {
  if (from || evidence.stuck?.length || evidence.unwinnable || evidence.pointsOfNoReturn?.length) return false;
  const least = leastMovesTo(adventure);
  return goals.every((goal, index) => {
    const path = evidence.goals[index];
    return !Array.isArray(path) || (goal.kind === "arrival" && path.length - 1 === least[goal.location]);
  });
}
