import type { Adventure } from "../adventure/model.js";
import { NONE } from "../adventure/slots.js";
import { clustersOf } from "./clusters.js";
import { neighboursOf } from "./neighbours.js";

// A called scene, such as a fight or a stats page, happens wherever it is called from. If it were a place on the
// player's map, it would seem to join all of its callers.

const cache = new WeakMap<Adventure, ReadonlySet<number>>();

/**
 * The indices of the locations that are not places: those between a call and its return that no ordinary move leads to
 * from a start, and that have no `position` or compass direction.
 */
export function sceneLocationsOf(adventure: Adventure): ReadonlySet<number> {
  const scenes = cache.get(adventure) ?? findSceneLocations(adventure);
  cache.set(adventure, scenes);
  return scenes;
}

function findSceneLocations(adventure: Adventure): Set<number> {
  const { locations, parties, callTargets } = adventure;
  if (callTargets.length === 0) return new Set();
  const neighbours = locations.map((location) => neighboursOf(location));
  const starts = parties.map(({ start }) => start).filter((start) => start !== NONE);
  const world = reachable(starts, (index) => neighbours[index]!);
  const outsideWorld = (indices: number[]) => indices.filter((index) => !world.has(index) && !locations[index]!.ending);
  const afterCalls = (entries: number[]) =>
    reachable(outsideWorld(entries), (index) => outsideWorld(neighbours[index]!));

  const returns = locations.filter(({ returns }) => returns).map(({ index }) => index);
  const called = afterCalls(callTargets.map(({ entry }) => entry));
  const predecessors = locations.map((): number[] => []);
  for (const from of called) for (const to of neighbours[from]!) predecessors[to]!.push(from);
  // What cannot lead to a return is a way out of the scene, and so a place.
  const beforeReturns = reachable(outsideWorld(returns), (index) => predecessors[index]!);
  // That test fails for a scene that only a trigger or a shared way brings to its return, so such a scene counts whole.
  const otherEntries = returns
    .map((index) => locations[index]!.returns!.entry)
    .filter((entry) => !beforeReturns.has(entry));

  const clusters = clustersOf(adventure);
  return new Set([...beforeReturns, ...afterCalls(otherEntries)].filter((index) => !clusters.isAnchored(index)));
}

function reachable(roots: number[], next: (index: number) => number[]): Set<number> {
  // A set's iterator also visits what is added during the loop.
  const reached = new Set(roots);
  for (const index of reached) for (const to of next(index)) reached.add(to);
  return reached;
}
