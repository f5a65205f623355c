import type { Arrow } from "./arrows.js";
import type { ArrowKind } from "./exits.js";
import type { AdventureGraph, NodeKind } from "./graph.js";
import { ARROW_COLOURS, arrowLines, NODE_COLOURS, nodeLines, TEXT_COLOUR } from "./style.js";

const BRACKETS: Record<NodeKind, [string, string]> = {
  road: ["(", ")"],
  fork: ["[", "]"],
  return: ["[/", "/]"],
  shared: ["[(", ")]"],
  win: ["[[", "]]"],
  loss: ["{{", "}}"],
  neutral: ["([", "])"],
  trigger: [">", "]"],
};

const LINKS: Partial<Record<ArrowKind, string>> = { split: "==>", fail: "-.-x", trigger: "-.->", call: "--o" };

export function toMermaid({ title, nodes, arrows }: AdventureGraph): string {
  const kinds = [...new Set(nodes.map(({ kind }) => kind))];
  const links = (["fail", "split", "trigger", "call"] as const).flatMap((kind) => {
    const indices = arrows.flatMap((arrow, index) => (arrow.kind === kind ? [index] : []));
    return indices.length > 0 ? [`  linkStyle ${indices.join(",")} stroke:${ARROW_COLOURS[kind]}`] : [];
  });
  return [
    "flowchart TD",
    `  %% Map of ${escaped(title)}`,
    ...nodes.map((node) => `  ${node.key}${BRACKETS[node.kind].join(quoted(nodeLines(node)))}:::${node.kind}`),
    ...arrows.map(edgeStatement),
    ...kinds.map(
      (kind) =>
        `  classDef ${kind} fill:${NODE_COLOURS[kind].fill},stroke:${NODE_COLOURS[kind].line},color:${TEXT_COLOUR}`,
    ),
    ...links,
  ].join("\n");
}

export function mermaidNotice({ arrows }: AdventureGraph, text: string): string | undefined {
  if (arrows.length <= 500 && text.length <= 50_000) return undefined;
  return "By default Mermaid draws at most 500 arrows and 50,000 characters, and this map has more. Raise its maxEdges and maxTextSize, or use --format svg.";
}

function edgeStatement(arrow: Arrow): string {
  const { from, to, kind, conditional } = arrow;
  const link = LINKS[kind] ?? (conditional ? "-.->" : "-->");
  const lines = arrowLines(arrow);
  return `  ${from.key} ${link}${lines.length > 0 ? `|${quoted(lines)}|` : ""} ${to.key}`;
}

function quoted(lines: string[]): string {
  return `"${lines.map(escaped).join("<br>") || " "}"`;
}

/**
 * Even between quotes, Mermaid looks for HTML, Markdown, formulas, icons, directives and the word "direction". So only
 * the punctuation of plain prose is left as it is, and the rest is written as numbered entities.
 */
const SPECIAL = /["#$%&*;<>@[\\\]^_`{|}~\ufb02\u00b6]|\.(?=\S)|:(?! )|^[-+=]|(?<=^\d+)[.)]|(?<=direction)\s/g;

function escaped(text: string): string {
  return text.replace(SPECIAL, (character) => `#${character.codePointAt(0)};`);
}
