import type { Adventure, CallTarget, Exit, Location } from "../adventure/model.js";
import { NONE } from "../adventure/slots.js";
import { outcomesOf, ownWays, targetsOf } from "./rule-trees.js";

// What leads where, with every condition taken to be possible.

/** Where the return from a call can lead. */
export interface ReturnTargets {
  arrivals: Set<number>;
  putBacks: Set<Location>;
}

export function returnTargets({
  locations,
  triggers,
  sharedWays,
  callTargets,
}: Adventure): Map<CallTarget, ReturnTargets> {
  const all = new Map(
    callTargets.map((target): [CallTarget, ReturnTargets] => [target, { arrivals: new Set(), putBacks: new Set() }]),
  );
  const add = ({ call, destinations }: Exit, callers: readonly Location[]) => {
    if (!call) return;
    const { arrivals, putBacks } = all.get(call)!;
    for (const { to } of destinations) arrivals.add(to);
    if (destinations.length === 0) for (const caller of callers) putBacks.add(caller);
  };
  const forks = locations.filter(({ kind }) => kind === "fork");
  for (const location of locations)
    for (const exit of [location, ...ownWays(location).flatMap(outcomesOf)]) add(exit, [location]);
  for (const outcome of sharedWays.flatMap(outcomesOf)) add(outcome, forks);
  for (const trigger of triggers) add(trigger, locations);
  return all;
}

/** Locations after those that they lead to, as far as loops allow, so that a backward analysis ends in a few passes. */
export function postorder(locations: readonly Location[]): Location[] {
  const order: Location[] = [];
  const seen = new Uint8Array(locations.length);
  // `~index` on the stack means that all which follows that location has been listed.
  const stack = locations.map(({ index }) => index).reverse();
  for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
    if (index < 0) order.push(locations[~index]!);
    if (index < 0 || seen[index]) continue;
    seen[index] = 1;
    stack.push(~index);
    const location = locations[index]!;
    const ways = ownWays(location);
    for (const to of [location, ...ways.flatMap(outcomesOf)].flatMap(targetsOf)) stack.push(to);
    for (const { split } of ways) if (split) stack.push(split.to);
  }
  return order;
}

/** The share of the forks' own ways that stay or lead back. It is near 0 for a story that only goes forward. */
export function shareInLoops({ locations }: Adventure): number {
  const ranks = new Map(postorder(locations).map(({ index }, rank) => [index, rank]));
  const leadsBack = locations.flatMap((location) =>
    ownWays(location).map(({ destinations }) =>
      destinations.every(({ to }) => ranks.get(to)! >= ranks.get(location.index)!),
    ),
  );
  return leadsBack.filter(Boolean).length / Math.max(1, leadsBack.length);
}

/** Every location that one move from this one can lead to, by its own ways and the shared ones. Triggers are left out. */
function successorsOf(location: Location, returns: Map<CallTarget, ReturnTargets>): number[] {
  const back = location.returns && returns.get(location.returns);
  if (back) return [...back.arrivals, ...Array.from(back.putBacks, ({ index }) => index)];
  const splits = location.ways.flatMap(({ split }) => split?.to ?? []);
  return [...[location, ...location.ways.flatMap(outcomesOf)].flatMap(targetsOf), ...splits];
}

const predecessorCache = new WeakMap<Adventure, number[][]>();

function predecessorsOf(adventure: Adventure): number[][] {
  const known = predecessorCache.get(adventure);
  if (known) return known;
  const returns = returnTargets(adventure);
  const predecessors = adventure.locations.map((): number[] => []);
  for (const location of adventure.locations)
    for (const to of new Set(successorsOf(location, returns))) predecessors[to]!.push(location.index);
  predecessorCache.set(adventure, predecessors);
  return predecessors;
}

/** The fewest moves from each location to this one, without triggers. It is the number of locations if there is no way. */
export function stepsTo(adventure: Adventure, target: number): Int32Array {
  const predecessors = predecessorsOf(adventure);
  return distances(predecessors.length, [target], (location) => predecessors[location]!);
}

/** No game comes to a location in fewer moves than this. A trigger is taken to lead on from anywhere, in no move. */
export function leastMovesTo(adventure: Adventure): Int32Array {
  const { locations, parties, triggers } = adventure;
  const returns = returnTargets(adventure);
  const starts = [
    ...parties.map(({ start }) => start).filter((start) => start !== NONE),
    ...triggers.flatMap(targetsOf),
  ];
  return distances(locations.length, starts, (location) => successorsOf(locations[location]!, returns));
}

/** A breadth-first search. A location that it does not come to has the distance `count`. */
function distances(count: number, starts: readonly number[], next: (location: number) => number[]): Int32Array {
  const steps = new Int32Array(count).fill(count);
  const queue = [...starts];
  for (const start of starts) steps[start] = 0;
  for (const location of queue) {
    for (const other of next(location)) {
      if (steps[other] !== count) continue;
      steps[other] = steps[location]! + 1;
      queue.push(other);
    }
  }
  return steps;
}
