import type { Point } from "../grid.js";
import { stayingWaysOf } from "./arrows.js";
import type { ArrowKind } from "./exits.js";
import type { AdventureGraph, NodeKind } from "./graph.js";
import { coordinates, drawBadge, drawLine, drawOutline, drawText, estimateTextWidth } from "./svg-shapes.js";

const NODE_LABELS: [NodeKind, string][] = [
  ["road", "road"],
  ["fork", "fork"],
  ["return", "return"],
  ["win", "win"],
  ["loss", "loss"],
  ["neutral", "neutral ending"],
  ["trigger", "trigger"],
  ["shared", "shared ways"],
];

const ARROW_LABELS: [ArrowKind, boolean, string][] = [
  ["way", false, "way"],
  ["way", true, "only on a condition"],
  ["fail", false, "failed roll"],
  ["call", false, "call"],
  ["split", false, "party splits off"],
];

const SAMPLE_WIDTH = 34;
const ROW_HEIGHT = 28;

type LegendEntry = [label: string, sample: (centre: Point) => string];

/** A sample of each mark that the map uses, in rows no wider than `width`. */
export function drawLegend(
  graph: AdventureGraph,
  badges: boolean,
  corner: Point,
  width: number,
): { svg: string[]; height: number } {
  let [x, y] = [0, 0];
  const svg = legendEntries(graph, badges).map(([label, sample]) => {
    const entryWidth = SAMPLE_WIDTH + 8 + estimateTextWidth(label, 11.5);
    if (x + entryWidth > width) [x, y] = [0, y + ROW_HEIGHT];
    const centre = { x: corner.x + x + SAMPLE_WIDTH / 2, y: corner.y + y + ROW_HEIGHT / 2 };
    x += entryWidth + 24;
    return sample(centre) + drawText({ x: centre.x + SAMPLE_WIDTH / 2 + 8, y: centre.y + 4 }, "label", label);
  });
  return { svg, height: y + ROW_HEIGHT };
}

function legendEntries({ nodes, arrows }: AdventureGraph, badges: boolean): LegendEntry[] {
  const box = (kind: NodeKind, start: boolean) => (centre: Point) =>
    drawOutline(kind, { ...centre, width: SAMPLE_WIDTH, height: 18 }, start);
  const entries: LegendEntry[] = [["start", box("road", true)]];
  for (const [kind, label] of NODE_LABELS)
    if (nodes.some((node) => node.kind === kind)) entries.push([label, box(kind, false)]);
  for (const [kind, dashed, label] of ARROW_LABELS) {
    if (!arrows.some((arrow) => (dashed ? arrow.conditional : arrow.kind === kind))) continue;
    entries.push([
      label,
      ({ x, y }) => drawLine(`M${coordinates({ x: x - SAMPLE_WIDTH / 2, y })}h${SAMPLE_WIDTH}`, kind, dashed),
    ]);
  }
  if (badges) entries.push(["number of a way, listed below", (centre) => drawBadge(centre, "way", "1")]);
  if (nodes.some((node) => stayingWaysOf(node).length > 0)) {
    entries.push([
      "ways that stay, listed below",
      ({ x, y }) => drawText({ x, y: y + 4 }, "annotation centred", "↻ 2"),
    ]);
  }
  return entries;
}
