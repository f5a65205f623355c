import type { Adventure, EndingKind, Expression, Location, Way } from "../../adventure/model.js";
import { listWords, oneLine, plural } from "../../adventure/printable.js";
import { NONE } from "../../adventure/slots.js";
import { exitsOf } from "../exits.js";

// An adventure in the words that every export format shares.

export type NodeKind = "road" | "fork" | EndingKind | "trigger";
export type ArrowKind = "road" | "way" | "fail" | "split" | "trigger";

export interface Node {
  /** Safe as a name in any format, which an author's id is not. */
  key: string;
  kind: NodeKind;
  name: string;
  /** Absent for a trigger. */
  location: Location | undefined;
  /** What its shape alone does not say: who starts here, or what kind of ending it is. */
  tags: string[];
  start: boolean;
  exits: Exit[];
}

/** A way, a road's turning, or what a trigger does. */
export interface Exit {
  step: number | undefined;
  label: string;
  /** Its direction, condition and roll. */
  notes: string[];
  conditional: boolean;
  branches: Branch[];
}

export interface Branch {
  kind: ArrowKind;
  /** Absent if the party stays. */
  to: Node | undefined;
  /** For a failed roll or a split, which branch this is. */
  caption: string;
}

export interface Arrow {
  from: Node;
  to: Node;
  kind: ArrowKind;
  conditional: boolean;
  step: number | undefined;
  label: string;
  notes: string[];
}

export interface Graph {
  adventure: Adventure;
  title: string;
  summary: string;
  /** In reading order, the triggers last. */
  nodes: Node[];
  arrows: Arrow[];
}

export function graphOf(adventure: Adventure): Graph {
  const { locations, triggers } = adventure;
  const places = locations.map((location) => nodeOf(location, adventure));
  for (const { index, destinations, ways } of locations) {
    places[index]!.exits = [
      ...destinations.map(({ condition, to }) => {
        const notes = condition ? [when(condition)] : destinations.length > 1 ? ["otherwise"] : [];
        return onward("road", places[to], notes, condition !== undefined);
      }),
      ...ways.map((way) => exitOf(way, places, adventure)),
    ];
  }
  const rules = triggers.map(({ condition, once, to }, index): Node => {
    const exits = [onward("trigger", places[to], [], false)];
    const tags = [once === NONE ? "trigger" : "trigger, once"];
    return { key: `t${index}`, kind: "trigger", name: when(condition), location: undefined, tags, start: false, exits };
  });
  const nodes = [...readingOrder(adventure).map((index) => places[index]!), ...rules];
  return {
    adventure,
    title: oneLine(adventure.title),
    summary: summaryOf(adventure),
    nodes,
    arrows: nodes.flatMap(arrowsOf),
  };
}

const when = ({ source }: Expression) => `if ${oneLine(source)}`;

function nodeOf(location: Location, { parties }: Adventure): Node {
  const { index, id, name, ending, kind } = location;
  const starters = parties.filter(({ start }) => start === index).map(({ name }) => name);
  const start = starters.length > 0;
  const several = parties.some(({ start }) => start !== NONE && start !== index);
  const tags = start ? [several ? `start: ${listWords(starters, "and")}` : "start"] : [];
  if (ending) tags.push(`${ending} ending`);
  const shape = ending ?? (kind === "fork" ? "fork" : "road");
  return { key: `n${index}`, kind: shape, name: name.trim() || id, location, tags, start, exits: [] };
}

function onward(kind: ArrowKind, to: Node | undefined, notes: string[], conditional: boolean): Exit {
  return { step: undefined, label: "", notes, conditional, branches: [{ kind, to, caption: "" }] };
}

function exitOf(way: Way, places: Node[], { parties }: Adventure): Exit {
  const { step, labelSource: label, direction, condition, locked, once, roll, fail, split } = way;
  const notes: string[] = [];
  const branches: Branch[] = [{ kind: "way", to: places[way.to], caption: "" }];
  const manner = [direction !== label && direction, once !== NONE && "once"].filter(Boolean);
  if (manner.length > 0) notes.push(manner.join(", "));
  if (condition) notes.push(`${when(condition)}${locked === undefined ? "" : ", else locked"}`);
  if (roll) {
    const bonus = roll.bonus ? ` + ${oneLine(roll.bonus.source)}` : "";
    notes.push(`roll ${roll.count}d${roll.sides}${bonus} ≥ ${roll.need}`);
    branches.push({ kind: "fail", to: places[fail.to], caption: "fail" });
  }
  if (split) branches.push({ kind: "split", to: places[split.to], caption: `split (${parties[split.party]!.name})` });
  return { step, label, notes, conditional: condition !== undefined, branches };
}

/** Whether a branch leaves the party where it is, or brings it straight back. */
const stays = (node: Node, { kind, to }: Branch) => !to || (to === node && kind === "way");

function arrowsOf(from: Node): Arrow[] {
  return from.exits.flatMap(({ step, label, notes, conditional, branches }) =>
    branches.flatMap((branch) => {
      const { kind, to, caption } = branch;
      if (!to || stays(from, branch)) return [];
      const words = caption ? { label: caption, notes: [] } : { label, notes };
      return [{ from, to, kind, step, conditional: conditional && !caption, ...words }];
    }),
  );
}

/** The ways that get no arrow of their own. A room with ten things to try would be lost among its loops. */
export function staysOf(node: Node): Exit[] {
  return node.exits.filter(({ step, branches }) => step !== undefined && stays(node, branches[0]!));
}

export function numbered({ step, label }: Pick<Exit, "step" | "label">): string {
  return step === undefined ? label : `${step}: ${label}`.trim();
}

/** Each location comes before those that it leads to, loops aside. What no start leads to comes last. */
function readingOrder({ locations, parties }: Adventure): number[] {
  const met = new Set([NONE]);
  return [...parties.map(({ start }) => start), ...locations.keys()].flatMap((root) => {
    const finished: number[] = [];
    const stack: { index: number; exits: number[] }[] = [];
    const enter = (index: number) => {
      if (!met.has(index)) stack.push({ index, exits: exitsOf(locations[index]!) });
      met.add(index);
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
  const rules = triggers.length > 0 ? `; ${plural(triggers.length, "trigger")}` : "";
  return `${plural(locations.length, "location")}: ${listWords(kinds, "and")}${rules}`;
}
