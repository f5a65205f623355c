import type { Adventure } from "../../adventure/model.js";
import { Interrupted, Meter } from "../diagrams/meter.js";
import { shareInLoops } from "../location-graph.js";
import type { Budget, Evidence, Question, Resource, StuckGame } from "../question.js";
import { Abstraction } from "./abstraction.js";
import { AlwaysWinnable } from "./always-winnable.js";
import { SymbolicGame } from "./game.js";
import { Job, type Strategy } from "./job.js";
import { NeverStuck } from "./never-stuck.js";
import { pointsOfNoReturn } from "./no-return.js";
import type { Obligation } from "./obligation.js";
import { ReachGoal } from "./reach-goal.js";
import { Scheduler } from "./scheduler.js";

export interface SymbolicOptions {
  /** Stuck games that have been found already. */
  known?: readonly StuckGame[] | undefined;
  /** Use only these. Any one gives the same answers, in its own time. */
  strategies?: readonly Strategy[];
  /** Use only models that start from nothing and grow, or only the one that tracks all. */
  only?: "growing" | "whole";
}

const FOR_LOOPS: Strategy[] = [
  { placement: "bottom", forward: true },
  { placement: "bottom", forward: false },
  { placement: "top", forward: false },
];
const FOR_LINES: Strategy[] = [
  { placement: "top", forward: false },
  { placement: "bottom", forward: true },
  { placement: "top", forward: true },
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
    const game = new SymbolicGame(adventure, question, meter);
    parts = partsOf(game, options.known ?? []);
    exhausted = schedule(game, meter, parts, options).run();
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    exhausted = error.reason === "memory" ? "memory" : "time";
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

/** Each kind of obligation has models of its own, which track as little as they can. One more tracks all, for all of them. */
function schedule(
  game: SymbolicGame,
  meter: Meter,
  { goals, stuck, winnable, noReturn }: Parts,
  options: SymbolicOptions,
): Scheduler {
  const strategies = options.strategies ?? (shareInLoops(game.adventure) > 0.25 ? FOR_LOOPS : FOR_LINES);
  const kinds: Obligation[][] = [stuck ? [stuck] : [], goals, winnable ? [winnable] : [], noReturn];
  const observers = (obligations: readonly Obligation[]) => obligations.flatMap((it) => it.observers);
  const control = new Abstraction(game);
  const growing = (obligations: readonly Obligation[]) =>
    new Job(game, meter, obligations, control.with(control.inputsOf(observers(obligations))), strategies);
  const scheduler = new Scheduler(meter);
  if (options.only !== "whole") for (const obligations of kinds) scheduler.add(growing(obligations), growing);
  // A goal is quick to look up among the reachable states, so the goals go first.
  const all = [...new Set([...goals, ...kinds.flat()])];
  if (options.only !== "growing")
    scheduler.add(new Job(game, meter, all, control.withAllInputs(observers(goals)), strategies));
  return scheduler;
}
