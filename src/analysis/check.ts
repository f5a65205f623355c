import { locate, type Position } from "../adventure/locate.js";
import type { Adventure, EndingKind } from "../adventure/model.js";
import { choicesOn } from "./choices.js";
import { type Finding, findingsOf, type Undecided, undecidedOf } from "./findings.js";
import type { Budget, Evidence, Multiplier, NoReturn, Question, Resource } from "./question.js";
import { finishRoads, routeOf } from "./replay.js";
import { ownWays } from "./rule-trees.js";
import { DEFAULT_TIMEOUT } from "./settings.js";
import { simulate } from "./simulate.js";
import { type Solution, type SolveOptions, solve } from "./solve.js";

export interface BudgetOptions {
  maxStates?: number | undefined;
  /** In seconds. */
  timeout?: number | undefined;
}

export interface CheckOptions extends BudgetOptions {
  /** Also find the points of no return. */
  verbose?: boolean | undefined;
  winnable?: boolean | undefined;
  text?: boolean | undefined;
}

/** A way that can be taken while a win is possible, and leaves none. */
export interface PointOfNoReturn {
  location: string;
  way: number;
  label: string;
  /** For a way with a roll, the result that does it. */
  roll: "pass" | "fail" | undefined;
  /** It does so in every state, rather than only in some. */
  always: boolean;
  /** Ends with the step itself. */
  route: string;
}

/** What random play runs into. */
export interface RandomGames {
  games: number;
  /** A game counts as unfinished after this many moves. */
  maxMoves: number;
  /** By id. */
  endings: Record<string, number>;
  stuck: number;
  unfinished: number;
  /** Where the unfinished games stood, the commonest first. */
  unfinishedAt: string[];
}

export interface Report {
  verdict: "proved" | "failed" | "incomplete";
  method: Solution["method"];
  states: number;
  /** Every route has the fewest moves. */
  shortest: boolean;
  findings: (Omit<Finding, "where"> & Position)[];
  undecided: Undecided[];
  endings: { id: string; kind: EndingKind; route: string; moves: number }[];
  /** What ran out, if anything did. An error that had been found by then still stands. */
  exhausted?: Resource | undefined;
  /** With `exhausted`: the endings that were neither reached nor ruled out. */
  neverReached?: string[] | undefined;
  randomGames?: RandomGames | undefined;
  multipliers?: Multiplier[] | undefined;
  pointsOfNoReturn?: PointOfNoReturn[] | undefined;
}

/** With the adventure and Node itself, this keeps the process under 2 GB. */
const MEMORY = 1_600_000_000;
/** The rest of the time is for working out the routes and the report. */
const SHARE_FOR_SEARCHING = 0.88;

export function budgetOf({ timeout = DEFAULT_TIMEOUT, maxStates }: BudgetOptions): Budget {
  return { deadline: Date.now() + timeout * 1000 * SHARE_FOR_SEARCHING, bytes: MEMORY, maxStates };
}

/** All that `check` wants to know about an adventure. */
export function checkQuestion(adventure: Adventure, { verbose, winnable, text }: CheckOptions): Question {
  const { locations, sharedWays, expectations, textBranches } = adventure;
  const branches = text ? textBranches.filter((branch) => branch.text.some((part) => part !== "")) : [];
  const goals: Question["goals"] = [
    ...expectations.map(({ index }) => ({ kind: "broken", expectation: index, path: true }) as const),
    ...locations.flatMap((location) => [
      { kind: "arrival", location: location.index, path: location.kind === "ending" } as const,
      ...ownWays(location).map(({ step }) => ({ kind: "way", location: location.index, step, path: false }) as const),
    ]),
    ...sharedWays.map(({ step }) => ({ kind: "shared-way", shared: step, path: false }) as const),
    ...branches.map(({ index }) => ({ kind: "text", branch: index, path: false }) as const),
  ];
  return { goals, stuck: true, unwinnable: winnable === true, pointsOfNoReturn: verbose === true };
}

