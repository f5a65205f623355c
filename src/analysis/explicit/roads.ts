import { LIMITS } from "../../adventure/limits.js";
import type { Location } from "../../adventure/model.js";
import { ReverseGraph } from "./graph.js";
import type { Search } from "./search.js";

const UNKNOWN = 0x3fffffff;
/** A sweep follows a road for as long as its states were found in order, so a few are enough for most games. */
const SWEEPS = 6;

/**
 * The locations of the roads that are longer than play allows, even with the luckiest draws, if there are any. A circle
 * that can never be left is not among them: it is an ordinary trap.
 */
export function findOverlongRoads(search: Search): Set<Location> | undefined {
  const { expanded, size, adventure } = search;
  if (expanded <= LIMITS.roadSteps || !adventure.locations.some(({ kind }) => kind === "road")) return undefined;
  const [edges, starts] = [search.edges.data, search.starts.data];
  const isRoad = Uint8Array.from(adventure.locations, ({ kind }) => Number(kind === "road"));
  const locations = search.locations.data;

  // The fewest steps from each state to the end of its road. Each sweep lowers an upper bound, which is usually enough.
  const steps = new Int32Array(size);
  for (let state = 0; state < expanded; state++)
    if (isRoad[locations[state]!] === 1 && starts[state] !== starts[state + 1]) steps[state] = UNKNOWN;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    let longest = 0;
    for (let state = expanded - 1; state >= 0; state--) {
      if (steps[state]! <= LIMITS.roadSteps) continue;
      for (let edge = starts[state]!; edge < starts[state + 1]!; edge++)
        steps[state] = Math.min(steps[state]!, steps[edges[edge]!]! + 1);
      longest = Math.max(longest, steps[state]!);
    }
    if (longest <= LIMITS.roadSteps) return undefined;
  }

  // A breadth-first search backward from the ends of the roads gives the exact numbers.
  const reverse = new ReverseGraph(search);
  const queue = new Int32Array(size);
  let queued = 0;
  for (let state = 0; state < size; state++) {
    if (steps[state] === 0) queue[queued++] = state;
    else steps[state] = UNKNOWN;
  }
  const overlong = new Set<Location>();
  for (let next = 0; next < queued; next++) {
    const state = queue[next]!;
    if (steps[state]! > LIMITS.roadSteps) overlong.add(search.locationOf(state));
    for (const source of reverse.predecessors(state)) {
      if (steps[source] !== UNKNOWN) continue;
      steps[source] = steps[state]! + 1;
      queue[queued++] = source;
    }
  }
  if (overlong.size === 0) return undefined;

  // The whole of each such road counts, and not only its beginning.
  const pending = [...queue.subarray(0, queued).filter((state) => steps[state]! > LIMITS.roadSteps)];
  for (const state of pending) {
    for (const next of search.successors(state)) {
      if (steps[next] === 0 || steps[next]! > LIMITS.roadSteps) continue;
      steps[next] = UNKNOWN;
      overlong.add(search.locationOf(next));
      pending.push(next);
    }
  }
  return overlong;
}
