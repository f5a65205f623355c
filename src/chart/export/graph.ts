import type { Adventure, EndingKind, Location, Trigger } from "../../adventure/model.js";
import { listWords, oneLine, plural } from "../../adventure/printable.js";
import { NONE } from "../../adventure/slots.js";
import { neighboursOf, ownWaysOf } from "../neighbours.js";
import { type Arrow, arrowsOf } from "./arrows.js";
import { describeCondition, type NodeExit, roadExit, triggerExit, wayExit } from "./exits.js";

// An adventure as nodes and arrows, which every export format is written from.

export type NodeKind = "road" | "fork" | "return" | EndingKind | "trigger" | "shared";

/** A location, a trigger, or all the shared ways together. */
export interface GraphNode {
  /** Safe as a name in any format, which an author's id is not. */
  key: string;
  kind: NodeKind;
  name: string;
  location: Location | undefined;
  /** Where it is written, in a story whose author knows no ids. It is then shown in place of the id. */
  source?: string;
  /** What its shape alone does not say, such as who starts here, or what kind of ending it is. */
  annotations: string[];
  /** A line for its tags, and one for the items that lie there at the start. */
  details: string[];
  start: boolean;
  exits: NodeExit[];
}

/** The node's name, with what its author finds it by. */
export function titleOf({ name, location, source }: GraphNode): string {
  return location ? `${name} (${source ?? location.id})` : name;
}

export interface AdventureGraph {
  adventure: Adventure;
  title: string;
  summary: string;
  /** The locations in reading order, then the shared ways, then the triggers. */
  nodes: GraphNode[];
  arrows: Arrow[];
}

export function graphOf(adventure: Adventure): AdventureGraph {
  const { locations, triggers, sharedWays, items } = adventure;
  const itemNames = locations.map((): string[] => []);
  for (const { at, name } of items) itemNames[at]?.push(name);
  const locationNodes = locations.map((location) => locationNode(location, itemNames[location.index]!, adventure));
  for (const location of locations) {
    locationNodes[location.index]!.exits =
      location.kind === "road" && !location.returns
        ? [roadExit(location, locationNodes)]
        : ownWaysOf(location).map((way) => wayExit(way, locationNodes, adventure));
  }
  const nodes = [
    ...readingOrder(adventure).map((index) => locationNodes[index]!),
    ...(sharedWays.length > 0 ? [sharedWaysNode(adventure, locationNodes)] : []),
    ...triggers.map((trigger, index) => triggerNode(trigger, index, locationNodes)),
  ];
  return {
    adventure,
    title: oneLine(adventure.title),
    summary: summaryOf(adventure),
    nodes,
    arrows: nodes.flatMap(arrowsOf),
  };
}

function locationNode(location: Location, itemNames: string[], { parties, locations }: Adventure): GraphNode {
  const { index, id, name, ending, kind, returns, tags } = location;
  const starters = parties.filter(({ start }) => start === index).map(({ name }) => name);
  const start = starters.length > 0;
  const several = parties.some(({ start }) => start !== NONE && start !== index);
  const annotations = start ? [several ? `start: ${listWords(starters, "and")}` : "start"] : [];
  if (ending) annotations.push(`${ending} ending`);
  if (returns) annotations.push(`returns from ${locations[returns.entry]!.id}`);
  const details: string[] = [];
  if (tags.length > 0) details.push(`tags: ${tags.join(", ")}`);
  if (itemNames.length > 0) details.push(`items: ${itemNames.join(", ")}`);
  const shape = ending ?? (returns ? "return" : kind === "fork" ? "fork" : "road");
  return { key: `n${index}`, kind: shape, name: name.trim() || id, location, annotations, details, start, exits: [] };
}

const NOT_A_LOCATION = { location: undefined, details: [], start: false };

function sharedWaysNode(adventure: Adventure, locationNodes: GraphNode[]): GraphNode {
  const exits = adventure.sharedWays.map((way) => wayExit(way, locationNodes, adventure));
  return { ...NOT_A_LOCATION, key: "s0", kind: "shared", name: "At every fork", annotations: ["shared ways"], exits };
}

function triggerNode(trigger: Trigger, index: number, locationNodes: GraphNode[]): GraphNode {
  const { condition, once, continues } = trigger;
  const traits = ["trigger", once !== NONE && "once", continues && "continues"].filter(Boolean);
  return {
    ...NOT_A_LOCATION,
    key: `t${index}`,
    kind: "trigger",
    name: describeCondition(condition),
    annotations: [traits.join(", ")],
    exits: [triggerExit(trigger, locationNodes)],
  };
}

/** Reverse postorder: each location comes before those that it leads to, except in loops. Unreachable ones come last. */
function readingOrder({ locations, parties }: Adventure): number[] {
  const seen = new Set([NONE]);
  return [...parties.map(({ start }) => start), ...locations.keys()].flatMap((root) => {
    const finished: number[] = [];
    const stack: { index: number; exits: number[] }[] = [];
    const enter = (index: number) => {
      if (!seen.has(index)) stack.push({ index, exits: neighboursOf(locations[index]!, { intoCalls: true }) });
      seen.add(index);
    };
    enter(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.exits.pop();
      if (next === undefined) finished.push(stack.pop()!.index);
      else enter(next);
    }
    return finished.reverse();
  });
}

function summaryOf({ locations, sharedWays, triggers }: Adventure): string {
  const counted = (count: number, noun: string) => (count > 0 ? [plural(count, noun)] : []);
  const kinds = ["road", "fork", "return", "ending"].flatMap((noun) =>
    counted(locations.filter(({ kind, returns }) => (returns ? "return" : kind) === noun).length, noun),
  );
  return [
    `${plural(locations.length, "location")}: ${listWords(kinds, "and")}`,
    ...counted(sharedWays.length, "shared way"),
    ...counted(triggers.length, "trigger"),
  ].join("; ");
}
