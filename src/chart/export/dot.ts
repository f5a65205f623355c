import type { Arrow } from "./arrows.js";
import type { AdventureGraph, GraphNode, NodeKind } from "./graph.js";
import { ARROW_COLOURS, arrowLines, BACKGROUND, NODE_COLOURS, nodeLines, TEXT_COLOUR } from "./style.js";
import { wrapText } from "./wrap.js";

const SHAPES: Record<NodeKind, string> = {
  road: 'shape=box, style="filled,rounded"',
  fork: "shape=box",
  return: 'shape=box, style="filled,diagonals"',
  shared: "shape=box3d",
  win: "shape=box, peripheries=2",
  loss: "shape=octagon, peripheries=2",
  neutral: 'shape=box, style="filled,rounded", peripheries=2',
  trigger: 'shape=note, style="filled,dashed"',
};

export function toDot({ title, summary, nodes, arrows }: AdventureGraph): string {
  return [
    "digraph adventure {",
    `  graph [label=${quoted([...wrapText(title, 80), summary, " "])}, labelloc=t, fontname=Helvetica, fontsize=18, bgcolor="${BACKGROUND}", pad=0.3];`,
    `  node [fontname=Helvetica, fontsize=12, fontcolor="${TEXT_COLOUR}", style=filled, margin="0.16,0.08"];`,
    "  edge [fontname=Helvetica, fontsize=10, arrowsize=0.8];",
    ...nodes.map(nodeStatement),
    ...arrows.map(edgeStatement),
    "}",
  ].join("\n");
}

function nodeStatement(node: GraphNode): string {
  const { fill, line } = NODE_COLOURS[node.kind];
  const appearance = `${SHAPES[node.kind]}, fillcolor="${fill}", color="${line}"${node.start ? ", penwidth=2.5" : ""}`;
  return `  ${node.key} [label=${quoted(nodeLines(node))}, ${appearance}];`;
}

function edgeStatement(arrow: Arrow): string {
  const { from, to, kind, conditional } = arrow;
  const lines = arrowLines(arrow).map((line) => ` ${line} `);
  const attributes = [
    lines.length > 0 && `label=${quoted(lines)}, fontcolor="${kind === "road" ? TEXT_COLOUR : ARROW_COLOURS[kind]}"`,
    `color="${ARROW_COLOURS[kind]}"`,
    conditional && "style=dashed",
    kind === "fail" && "style=dotted, penwidth=1.5, arrowhead=empty",
    kind === "call" && "dir=both, arrowtail=odot",
    kind === "split" && "penwidth=2.5",
    kind === "trigger" && "style=dotted, penwidth=1.5",
  ];
  return `  ${from.key} -> ${to.key} [${attributes.filter(Boolean).join(", ")}];`;
}

/** Graphviz reads entities and backslash codes inside a string, and refuses a very long one unless it comes in parts. */
function quoted(lines: string[]): string {
  const text = lines.map((line) => line.replace(/["\\]/g, "\\$&").replace(/&(?=#?\w+;)/g, "&amp;"));
  return `"${text.join(text.length > 20 ? '\\n" + "' : "\\n")}"`;
}
