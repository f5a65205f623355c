import type { Adventure } from "../../adventure/model.js";
import { Interrupted, isOutOfMemory, Meter } from "../diagrams/meter.js";
import { shareInLoops } from "../location-graph.js";
import type { Budget, Evidence, Question, Resource, StuckGame } from "../question.js";
import { AlwaysWinnable } from "./always-winnable.js";
import { findCovers } from "./covers.js";
import type { SymbolicGame } from "./game.js";
import { firstEffort, Job, type Strategy } from "./job.js";
import type { Models } from "./models.js";
import { NeverStuck } from "./never-stuck.js";
import { pointsOfNoReturn } from "./no-return.js";
import { ReachGoal } from "./reach-goal.js";
import { type GoalSampler, SamplingJob } from "./sampling-job.js";
import { type Runnable, runJobs } from "./scheduler.js";
import { slotsIn } from "./terms.js";
import { modelsWithTerritory } from "./territory.js";

export interface SymbolicOptions {
  /** Stuck games that have been found already. */
  known?: readonly StuckGame[] | undefined;
  sampler?: GoalSampler;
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
): Runnable[][] {
  const { base, meter, game } = models;
  const everything = models.whole.merged(base);
  const lists = [stuck ? [stuck] : [], winnable ? [winnable] : [], noReturn].filter(({ length }) => length > 0);
  const covers =
    meter.limit(firstEffort(game), () => findCovers(models.make(everything, strategies[0]!.placement))) ?? [];
  game.addCovers(covers.filter(({ ways }) => ways.length > 1));
  const needed = slotsIn(covers.map(({ condition }) => condition));
  // Most goals that cannot happen are ruled out by the few moves before them.
  const forGoals = options.strategies ?? [...new Set([BACK_BY_LOCATION, ...strategies])];
  const lanes = [
    ...lists.map((list) => [new Job(models, list, base.with(needed), strategies)]),
    goals.map((goal) => new Job(models, [goal], base.with(base.inputsOf(goal.observers)), forGoals)),
  ];
  const all = [new Job(models, [...goals, ...lists.flat()], everything, strategies)];
  const exact = [
    all,
    goals.map((goal) => new Job(models, [goal], everything, options.strategies ?? [BACK_BY_LOCATION])),
  ];
  const sampling = options.sampler ? [new SamplingJob(models, options.sampler, goals)] : [];
  return options.only ? (options.only === "whole" ? exact : lanes) : [...lanes, sampling, ...exact];
}
