import type { Adventure, Exit, Location, Way } from "../../adventure/model.js";
import { currentLocation, type Slots } from "../../adventure/slots.js";
import { nodesOf } from "../../adventure/tree.js";
import { stepsTo } from "../location-graph.js";
import type { Goal } from "../question.js";
import { ownWays } from "../rule-trees.js";
import { type Distance, distanceTo } from "./distance.js";

/** Something that guided games steer towards. */
export interface Target {
  /** It is a way to take, or a goal to reach. */
  subject: Way | number;
  /** Makes the function whose value guided games try to bring down to 0. */
  makeDistance(): Distance;
}

/** A step on the map counts for less than any step in a number. */
const MAP_WEIGHT = 0.01;

/** Every way with a condition, since a goal may lie behind it, and each goal that has a condition of its own. */
export function targetsOf(adventure: Adventure, goals: readonly Goal[]): Target[] {
  const target = (subject: Target["subject"], distance: () => Distance, location?: Location): Target => ({
    subject,
    makeDistance() {
      const [ofCondition, steps] = [distance(), location && stepsTo(adventure, location.index)];
      return (slots: Slots) => ofCondition(slots) + (steps ? steps[currentLocation(slots)]! * MAP_WEIGHT : 0);
    },
  });
  const ofWay = (way: Way, fork?: Location) =>
    way.condition ? [target(way, () => distanceTo(way.condition!.tree, true), fork)] : [];
  const locationsById = new Map(adventure.locations.map((location) => [location.id, location]));
  const owner = ({ path: [table, id] }: { path: readonly unknown[] }) =>
    table === "locations" ? locationsById.get(String(id)) : undefined;

  const ofGoal = (goal: Goal, index: number): Target[] => {
    if (goal.kind === "condition")
      return [target(index, () => distanceTo(adventure.compileQuery(goal.source).tree, true))];
    if (goal.kind === "broken") {
      const { condition, where } = adventure.expectations[goal.expectation]!;
      return [target(index, () => distanceTo(condition.tree, false), owner(where))];
    }
    if (goal.kind !== "text") return [];
    const { condition, where } = adventure.textBranches[goal.branch]!;
    return condition ? [target(index, () => distanceTo(condition.tree, true), owner(where))] : [];
  };

  // A road or a trigger with a condition is a target too. It stands for the goal of arriving where it leads.
  const arrivals = new Map(goals.flatMap((goal, index) => (goal.kind === "arrival" ? [[goal.location, index]] : [])));
  const win = goals.findIndex(({ kind }) => kind === "win");
  const ofExit = (guard: Way["condition"], destinations: Exit["destinations"], location?: Location) =>
    destinations.flatMap(({ condition, to }, index) => {
      const goal = arrivals.get(to) ?? (adventure.locations[to]!.ending === "win" ? win : -1);
      const wanted = [
        ...[guard, condition].map((it) => ({ tree: it?.tree, value: true })),
        ...destinations.slice(0, index).map((earlier) => ({ tree: earlier.condition?.tree, value: false })),
      ].filter(({ tree }) => tree && !nodesOf(tree).some(({ kind }) => kind === "random"));
      const distance = (): Distance => {
        const parts = wanted.map(({ tree, value }) => distanceTo(tree!, value));
        return (slots) => parts.reduce((sum, part) => sum + part(slots), 0);
      };
      return wanted.length > 0 && goal >= 0 ? [target(goal, distance, location)] : [];
    });

  return [
    ...adventure.locations.flatMap((location) => [
      ...ownWays(location).flatMap((way) => ofWay(way, location)),
      ...ofExit(undefined, location.destinations, location),
      ...ownWays(location).flatMap(({ condition, destinations }) =>
        destinations.length > 1 ? ofExit(condition, destinations, location) : [],
      ),
    ]),
    ...adventure.sharedWays.flatMap((way) => ofWay(way)),
    ...adventure.triggers.flatMap(({ condition, destinations }) => ofExit(condition, destinations)),
    ...goals.flatMap(ofGoal),
  ];
}
