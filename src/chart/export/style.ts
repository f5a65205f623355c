import { type Arrow, numberedLabel, stayingWaysOf } from "./arrows.js";
import type { ArrowKind } from "./exits.js";
import type { GraphNode, NodeKind } from "./graph.js";
import { wrapText } from "./wrap.js";

// The colours and captions that all drawn formats share. Each kind also has a shape or a word, so that none
// depends on its colour.

export const BACKGROUND = "#fbf8f1";
export const TEXT_COLOUR = "#2b2a26";
export const FAINT_COLOUR = "#6f6a5e";

export const NODE_COLOURS: Record<NodeKind, { fill: string; line: string }> = {
  road: { fill: "#ffffff", line: "#a39c8b" },
  fork: { fill: "#e3edf5", line: "#35617f" },
  return: { fill: "#ddf1ee", line: "#1c766c" },
  shared: { fill: "#e3edf5", line: "#35617f" },
  win: { fill: "#dcefd9", line: "#2f7040" },
  loss: { fill: "#f7dfda", line: "#a33a2c" },
  neutral: { fill: "#eeeadf", line: "#6f6a5e" },
  trigger: { fill: "#fcefcd", line: "#96680b" },
};

export const ARROW_COLOURS: Record<ArrowKind, string> = {
  road: "#8c8574",
  way: "#35617f",
  fail: "#a33a2c",
  call: "#1c766c",
  split: "#73489c",
  trigger: "#96680b",
};

/** The lines in a node's box, for the formats that lay out their own text. */
export function nodeLines(node: GraphNode): string[] {
  const stays = stayingWaysOf(node).flatMap((exit) => [`↻ ${numberedLabel(exit)}`, ...exit.notes]);
  return [
    ...wrapText(node.name, 28),
    ...node.annotations.map((annotation) => `(${annotation})`),
    ...[...node.details, ...stays].flatMap((line) => wrapText(line, 44)),
  ];
}

export function arrowLines(arrow: Arrow): string[] {
  return [numberedLabel(arrow), ...arrow.notes].flatMap((line) => wrapText(line, 30));
}
