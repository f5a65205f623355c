import dagre from "@dagrejs/dagre";
import { distance, minus, type Point, plus } from "../grid.js";
import { type Arrow, numberedLabel } from "./arrows.js";
import { coordinates, type GraphDrawing, type NodeBox, sizeOf, type TextLine, textLines } from "./svg-shapes.js";

/** Lays a story out from top to bottom, with room for a caption on every arrow. Returns nothing if dagre gives up. */
export function layOutInLayers(boxes: NodeBox[], arrows: Arrow[]): GraphDrawing | undefined {
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ nodesep: 36, edgesep: 22, ranksep: 48 });
  for (const box of boxes) graph.setNode(box.node.key, box);
  const byNode = new Map(boxes.map((box) => [box.node, box]));
  const order = new Map(boxes.map(({ node }, index) => [node, index]));
  const edges = arrows.map((arrow, index) => {
    const lines: TextLine[] = [
      ...textLines(numberedLabel(arrow), "label", 26, 2),
      ...arrow.notes.flatMap((note) => textLines(note, "note", 30, 2)),
    ];
    // Dagre writes the middle of the caption, and the points of the line, into this.
    const edge = { ...sizeOf(lines), labelpos: "c" as const, x: 0, y: 0, points: [] as Point[] };
    // Dagre breaks loops wherever it likes, which can put the start at the bottom. So it is given the arrows that lead
    // back in the story turned round.
    const backward = arrow.from.location && order.get(arrow.to)! < order.get(arrow.from)!;
    const [upper, lower] = backward ? [arrow.to, arrow.from] : [arrow.from, arrow.to];
    graph.setEdge(upper.key, lower.key, edge, String(index));
    return { arrow, lines, edge, backward };
  });
  try {
    dagre.layout(graph);
  } catch {
    return undefined;
  }
  const { width = 0, height = 0 } = graph.graph();
  const connectors = edges.map(({ arrow, lines, edge, backward }) => {
    if (backward) edge.points.reverse();
    const path = arrow.from === arrow.to ? selfLoop(byNode.get(arrow.from)!, edge) : roundedPath(edge.points);
    return { arrows: [arrow], path, middle: edge, lines };
  });
  return { width, height, boxes, connectors };
}

/** Dagre finds room for a loop's caption, to the right of its box, but the points that it gives miss the box. */
function selfLoop({ x, y, width }: NodeBox, caption: Point): string {
  const side = x + width / 2;
  const reach = side + ((caption.x - side) * 4) / 3;
  const at = (across: number, down: number) => coordinates({ x: across, y: y + down });
  return `M${at(side, -9)}C${at(reach, -34)} ${at(reach, 34)} ${at(side + 1, 9)}`;
}

/** A line through the points, with its corners rounded. */
function roundedPath(points: Point[]): string {
  const toward = (from: Point, to: Point) =>
    coordinates(plus(from, minus(to, from), Math.min(0.5, 40 / distance(from, to))));
  const corners = points
    .slice(1, -1)
    .map((corner, at) => `L${toward(corner, points[at]!)}Q${coordinates(corner)} ${toward(corner, points[at + 2]!)}`);
  return `M${coordinates(points[0]!)}${corners.join("")}L${coordinates(points.at(-1)!)}`;
}
