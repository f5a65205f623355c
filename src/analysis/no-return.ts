import { withoutMarkup } from "../adventure/markup.js";
import { renderTemplate } from "../adventure/text.js";
import { writeStep } from "../engine/step.js";
import { canReachGoal, type ReverseGraph } from "./graph.js";
import { listMoves, passes, wayOf } from "./moves.js";
import type { Search } from "./search.js";
import { traceTo } from "./trace.js";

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

export function winsOf(search: Search): number[] {
  return [...search.endings.values()].filter((state) => search.locationOf(state).ending === "win");
}

export function findPointsOfNoReturn(search: Search, backward: ReverseGraph): PointOfNoReturn[] {
  const wins = winsOf(search);
  const maybe = canReachGoal(search, backward, wins);
  const surely = new Uint8Array(search.size);
  for (const win of wins) backward.markAncestors(win, surely);

  const count = search.adventure.locations.length;
  const fatal = new Map<number, { state: number; move: number }>();
  const survived = new Set<number>();
  const moves: number[] = [];
  for (let state = 0; state < search.expanded; state++) {
    const location = search.locationOf(state);
    if (!surely[state] || location.kind !== "fork") continue;
    search.load(state);
    listMoves(location, search.slots, moves);
    search.successors(state).forEach((next, index) => {
      const move = moves[index]!;
      const key = move * count + location.index;
      if (maybe[next]) survived.add(key);
      else if (!fatal.has(key)) fatal.set(key, { state, move });
    });
  }

  return Array.from(fatal, ([key, { state, move }]) => {
    const location = search.locationOf(state);
    const way = wayOf(location, move);
    const { route, slots } = traceTo(search, state);
    return {
      location: location.id,
      way: way.step,
      label: withoutMarkup(renderTemplate(way.label, slots)),
      roll: way.roll && (passes(move) ? "pass" : "fail"),
      always: search.complete && !survived.has(key),
      route: [route, writeStep(way.step, way.roll && passes(move))].filter(Boolean).join(","),
    };
  });
}
