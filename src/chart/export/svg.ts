import { oneLine } from "../../adventure/printable.js";
import { clustersOf } from "../clusters.js";
import { numberedLabel, stayingWaysOf } from "./arrows.js";
import type { AdventureGraph } from "./graph.js";
import { BACKGROUND, NODE_COLOURS } from "./style.js";
import { layOutOnGrid } from "./svg-grid.js";
import { layOutInLayers } from "./svg-layers.js";
import { drawLegend } from "./svg-legend.js";
import * as shapes from "./svg-shapes.js";
import { drawWayList } from "./svg-way-list.js";
import { wrapText } from "./wrap.js";

const MARGIN = 48;
const MIN_WIDTH = 740;
/** Dagre takes seconds to lay out a dense graph with this many nodes or arrows. */
const MAX_LAYERED_SIZE = 300;

export function toSvg(graph: AdventureGraph): string {
  const { title, summary, nodes, adventure } = graph;
  const drawing = layOut(graph);
  const width = Math.ceil(Math.max(drawing.width, MIN_WIDTH));
  const body: string[] = [];
  let y = MARGIN;
  const write = (style: string, text: string, advance: number) => {
    y += advance;
    body.push(shapes.drawText({ x: MARGIN, y }, style, text));
  };
  const drawSeparator = (above: number) => {
    y += above;
    body.push(`<path d="M${MARGIN} ${y}h${width}" stroke="${NODE_COLOURS.road.line}" stroke-width="0.7"/>`);
  };

  for (const line of wrapText(title, Math.floor(width / 21), 3)) write("title", line, 40);
  const byline = [adventure.author && oneLine(adventure.author), summary].filter(Boolean).join("  ·  ");
  for (const line of wrapText(byline, Math.floor(width / 7), 3)) write("name", line, 26);
  const badges = drawing.connectors.some(({ lines, arrows }) => lines.length === 0 && arrows[0]!.step !== undefined);
  const legend = drawLegend(graph, badges, { x: MARGIN, y: y + 16 }, width);
  body.push(...legend.svg);
  drawSeparator(legend.height + 28);

  y += MARGIN;
  const corner = shapes.coordinates({ x: MARGIN + (width - drawing.width) / 2, y });
  body.push(`<g transform="translate(${corner})">`, drawGraph(drawing), "</g>");
  y += Math.ceil(drawing.height);

  const wayList = drawWayList(nodes, { x: MARGIN, y: y + MARGIN + 52 }, width);
  if (wayList.height > 0) {
    drawSeparator(MARGIN);
    write("heading", "The ways", 38);
    body.push(wayList.svg.join("\n"));
    y += 14 + wayList.height;
  }
  const [pageWidth, pageHeight] = [width + 2 * MARGIN, y + MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${pageWidth}" height="${pageHeight}" viewBox="0 0 ${pageWidth} ${pageHeight}" role="img">`,
    `<title>${shapes.escapeXml(title)}</title>`,
    `<style>\n${shapes.STYLESHEET}\n</style>`,
    `<defs>\n${shapes.MARKERS}\n</defs>`,
    `<rect width="100%" height="100%" fill="${BACKGROUND}"/>`,
    ...body,
    "</svg>",
  ].join("\n");
}

/** Uses the grid if positions or directions cover half of the locations, or if the graph is too large for dagre. */
function layOut(graph: AdventureGraph): shapes.GraphDrawing {
  const { adventure, nodes, arrows } = graph;
  const boxes = nodes.map((node) => shapes.boxOf(node, stayingWaysOf(node).length));
  const clusters = clustersOf(adventure);
  const anchored = adventure.locations.filter(({ index }) => clusters.isAnchored(index));
  const useGrid =
    anchored.length * 2 >= adventure.locations.length || Math.max(nodes.length, arrows.length) > MAX_LAYERED_SIZE;
  return (!useGrid && layOutInLayers(boxes, arrows)) || layOutOnGrid(graph, boxes);
}

function drawGraph({ connectors, boxes }: shapes.GraphDrawing): string {
  const lines = connectors.map(({ path, arrows }) => {
    const conditional = arrows.every(({ conditional }) => conditional);
    return shapes.drawLine(path, arrows[0]!.kind, conditional);
  });
  return [...lines, ...boxes.map(shapes.drawNodeBox), ...connectors.flatMap(captionOf)].join("\n");
}

function captionOf({ arrows, middle, lines }: shapes.Connector): string[] {
  const steps = [...new Set(arrows.flatMap(({ step }) => step ?? []))];
  if (lines.length === 0 && steps.length === 0) return [];
  const tooltip = arrows.map((arrow) => [numberedLabel(arrow), ...arrow.notes].join(" · ")).join("\n");
  const numbers = steps.length > 3 ? `${steps[0]},${steps[1]}…` : steps.join(",");
  const mark =
    lines.length > 0 ? shapes.drawCaption(middle, lines) : shapes.drawBadge(middle, arrows[0]!.kind, numbers);
  return [`<g><title>${shapes.escapeXml(tooltip)}</title>${mark}</g>`];
}
