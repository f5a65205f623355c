import type { AdventureGraph, ExitBranch, GraphNode, NodeExit } from "./graph.js";

export function toText({ title, summary, nodes }: AdventureGraph): string {
  const entries = nodes.map((node) => [headingOf(node), ...node.exits.flatMap(exitLines)].join("\n"));
  return [`${title}\n${summary}`, ...entries].join("\n\n");
}

function headingOf({ name, location, kind, annotations }: GraphNode): string {
  const kinds = kind === "road" || kind === "fork" ? [kind, ...annotations] : annotations;
  return `${name}${location ? ` (${location.id})` : ""}  [${kinds.join(", ")}]`;
}

function exitLines({ step, label, notes, branches }: NodeExit): string[] {
  const [first, ...others] = branches.map((branch) => describeBranch(branch, ({ location }) => location!.id));
  if (step === undefined) return [`  ${[first, ...notes].join("  ")}`];
  return [`${String(step).padStart(3)}  ${label}  ${first}`, ...[...notes, ...others].map((line) => `       ${line}`)];
}

export function describeBranch({ caption, to }: ExitBranch, nameOf: (node: GraphNode) => string): string {
  return `${caption} ${to ? `→ ${nameOf(to)}` : "(stays)"}`.trim();
}
