import type { Adventure } from "../adventure/model.js";
import { isComplete, mergeEvidence } from "./evidence.js";
import { Forecast } from "./explicit/forecast.js";
import { ExplicitSolver } from "./explicit/solve.js";
import type { Budget, Evidence, Question } from "./question.js";
import type { Method } from "./settings.js";
import { BackgroundTask, runInThisThread, type TaskRunner, yieldToEventLoop } from "./tasks.js";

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

/** Most adventures are settled within these milliseconds, and need no second thread. */
const HEAD_START = 100;
/** The explicit search finds the shortest routes, so it is given these milliseconds even once the answer is known. */
const WAIT_FOR_SHORTEST = 2100;
/** After these milliseconds, the explicit search is near enough to its full speed to judge it by. */
const WARM_UP = 350;
/** Neither search is held back for more than this share of the time. */
const SHARE_FOR_WAITING = 0.1;
const YIELD_MS = 40;
/** How the memory is shared while both searches run. The explicit search's figure is an upper bound, and never reached. */
const MEMORY_SHARES = { explicit: 0.6, symbolic: 0.5 };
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
    const evidence = await waitFor(task, () => onProgress?.(0));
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

  const explicit = new ExplicitSolver(adventure, question);
  const began = Date.now();
  const forecast = new Forecast(explicit);
  const longestWait = (budget.deadline - began) * SHARE_FOR_WAITING;
  /** Returns whether the explicit search has stopped by itself. */
  const searchUntil = async (share: number, stop: () => boolean) => {
    const limited = { ...budget, bytes: budget.bytes * share };
    for (let yielded = Date.now(); !stop(); ) {
      if (!explicit.advance(limited)) return true;
      if (Date.now() - yielded < YIELD_MS) continue;
      onProgress?.(explicit.search.size);
      await yieldToEventLoop();
      yielded = Date.now();
    }
    return false;
  };

  // A second thread slows the first. It is of no use while the explicit search is on course to finish, and has routes to find.
  const routes = question.goals.flatMap(({ kind, path }, index) => (path && kind !== "broken" ? index : []));
  const needsHelp = () =>
    forecast.spent > HEAD_START &&
    (forecast.growsFast ||
      forecast.timeAtThisPace > Math.min(WAIT_FOR_SHORTEST, longestWait) ||
      routes.every((goal) => explicit.search.goalSources.has(goal)));
  // A search for goals alone stops at the last of them, however many states are left.
  const isTooSlow = () => (question.stuck ? forecast.leastTime : forecast.spent) > WAIT_FOR_SHORTEST;

  // A limit on states is a limit on the search that counts them.
  const races = method === "auto" && budget.maxStates === undefined;
  let other: Evidence | undefined;
  if (races && !(await searchUntil(1, needsHelp))) {
    const shared = { ...budget, bytes: budget.bytes * MEMORY_SHARES.symbolic };
    const task = new BackgroundTask(runner, adventure, "solve", { question, budget: shared });
    const isSettled = () => task.done && task.result !== undefined && isComplete(question, task.result);
    const stopped = await searchUntil(MEMORY_SHARES.explicit, () => task.done || forecast.spent > WARM_UP);
    if (!stopped && question.stuck) forecast.survey();
    // With no hope of the shortest routes, the explicit search leaves both cores to the other for a while.
    if (!stopped && isTooSlow())
      await waitFor(task, () => onProgress?.(explicit.search.size), Math.min(WAIT_FOR_SHORTEST, longestWait));
    await searchUntil(MEMORY_SHARES.explicit, () => task.done);
    if (!explicit.finished && isSettled()) {
      const hasShortest = shortestPathTest(task.result!, explicit);
      await searchUntil(MEMORY_SHARES.explicit, () => hasShortest() || isTooSlow());
    }
    if (explicit.finished) task.cancel();
    else other = await waitFor(task, () => onProgress?.(explicit.search.size));
    if (other && isSettled()) return { ...withShorterPaths(other, explicit), method: "symbolic" };
    if (!explicit.finished) await searchUntil(1, () => false);
    if (!explicit.finished) task.throwIfFailed();
  } else if (!explicit.finished) await searchUntil(1, () => false);

  const evidence = explicit.evidence();
  if (explicit.finished) return { ...evidence, method: "explicit" };
  other ??= await sampleBriefly(adventure, question, Date.now() - began);
  const answeredSymbolically = evidence.stuck === undefined && other.stuck !== undefined && other.states > 0;
  return { ...mergeEvidence(evidence, other), method: answeredSymbolically ? "symbolic" : "explicit" };
}

async function waitFor(
  task: BackgroundTask<"solve">,
  onTick: () => void,
  milliseconds = Number.POSITIVE_INFINITY,
): Promise<Evidence | undefined> {
  const deadline = Date.now() + milliseconds;
  let timer: ReturnType<typeof setInterval> | undefined;
  await new Promise<void>((resolve) => {
    timer = setInterval(() => (Date.now() < deadline ? onTick() : resolve()), YIELD_MS);
    void task.finished.then(resolve);
  });
  clearInterval(timer);
  return task.result;
}

/** Gives a test of whether the explicit search has a path to take the place of each one in the evidence. */
function shortestPathTest(
  { goals, stuck, unwinnable, pointsOfNoReturn, shortest }: Evidence,
  explicit: ExplicitSolver,
) {
  const withPaths = goals.flatMap((answer, index) => (Array.isArray(answer) ? index : []));
  const needsWholeSearch = Boolean(stuck?.length || unwinnable || pointsOfNoReturn?.length);
  return () => shortest || (!needsWholeSearch && withPaths.every((goal) => explicit.search.goalSources.has(goal)));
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
