import type { Adventure, EndingKind, Expression, Location, Way } from "../../adventure/model.js";
import { listWords, oneLine, plural } from "../../adventure/printable.js";
import { NONE } from "../../adventure/slots.js";
import { neighboursOf } from "../neighbours.js";

// An adventure as nodes and arrows, with the wording that every export format shares.

export type NodeKind = "road" | "fork" | EndingKind | "trigger";
export type ArrowKind = "road" | "way" | "fail" | "split" | "trigger";

export interface GraphNode {
  /** Safe as a name in any format, which an author's id is not. */
  key: string;
  kind: NodeKind;
  name: string;
  /** Absent for a trigger. */
  location: Location | undefined;
  /** What its shape alone does not say: who starts here, or what kind of ending it is. */
  annotations: string[];
  start: boolean;
  exits: NodeExit[];
}

/** A way, one entry of a road's `next`, or the `to` of a trigger. */
export interface NodeExit {
  step: number | undefined;
  label: string;
  /** Its direction, condition and roll. */
  notes: string[];
  conditional: boolean;
  branches: ExitBranch[];
}

export interface ExitBranch {
  kind: ArrowKind;
  /** Absent if the party stays. */
  to: GraphNode | undefined;
  /** For a failed roll or a split, which branch this is. */
  caption: string;
}

export interface Arrow {
  from: GraphNode;
  to: GraphNode;
  kind: ArrowKind;
  conditional: boolean;
  step: number | undefined;
  label: string;
  notes: string[];
}

export interface AdventureGraph {
  adventure: Adventure;
  title: string;
  summary: string;
  /** In reading order, the triggers last. */
  nodes: GraphNode[];
  arrows: Arrow[];
}

export function graphOf(adventure: Adventure): AdventureGraph {
  const { locations, triggers } = adventure;
  const locationNodes = locations.map((location) => nodeOf(location, adventure));
  for (const { index, destinations, ways } of locations) {
    locationNodes[index]!.exits = [
      ...destinations.map(({ condition, to }) => {
        const notes = condition ? [describeCondition(condition)] : destinations.length > 1 ? ["otherwise"] : [];
        return unlabelledExit("road", locationNodes[to], notes, condition !== undefined);
      }),
      ...ways.map((way) => exitOf(way, locationNodes, adventure)),
    ];
  }
  const triggerNodes = triggers.map(({ condition, once, destinations }, index): GraphNode => {
    const to = destinations.at(-1)?.to ?? NONE;
    const exits = [unlabelledExit("trigger", locationNodes[to], [], false)];
    const annotations = [once === NONE ? "trigger" : "trigger, once"];
    return {
      key: `t${index}`,
      kind: "trigger",
      name: describeCondition(condition),
      location: undefined,
      annotations,
      start: false,
      exits,
    };
  });
  const nodes = [...readingOrder(adventure).map((index) => locationNodes[index]!), ...triggerNodes];
  return {
    adventure,
    title: oneLine(adventure.title),
    summary: summaryOf(adventure),
    nodes,
    arrows: nodes.flatMap(arrowsOf),
  };
}

const describeCondition = ({ source }: Expression) => `if ${oneLine(source)}`;

function nodeOf(location: Location, { parties }: Adventure): GraphNode {
  const { index, id, name, ending, kind } = location;
  const starters = parties.filter(({ start }) => start === index).map(({ name }) => name);
  const start = starters.length > 0;
  const several = parties.some(({ start }) => start !== NONE && start !== index);
  const annotations = start ? [several ? `start: ${listWords(starters, "and")}` : "start"] : [];
  if (ending) annotations.push(`${ending} ending`);
  const shape = ending ?? (kind === "fork" ? "fork" : "road");
  return { key: `n${index}`, kind: shape, name: name.trim() || id, location, annotations, start, exits: [] };
}

function unlabelledExit(kind: ArrowKind, to: GraphNode | undefined, notes: string[], conditional: boolean): NodeExit {
  return { step: undefined, label: "", notes, conditional, branches: [{ kind, to, caption: "" }] };
}

function exitOf(way: Way, locationNodes: GraphNode[], { parties }: Adventure): NodeExit {
  const { step, labelSource: label, direction, condition, locked, once, roll, fail, split } = way;
  const notes: string[] = [];
  const branches: ExitBranch[] = [{ kind: "way", to: locationNodes[way.destinations.at(-1)?.to ?? NONE], caption: "" }];
  const traits = [direction !== label && direction, once !== NONE && "once"].filter(Boolean);
  if (traits.length > 0) notes.push(traits.join(", "));
  if (condition) notes.push(`${describeCondition(condition)}${locked === undefined ? "" : ", else locked"}`);
  if (roll) {
    const bonus = roll.bonus ? ` + ${oneLine(roll.bonus.source)}` : "";
    notes.push(`roll ${roll.count}d${roll.sides}${bonus} ≥ ${roll.need}`);
    branches.push({ kind: "fail", to: locationNodes[fail.destinations.at(-1)?.to ?? NONE], caption: "fail" });
  }
  if (split)
    branches.push({ kind: "split", to: locationNodes[split.to], caption: `split (${parties[split.party]!.name})` });
  return { step, label, notes, conditional: condition !== undefined, branches };
}

/** Whether a branch leaves the party where it is, or brings it straight back. */
const stays = (node: GraphNode, { kind, to }: ExitBranch) => !to || (to === node && kind === "way");

function arrowsOf(from: GraphNode): Arrow[] {
  return from.exits.flatMap(({ step, label, notes, conditional, branches }) =>
    branches.flatMap((branch) => {
      const { kind, to, caption } = branch;
      if (!to || stays(from, branch)) return [];
      const words = caption ? { label: caption, notes: [] } : { label, notes };
      return [{ from, to, kind, step, conditional: conditional && !caption, ...words }];
    }),
  );
}

/** The ways that get no arrow of their own. A room with ten things to try would be hidden by ten loops. */
export function stayingWaysOf(node: GraphNode): NodeExit[] {
  return node.exits.filter(({ step, branches }) => step !== undefined && stays(node, branches[0]!));
}

export function numberedLabel({ step, label }: Pick<NodeExit, "step" | "label">): string {
  return step === undefined ? label : `${step}: ${label}`.trim();
}

/** Reverse postorder: each location comes before those that it leads to, except in loops. Unreachable ones come last. */
function readingOrder({ locations, parties }: Adventure): number[] {
  const seen = new Set([NONE]);
  return [...parties.map(({ start }) => start), ...locations.keys()].flatMap((root) => {
    const finished: number[] = [];
    const stack: { index: number; exits: number[] }[] = [];
    const enter = (index: number) => {
      if (!seen.has(index)) stack.push({ index, exits: neighboursOf(locations[index]!) });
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

function summaryOf({ locations, triggers }: Adventure): string {
  const kinds = (["road", "fork", "ending"] as const).flatMap((kind) => {
    const count = locations.filter((location) => location.kind === kind).length;
    return count > 0 ? [plural(count, kind)] : [];
  });
  const triggerCount = triggers.length > 0 ? `; ${plural(triggers.length, "trigger")}` : "";
  return `${plural(locations.length, "location")}: ${listWords(kinds, "and")}${triggerCount}`;
}
