import type { Adventure } from "../adventure/model.js";
import { isComplete, mergeEvidence } from "./evidence.js";
import { ExplicitSolver } from "./explicit/solve.js";
import type { Budget, Evidence, Question } from "./question.js";
import { Race } from "./race.js";
import type { Method } from "./settings.js";
import { BackgroundTask, runInThisThread, type TaskRunner } from "./tasks.js";

export interface SolveOptions {
  method?: Method | undefined;
  /** Runs the symbolic search. By default it runs in this thread, so the explicit search must wait for it. */
  runner?: TaskRunner | undefined;
  /** Called several times a second, with the states that the explicit search has found. */
  onProgress?: ((states: number) => void) | undefined;
}

export interface Solution extends Evidence {
  method: Exclude<Method, "auto">;
}

/** The symbolic search cannot tell what makes an adventure large, so this many states are visited to find out. */
const STATES_TO_SAMPLE = 50_000;

/** Answers a question by the given method. `auto` races the two, and keeps what both have found if neither finishes. */
export async function solve(
  adventure: Adventure,
  question: Question,
  budget: Budget,
  options: SolveOptions = {},
): Promise<Solution> {
  const { method = "auto", runner = runInThisThread, onProgress } = options;
  if (method === "symbolic") {
    const task = new BackgroundTask(runner, adventure, "solve", { question, budget });
    const evidence = await task.wait(() => onProgress?.(0));
    task.throwIfFailed();
    if (evidence && isComplete(question, evidence)) return { ...evidence, method };
    const explicit = new ExplicitSolver(adventure, question);
    while (explicit.advance({ ...budget, deadline: Date.now() + 500, maxStates: STATES_TO_SAMPLE }));
    const nothing = { goals: question.goals.map(() => undefined), states: 0, shortest: true };
    return {
      ...nothing,
      ...evidence,
      exhausted: evidence?.exhausted ?? "time",
      multipliers: explicit.multipliers(),
      method,
    };
  }

  const race = new Race(adventure, question, budget, onProgress);
  const { explicit, began } = race;
  // A limit on states is a limit on the search that counts them.
  const task = method === "auto" && budget.maxStates === undefined ? await race.run(runner) : undefined;
  let other = task?.result;
  if (other && isComplete(question, other)) return { ...withShorterPaths(other, explicit), method: "symbolic" };
  await race.finishAlone();
  if (!explicit.finished) task?.throwIfFailed();

  const evidence = explicit.evidence();
  if (explicit.finished) return { ...evidence, method: "explicit" };
  other ??= await sampleBriefly(adventure, question, Date.now() - began);
  const answeredSymbolically = evidence.stuck === undefined && other.stuck !== undefined && other.states > 0;
  return { ...mergeEvidence(evidence, other), method: answeredSymbolically ? "symbolic" : "explicit" };
}

/** What the explicit search has reached so far, it has reached by a shortest path. */
function withShorterPaths(evidence: Evidence, explicit: ExplicitSolver): Evidence {
  const merged = mergeEvidence({ goals: explicit.goalsSoFar(), states: 0, shortest: true }, evidence);
  return { ...merged, states: evidence.states };
}

/** Adds what sampled games can show, in a small share of the time that has been spent. */
async function sampleBriefly(adventure: Adventure, question: Question, spent: number): Promise<Evidence> {
  const { sampleGames } = await import("./sampling/sample.js");
  return sampleGames(adventure, question, Date.now() + Math.min(2000, Math.max(300, spent / 20)));
}
