import { locate, type Position } from "../adventure/locate.js";
import type { Adventure, EndingKind } from "../adventure/model.js";
import { initialState, startGame } from "../engine/rules.js";
import { type Finding, findErrors, findWarnings } from "./findings.js";
import { allReachEnding, hasOverlongRoad, ReverseGraph } from "./graph.js";
import { findMultipliers, type Multiplier } from "./growth.js";
import { findPointsOfNoReturn, type PointOfNoReturn } from "./no-return.js";
import type { Reductions } from "./packing.js";
import { Search } from "./search.js";
import { traceTo } from "./trace.js";

export interface CheckOptions extends Reductions {
  maxStates?: number | undefined;
  /** In seconds. */
  timeout?: number | undefined;
  verbose?: boolean | undefined;
  onProgress?: ((states: number) => void) | undefined;
}

export type Budget = "states" | "time" | "memory";

export interface Report {
  verdict: "proved" | "failed" | "incomplete";
  states: number;
  findings: (Omit<Finding, "where"> & Position)[];
  endings: { id: string; kind: EndingKind; route: string; moves: number }[];
  /** The budget that stopped the search, if one did. An error that it had found by then still stands. */
  exhausted?: Budget | undefined;
  multipliers?: Multiplier[] | undefined;
  pointsOfNoReturn?: PointOfNoReturn[] | undefined;
}

export const DEFAULT_TIMEOUT = 60;
/** With the adventure and Node itself, this keeps the process under 2 GB. */
const MEMORY = 1_600_000_000;
/** The rest of the time is for reading the results off the graph. */
const SEARCHING = 0.88;

/** Searches every state that can be reached, over all choices, possible rolls and parties. */
export function check(adventure: Adventure, options: CheckOptions = {}): Report {
  const deadline = performance.now() + (options.timeout ?? DEFAULT_TIMEOUT) * 1000 * SEARCHING;
  // Counting road steps would multiply the states, so it is only done once a road has been seen to be that long.
  const { search, exhausted } =
    explore(adventure, options, deadline) ?? explore(adventure, { ...options, countRoads: true }, deadline)!;
  const backward = options.verbose || !allReachEnding(search) ? new ReverseGraph(search) : undefined;
  const errors = backward ? findErrors(search, backward) : [];
  const findings = locate([...errors, ...findWarnings(search)]);
  return {
    verdict: errors.length > 0 ? "failed" : exhausted ? "incomplete" : "proved",
    states: search.size,
    findings: findings.map(([{ where: _, ...finding }, position]) => ({ ...finding, ...position })),
    endings: Array.from(search.endings.values(), (state) => {
      const { id, ending = "neutral" } = search.locationOf(state);
      const { route, moves } = traceTo(search, state);
      return { id, kind: ending, route, moves };
    }),
    exhausted,
    multipliers: exhausted && findMultipliers(search),
    pointsOfNoReturn: backward && options.verbose ? findPointsOfNoReturn(search, backward) : undefined,
  };
}

/** Gives nothing if it must be done again with `countRoads`. */
function explore(adventure: Adventure, options: CheckOptions, deadline: number) {
  const { maxStates = Number.POSITIVE_INFINITY, countRoads, onProgress } = options;
  const search = new Search(adventure, options);
  const start = initialState(adventure);
  startGame(adventure, start, search.listener);
  search.add(start);
  let exhausted: Budget | undefined;
  for (let milestone = 16_384; !search.complete && !exhausted; ) {
    search.advance(maxStates);
    onProgress?.(search.size);
    if (search.complete) break;
    if (search.size > maxStates) exhausted = "states";
    else if (search.bytes > MEMORY) exhausted = "memory";
    else if (performance.now() > deadline) exhausted = "time";
    else if (search.size > milestone) {
      if (!countRoads && hasOverlongRoad(search)) return undefined;
      milestone *= 8;
    }
  }
  return !countRoads && hasOverlongRoad(search) ? undefined : { search, exhausted };
}
