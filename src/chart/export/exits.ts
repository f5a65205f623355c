import type { Adventure, Exit, Expression, Location, Trigger, Way } from "../../adventure/model.js";
import { oneLine } from "../../adventure/printable.js";
import { NONE } from "../../adventure/slots.js";
import type { GraphNode } from "./graph.js";

// Roads, ways and triggers, described in the wording that every export format shares.

export type ArrowKind = "road" | "way" | "fail" | "split" | "trigger" | "call";

/** A way, a road's `next`, or what a trigger does. */
export interface NodeExit {
  /** A way's route step. A shared way has `+1`, `+2` and so on, because its step follows those of each fork. */
  step: string | undefined;
  label: string;
  /** Its direction, condition, question and roll. */
  notes: string[];
  conditional: boolean;
  /** Where it leads if there is no roll, or the roll passes. */
  branches: ExitBranch[];
  /** Where a failed roll or a split leads. */
  sideBranches: ExitBranch[];
}

export interface ExitBranch {
  kind: ArrowKind;
  /** Absent if the party stays. */
  to: GraphNode | undefined;
  /** What is said of a branch with no `to`, in place of "stays". */
  instead?: string | undefined;
  /** What kind of branch it is, if not a plain one: "fail", "call", "after the call" or a split. */
  caption: string;
  /** For an entry in a list of destinations, "if …" or "otherwise". */
  when: string | undefined;
  conditional: boolean;
}

export const describeCondition = ({ source }: Expression) => `if ${oneLine(source)}`;

/** `nodes` holds the node of each location, by index. */
export function roadExit(road: Location, nodes: GraphNode[]): NodeExit {
  return unlabelledExit(branchesOf(road, "road", nodes));
}

export function triggerExit(trigger: Trigger, nodes: GraphNode[]): NodeExit {
  return unlabelledExit(branchesOf(trigger, "trigger", nodes));
}

export function wayExit(way: Way, nodes: GraphNode[], { parties }: Adventure): NodeExit {
  const { step, shared, labelSource, condition, roll, fail, split } = way;
  const sideBranches = roll ? branchesOf(fail, "fail", nodes) : [];
  if (split) sideBranches.push(plainBranch("split", nodes[split.to], `split (${parties[split.party]!.name})`));
  return {
    step: shared === undefined ? String(step) : `+${shared}`,
    label: labelSource,
    notes: notesOf(way),
    conditional: condition !== undefined,
    branches: branchesOf(way, "way", nodes),
    sideBranches,
  };
}

function unlabelledExit(branches: ExitBranch[]): NodeExit {
  return { step: undefined, label: "", notes: [], conditional: false, branches, sideBranches: [] };
}

function notesOf({ labelSource, direction, once, condition, locked, ask, roll }: Way): string[] {
  const notes: string[] = [];
  const traits = [direction !== labelSource && direction, once !== NONE && "once"].filter(Boolean);
  if (traits.length > 0) notes.push(traits.join(", "));
  if (condition) notes.push(`${describeCondition(condition)}${locked === undefined ? "" : ", else locked"}`);
  if (ask) notes.push(`asks for ${ask.id}`);
  if (roll) {
    notes.push(`roll ${roll.count}d${roll.sides}${describeBonus(roll.bonus)} ≥ ${roll.need}`);
  }
  return notes;
}

function describeBonus(bonus: Expression | undefined): string {
  if (!bonus) return "";
  const source = oneLine(bonus.source);
  // `? :` binds more loosely than the "+" before it.
  const needsBrackets = bonus.tree.kind === "conditional" && source.includes("?");
  return needsBrackets ? ` + (${source})` : ` + ${source}`;
}

function plainBranch(kind: ArrowKind, to: GraphNode | undefined, caption: string): ExitBranch {
  return { kind, to, caption, when: undefined, conditional: false };
}

/** The call, if there is one, and then each destination. */
function branchesOf({ destinations, call }: Exit, kind: ArrowKind, nodes: GraphNode[]): ExitBranch[] {
  const caption = (word: string | undefined) => [kind === "fail" && "fail", word].filter(Boolean).join(", ");
  const onward = destinations.map(({ condition, to }) => ({
    kind,
    to: nodes[to],
    caption: caption(call && "after the call"),
    when: condition ? describeCondition(condition) : destinations.length > 1 ? "otherwise" : undefined,
    conditional: condition !== undefined,
  }));
  if (call) return [plainBranch("call", nodes[call.entry], caption("call")), ...onward];
  return onward.length > 0 ? onward : [plainBranch(kind, undefined, caption(undefined))];
}
