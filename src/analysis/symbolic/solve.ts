import type { Adventure } from "../../adventure/model.js";
import { Interrupted, isOutOfMemory, Meter } from "../diagrams/meter.js";
import { shareInLoops } from "../location-graph.js";
import type { Budget, Evidence, Question, Resource, StuckGame } from "../question.js";
import { AlwaysWinnable } from "./always-winnable.js";
import type { SymbolicGame } from "./game.js";
import { Job, type Strategy } from "./job.js";
import type { Models } from "./models.js";
import { NeverStuck } from "./never-stuck.js";
import { pointsOfNoReturn } from "./no-return.js";
import type { Obligation } from "./obligation.js";
import { ReachGoal } from "./reach-goal.js";
import { runJobs } from "./scheduler.js";
import { modelsWithTerritory } from "./territory.js";

export interface SymbolicOptions {
  /** Stuck games that have been found already. */
  known?: readonly StuckGame[] | undefined;
  /** Use only these. Any one gives the same answers, in its own time. */
  strategies?: readonly Strategy[];
  /** Use only models that start from nothing and grow, or only the one that tracks all. */
  only?: "growing" | "whole";
}

const BACK_BY_LOCATION: Strategy = { placement: "top", forward: false };
const FOR_LOOPS: Strategy[] = [
  { placement: "bottom", forward: true },
  { placement: "bottom", forward: false },
  BACK_BY_LOCATION,
];
const FOR_LINES: Strategy[] = [
  BACK_BY_LOCATION,
  { placement: "top", forward: true },
  { placement: "bottom", forward: true },
];

/** Answers a question on whole sets of states at once. */
export function solveSymbolically(
  adventure: Adventure,
  question: Question,
  budget: Budget,
  options: SymbolicOptions = {},
): Evidence {
  const meter = new Meter(budget.deadline, budget.bytes);
  let parts: Parts | undefined;
  let exhausted: Resource | undefined;
  try {
    const strategies = options.strategies ?? (shareInLoops(adventure) > 0.25 ? FOR_LOOPS : FOR_LINES);
    const models = modelsWithTerritory(adventure, question, meter, strategies[0]!.placement);
    parts = partsOf(models.game, options.known ?? []);
    const ranOutOfMemory = runJobs(models, jobsFor(models, parts, strategies, options));
    if (
      !Object.values(parts)
        .flat()
        .every((it) => !it || it.settled)
    )
      exhausted = ranOutOfMemory ? "memory" : "states";
  } catch (error) {
    if (isOutOfMemory(error)) exhausted = "memory";
    else if (error instanceof Interrupted) exhausted = "time";
    else throw error;
  }
  if (!parts) return { goals: question.goals.map(() => undefined), states: 0, shortest: false, exhausted };
  const { goals, stuck, winnable, noReturn } = parts;
  return {
    goals: goals.map(({ answer }) => answer),
    stuck: stuck && (stuck.settled || stuck.found.length > 0) ? stuck.found : undefined,
    unwinnable: winnable?.answer,
    pointsOfNoReturn:
      question.pointsOfNoReturn && noReturn.every(({ settled }) => settled)
        ? noReturn.flatMap(({ answer }) => answer || [])
        : undefined,
    states: stuck?.states ?? 0,
    shortest: false,
    exhausted,
  };
}

type Parts = ReturnType<typeof partsOf>;

function partsOf(game: SymbolicGame, known: readonly StuckGame[]) {
  const { question } = game;
  return {
    goals: question.goals.map((_goal, index) => new ReachGoal(game, index)),
    stuck: question.stuck ? new NeverStuck(game, known) : undefined,
    winnable: question.unwinnable ? new AlwaysWinnable(game) : undefined,
    noReturn: question.pointsOfNoReturn ? pointsOfNoReturn(game) : [],
  };
}

/** Each obligation has models of its own, which track as little as they can. One more tracks all, for all of them. */
function jobsFor(
  models: Models,
  { goals, stuck, winnable, noReturn }: Parts,
  strategies: readonly Strategy[],
  options: SymbolicOptions,
): Job[][] {
  const { base, whole } = models;
  const growing = (obligations: readonly Obligation[], first: readonly Strategy[] = []) => {
    const abstraction = base.with(base.inputsOf(obligations.flatMap(({ observers }) => observers)));
    return new Job(models, obligations, abstraction, options.strategies ?? [...new Set([...first, ...strategies])]);
  };
  const others = [stuck ? [stuck] : [], winnable ? [winnable] : [], noReturn];
  // Most goals that cannot happen are ruled out by the few moves before them.
  const lanes = [...others.map((list) => [growing(list)]), goals.map((goal) => growing([goal], [BACK_BY_LOCATION]))];
  const all = [new Job(models, [...goals, ...others.flat()], whole.merged(base), strategies)];
  return options.only ? (options.only === "whole" ? [all] : lanes) : [...lanes, all];
}
