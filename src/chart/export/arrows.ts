import type { ArrowKind, ExitBranch, NodeExit } from "./exits.js";
import type { GraphNode } from "./graph.js";

// Which exits the drawn formats show as arrows, and with what words. A return has no arrows: each caller has one to
// where it goes on, so a scene does not seem to lead from every caller to every destination.

export interface Arrow {
  from: GraphNode;
  to: GraphNode;
  kind: ArrowKind;
  conditional: boolean;
  step: string | undefined;
  label: string;
  notes: string[];
}

/** Whether a branch leaves the party where it is, or brings it straight back. */
const stays = (node: GraphNode, { kind, to }: ExitBranch) => !to || (to === node && kind === "way");

export function arrowsOf(from: GraphNode): Arrow[] {
  return from.exits.flatMap((exit) => {
    const { step, branches, sideBranches } = exit;
    const leaving = branches.filter((branch) => !stays(from, branch));
    // One arrow carries the way's notes. A call beside it, a failed roll and a split say only which branch they are.
    const onward = leaving.filter(({ kind }) => kind !== "call");
    const labelled = onward.length > 0 ? onward : leaving;
    return [...leaving, ...sideBranches.filter(({ to }) => to)].map((branch) => {
      const { kind, to, caption, when = "" } = branch;
      const conditional = branch.conditional || (exit.conditional && leaving.includes(branch));
      const [label, ...notes] = labelled.includes(branch)
        ? [exit.label, ...(branch === labelled[0] ? exit.notes : []), caption, when]
        : [caption, when];
      return { from, to: to!, kind, step, conditional, label, notes: notes.filter(Boolean) };
    });
  });
}

/** The ways that get no arrow of their own. A room with ten things to try would be hidden by ten loops. */
export function stayingWaysOf(node: GraphNode): NodeExit[] {
  return node.exits.filter(
    ({ step, branches }) => step !== undefined && branches.every((branch) => stays(node, branch)),
  );
}

export function numberedLabel({ step, label }: Pick<NodeExit, "step" | "label">): string {
  if (step === undefined) return label;
  return `${step}: ${label}`.trim();
}
