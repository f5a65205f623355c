import type { Location } from "../../adventure/model.js";
import { canWalk } from "../../engine/rules.js";
import { type Loss, MAX_ERRORS, type StuckGame } from "../question.js";
import { canReachGoal, type ReverseGraph, sinkFrom } from "./graph.js";
import type { Search } from "./search.js";
import { pathTo, statesTo } from "./trace.js";

const [CAN_END, EXPLAINED] = [1, 2];

/** A shortest path to a state that `safe` does not mark with 1. */
function lossAt(search: Search, state: number, safe: Uint8Array): Loss {
  return { path: pathTo(search, state), lostAt: statesTo(search, state).findIndex((it) => safe[it] !== 1) };
}

/**
 * One result for each cause of a game that cannot end. Every state that cannot end leads to a dead end or to a set of
 * states that play can never leave. Those are the causes, and causes at the same locations count as one.
 */
export function findStuckGames(search: Search, reverse: ReverseGraph): StuckGame[] {
  const marks = canReachGoal(search, reverse, search.endings.values());
  const found: StuckGame[] = [];
  const add = (kind: StuckGame["kind"], state: number, locations: Iterable<Location>) =>
    found.push({
      kind,
      locations: Array.from(new Set(locations), ({ index }) => index),
      ...lossAt(search, state, marks),
    });
  const { parties, locations } = search.adventure;

  const reported = new Set<Location>();
  for (let state = 0; state < search.expanded && found.length < MAX_ERRORS; state++) {
    if (marks[state] === CAN_END || search.successors(state).length > 0) continue;
    reverse.markAncestors(state, marks, EXPLAINED);
    search.load(state);
    const occupied = parties.flatMap(({ slot }) => locations[search.slots[slot]!] ?? []);
    if (occupied.every((location) => reported.has(location))) continue;
    for (const location of occupied) reported.add(location);
    add(canWalk(search.locationOf(state), search.slots) ? "overlong-road" : "dead-end", state, occupied);
  }

  reported.clear();
  const order = new Int32Array(search.size);
  for (let state = marks.indexOf(0); state >= 0 && found.length < MAX_ERRORS; state = marks.indexOf(0, state)) {
    const sink = sinkFrom(search, state, order);
    const first = sink.reduce((a, b) => Math.min(a, b));
    const inside = new Set<Location>();
    for (const member of sink) inside.add(search.locationOf(member));
    reverse.markAncestors(first, marks, EXPLAINED);
    const isKnown = [...inside].some((location) => reported.has(location));
    for (const location of inside) reported.add(location);
    if (isKnown) continue;
    // The path stops at the first fork in the trap, since a replay can only stop at a fork.
    const isForkInside = (at: number) =>
      marks[at] !== CAN_END && inside.has(search.locationOf(at)) && search.locationOf(at).kind === "fork";
    add("trap", statesTo(search, first).find(isForkInside) ?? sink.filter(isForkInside).sort()[0] ?? first, inside);
  }
  return found;
}

export function winsOf(search: Search): number[] {
  return [...search.endings.values()].filter((state) => search.locationOf(state).ending === "win");
}

/** The nearest state where a choice is due and no win can be reached. */
export function findUnwinnable(search: Search, reverse: ReverseGraph): Loss | undefined {
  const canWin = canReachGoal(search, reverse, winsOf(search));
  for (let state = canWin.indexOf(0); state >= 0; state = canWin.indexOf(0, state + 1)) {
    if (search.locationOf(state).kind === "fork" && search.successors(state).length > 0)
      return lossAt(search, state, canWin);
  }
  return undefined;
}
