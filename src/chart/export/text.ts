import type { ExitBranch, NodeExit } from "./exits.js";
import { type AdventureGraph, type GraphNode, titleOf } from "./graph.js";

export function toText({ title, summary, nodes }: AdventureGraph): string {
  const entries = nodes.map((node) =>
    [headingOf(node), ...node.details.map((line) => `  ${line}`), ...node.exits.flatMap(exitLines)].join("\n"),
  );
  return [`${title}\n${summary}`, ...entries].join("\n\n");
}

function headingOf(node: GraphNode): string {
  const { kind, annotations } = node;
  const kinds = kind === "road" || kind === "fork" ? [kind, ...annotations] : annotations;
  return `${titleOf(node)}  [${kinds.join(", ")}]`;
}

function exitLines(exit: NodeExit): string[] {
  const { step, label, notes } = exit;
  const { beside, below } = describeBranches(exit, ({ name, location, source }) => (source ? name : location!.id));
  if (step === undefined) return [...beside, ...below].map((line) => `  ${line}`);
  return [[step.padStart(3), label, ...beside].join("  "), ...[...notes, ...below].map((line) => `       ${line}`)];
}

/** Where an exit leads. One plain destination goes beside its label, and everything else below its notes. */
export function describeBranches({ branches, sideBranches }: NodeExit, nameOf: (node: GraphNode) => string) {
  const lines = [...branches, ...sideBranches].map((branch) => describeBranch(branch, nameOf));
  const besideCount = branches.length === 1 && branches[0]!.kind !== "call" ? 1 : 0;
  return { beside: lines.slice(0, besideCount), below: lines.slice(besideCount) };
}

function describeBranch(
  { caption, to, when, instead = "stays" }: ExitBranch,
  nameOf: (node: GraphNode) => string,
): string {
  return `${caption} ${to ? `→ ${nameOf(to)}` : `(${instead})`}  ${when ?? ""}`.trim();
}
