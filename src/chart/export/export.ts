import type { Adventure } from "../../adventure/model.js";
import { toDot } from "./dot.js";
import { type AdventureGraph, graphOf } from "./graph.js";
import { mermaidNotice, toMermaid } from "./mermaid.js";
import { toSvg } from "./svg.js";
import { toText } from "./text.js";

const WRITERS = { text: toText, mermaid: toMermaid, dot: toDot, svg: toSvg };

/** The author's map: every location and way, whether or not a game can reach it. */
export function exportMap(
  adventure: Adventure,
  format: keyof typeof WRITERS,
  reshape = (graph: AdventureGraph) => graph,
) {
  const graph = reshape(graphOf(adventure));
  const text = WRITERS[format](graph);
  return { text, notice: format === "mermaid" ? mermaidNotice(graph, text) : undefined };
}
