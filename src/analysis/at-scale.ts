import type { Adventure } from "../adventure/model.js";
import { mergeEvidence } from "./evidence.js";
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
  return mergeEvidence({ ...solved, goals }, sampled);
}
