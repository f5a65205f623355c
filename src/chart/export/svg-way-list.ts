import type { Point } from "../grid.js";
import type { NodeExit } from "./exits.js";
import { type GraphNode, titleOf } from "./graph.js";
import { drawBadge, drawText } from "./svg-shapes.js";
import { describeBranches } from "./text.js";
import { wrapText } from "./wrap.js";

const COLUMN_WIDTH = 330;
const ROW_HEIGHT = 17;
const INDENT = 24;

/** Draws one line of an entry at a baseline. */
type RowRenderer = (at: Point) => string;

/** Lists in columns what the chart has no room for: every way of every fork, each condition, and each trigger. */
export function drawWayList(nodes: GraphNode[], corner: Point, width: number): { svg: string[]; height: number } {
  const entries = nodes.filter(isListed).map((node) => rowsOf(node));
  const total = entries.reduce((sum, rows) => sum + rows.length + 1, 0);
  const columns = Math.max(Math.floor(width / COLUMN_WIDTH), 1);
  const rowsPerColumn = total / columns;
  const svg: string[] = [];
  let [column, row, rowsDone, longestColumn] = [0, 0, 0, 0];
  for (const rows of entries) {
    if (row > 0 && rowsDone + rows.length / 2 > rowsPerColumn * (column + 1)) [column, row] = [column + 1, 0];
    for (const draw of rows)
      svg.push(draw({ x: corner.x + (column * width) / columns, y: corner.y + ++row * ROW_HEIGHT }));
    longestColumn = Math.max(longestColumn, row++);
    rowsDone += rows.length + 1;
  }
  return { svg, height: longestColumn * ROW_HEIGHT };
}

/** A plain road or ending needs no entry, because the chart says all that there is to say of it. */
function isListed({ kind, exits, details }: GraphNode): boolean {
  return details.length > 0 || exits.some(({ branches }) => kind !== "road" || branches.length > 1);
}

function rowsOf(node: GraphNode): RowRenderer[] {
  const { name, location, exits, annotations, details } = node;
  const heading = wrapText(location ? titleOf(node) : `${name} (${annotations.join()})`, 42);
  return [
    ...heading.map(textRow("entry")),
    ...details.flatMap((detail) => wrapText(detail, 60)).map(textRow("annotation")),
    ...exits.flatMap(exitRows),
  ];
}

function textRow(style: string): (text: string) => RowRenderer {
  return (text) => (at) => drawText(at, style, text);
}

/** The parts on one line if they fit, or else each on lines of its own. */
function packLines(parts: string[], separator: string, width: number): string[] {
  const joined = wrapText(parts.join(separator), width);
  return joined.length > 1 ? parts.flatMap((part) => wrapText(part, width)) : joined;
}

function exitRows(exit: NodeExit): RowRenderer[] {
  const { step, label, notes } = exit;
  const { beside, below } = describeBranches(exit, ({ name }) => name);
  const styled = (style: string) => (text: string) => ({ text, style });
  const lines = [
    ...packLines([label, ...beside], " ", 50).map(styled("label")),
    ...packLines(notes, " · ", 56).map(styled("note")),
    ...below.flatMap((line) => wrapText(line, 56)).map(styled(step === undefined ? "label" : "note")),
  ];
  return lines.map(({ text, style }, row) => ({ x, y }) => {
    const badge = row === 0 && step !== undefined ? drawBadge({ x: x + 8, y: y - 4 }, "way", step) : "";
    return badge + drawText({ x: x + INDENT, y }, style, text);
  });
}
