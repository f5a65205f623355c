import type { Move } from "../moves.js";
import type { NoReturn } from "../question.js";
import { canReachGoal, type ReverseGraph } from "./graph.js";
import type { Search } from "./search.js";
import { winsOf } from "./stuck.js";
import { pathThrough } from "./trace.js";

/** One for each way and result of its roll that can leave no win. The search must have labelled its edges. */
export function findPointsOfNoReturn(search: Search, reverse: ReverseGraph): NoReturn[] {
  const wins = winsOf(search);
  const mayWin = canReachGoal(search, reverse, wins);
  const canWin = new Uint8Array(search.size);
  for (const win of wins) reverse.markAncestors(win, canWin);

  const [edges, starts] = [search.edges.data, search.starts.data];
  const locationCount = search.adventure.locations.length;
  const losing = new Map<number, { state: number; move: Move; next: number }>();
  const sometimesSafe = new Set<number>();
  for (let state = 0; state < search.expanded; state++) {
    const location = search.locationOf(state);
    if (!canWin[state] || location.kind !== "fork") continue;
    for (let edge = starts[state]!; edge < starts[state + 1]!; edge++) {
      const [move, next] = [search.edgeMoves[edge]!, edges[edge]!];
      const key = (move.way!.step * 2 + Number(move.passed)) * locationCount + location.index;
      if (mayWin[next]) sometimesSafe.add(key);
      else if (!losing.has(key)) losing.set(key, { state, move, next });
    }
  }
  return Array.from(losing, ([key, { state, move, next }]) => ({
    path: pathThrough(search, state, move, next),
    always: search.complete && !sometimesSafe.has(key),
  }));
}