/** Proves that no player can get stuck and that every `expect` holds, or shows a route to where that is not so. */
export async function checkAdventure(adventure: Adventure, options: CheckOptions & SolveOptions = {}): Promise<Report> {
  const budget = budgetOf(options);
  const question = await withoutToldText(adventure, checkQuestion(adventure, options), budget);
  return reportOf(adventure, question, await solve(adventure, question, budget, options));
}

/** Every paragraph that is a goal keeps what it reads in the state. Sampled games tell most, and those are left out. */
async function withoutToldText(adventure: Adventure, question: Question, budget: Budget): Promise<Question> {
  const goals = question.goals.filter(({ kind }) => kind === "text");
  if (goals.length === 0) return question;
  const { sampleGames, samplingDeadline } = await import("./sampling/sample.js");
  const answers = sampleGames(adventure, { goals }, samplingDeadline(budget)).goals;
  const told = new Set(goals.filter((_goal, index) => answers[index]));
  return { ...question, goals: question.goals.filter((goal) => !told.has(goal)) };
}

export function reportOf(adventure: Adventure, question: Question, evidence: Evidence & Partial<Solution>): Report {
  const findings = locate(findingsOf(adventure, question, evidence));
  const undecided = undecidedOf(adventure, question, evidence);
  const unreached = new Set(
    undecided.flatMap(({ code, location }) => (code === "unreachable-location" ? location : [])),
  );
  const failed = findings.some(([{ severity }]) => severity === "error");
  // An undecided warning does not stand in the way of a proof, but an undecided error does.
  const proved =
    evidence.stuck !== undefined &&
    (!question.unwinnable || evidence.unwinnable !== undefined) &&
    !undecided.some(({ code }) => code === "broken-expectation");
  return {
    verdict: failed ? "failed" : proved ? "proved" : "incomplete",
    method: evidence.method ?? "explicit",
    states: evidence.states,
    shortest: evidence.shortest,
    findings: findings.map(([{ where: _, ...finding }, position]) => ({ ...finding, ...position })),
    undecided,
    endings: endingsOf(adventure, question, evidence),
    exhausted: evidence.exhausted,
    ...(evidence.exhausted && {
      neverReached: adventure.locations.flatMap(({ id, ending }) => (ending && unreached.has(id) ? id : [])),
      randomGames: playRandomGames(adventure),
      multipliers: evidence.multipliers,
    }),
    pointsOfNoReturn: evidence.pointsOfNoReturn?.map((point) => describeNoReturn(adventure, point)),
  };
}

function playRandomGames(adventure: Adventure): RandomGames {
  const [games, maxMoves] = [100, 2000];
  const { endings, stuck, unfinished, unfinishedAt } = simulate(adventure, games, 1, maxMoves);
  const byId = Object.fromEntries(endings.map(([{ id }, count]) => [id, count]));
  return { games, maxMoves, endings: byId, stuck, unfinished, unfinishedAt: unfinishedAt.map(({ id }) => id) };
}

function endingsOf({ locations }: Adventure, { goals }: Question, evidence: Evidence): Report["endings"] {
  const found = goals.flatMap((goal, index) => {
    const path = evidence.goals[index];
    if (goal.kind !== "arrival" || !Array.isArray(path)) return [];
    return { location: locations[goal.location]!, path };
  });
  // The nearest first, and among equals the one with the earlier ways.
  found.sort((a, b) => {
    const differing = a.path.findIndex(({ step }, at) => step !== b.path[at]?.step);
    return a.path.length - b.path.length || (differing < 0 ? 0 : a.path[differing]!.step - b.path[differing]!.step);
  });
  return found.map(({ location: { id, ending = "neutral" }, path }) => ({
    id,
    kind: ending,
    route: routeOf(path),
    moves: path.length - 1,
  }));
}

function describeNoReturn(adventure: Adventure, { path, always }: NoReturn): PointOfNoReturn {
  const { location, way, label, passed } = choicesOn(adventure, path).choices.at(-1)!;
  const roll = passed === undefined ? undefined : passed ? "pass" : "fail";
  return { location, way, label, roll, always, route: routeOf(finishRoads(adventure, path)) };
}
