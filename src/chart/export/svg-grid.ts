import { clamp, distance, minus, ORIGIN, type Point, plus, pointKey, ring } from "../grid.js";
import { GridLayout } from "../grid-layout.js";
import { addToGroup } from "../groups.js";
import type { Arrow } from "./arrows.js";
import type { AdventureGraph, GraphNode } from "./graph.js";
import { type Connector, coordinates, type GraphDrawing, type NodeBox } from "./svg-shapes.js";

const GAP = { x: 58, y: 52 };
/** The size of an empty track. A track is a row or a column. */
const EMPTY_TRACK_SIZE = 56;
const TILE_SIZE = 100;
/** The offset between locations that share a square. Only their order matters, so any tiny step will do. */
const SUBSQUARE_STEP = 2 ** -10;
/** How far a line may bend to miss a box, in the order tried. */
const BENDS = [0, 14, -14, 28, -28, 45, -45, 65, -65, 90, -90, 125, -125, 170, -170, 220, -220];

/** Puts each location where the player's map would. There is no room for captions, so arrows carry their numbers. */
export function layOutOnGrid(graph: AdventureGraph, boxes: NodeBox[]): GraphDrawing {
  const squares = spreadSharedSquares(squaresOf(graph));
  const width = sizeTracks(boxes, "x", "width", squares);
  const height = sizeTracks(boxes, "y", "height", squares);
  const byNode = new Map(boxes.map((box) => [box.node, box]));
  const arrowsByLine = new Map<string, Arrow[]>();
  for (const arrow of graph.arrows) {
    const key = `${arrow.from.key} ${arrow.to.key} ${arrow.kind}`;
    addToGroup(arrowsByLine, key, arrow);
  }
  const lanes = new Map<string, Arrow[][]>();
  for (const arrows of arrowsByLine.values()) {
    const key = [arrows[0]!.from.key, arrows[0]!.to.key].sort().join();
    addToGroup(lanes, key, arrows);
  }
  const obstacles = new Obstacles({ x: width / 2, y: height / 2, width, height });
  for (const box of boxes) obstacles.add(box);
  const connectors = [...lanes.values()].flatMap((lane) => {
    const { from, to } = lane[0]![0]!;
    const [a, b] = [byNode.get(from)!, byNode.get(to)!];
    return a === b ? lane.map((arrows, at) => selfLoop(a, arrows, at)) : connect(a, b, lane, obstacles);
  });
  return { width, height, boxes, connectors };
}

function squaresOf({ adventure, nodes, arrows }: AdventureGraph): Map<GraphNode, Point> {
  const layout = new GridLayout(adventure);
  const { placeIdOf } = layout.clusters;
  const origins = new Map<GraphNode, GraphNode>();
  for (const { from, to } of arrows) if (from.location && !origins.has(to)) origins.set(to, from);
  const squares = new Map<GraphNode, Point>();
  const otherSquares = new Set<number>();
  let last: GraphNode | undefined;
  for (const node of nodes) {
    if (node.location) {
      const origin = origins.get(node);
      const from = (origin && squares.has(origin) ? origin : last)?.location;
      const placeId = placeIdOf(node.location.index);
      layout.place(placeId, from && placeIdOf(from.index), undefined, []);
      squares.set(node, layout.placements.get(placeId)!);
      last = node;
      continue;
    }
    // A trigger, or the node of the shared ways, goes on the nearest free square to where it leads, or else to the start.
    const near = squares.get(node.exits.flatMap(({ branches }) => branches).find(({ to }) => to)?.to ?? nodes[0]!)!;
    const free = (square: Point) => layout.occupantOf(square) === undefined && !otherSquares.has(pointKey(square));
    let square: Point | undefined;
    for (let radius = 1; !square; radius++) square = ring(near, radius).find(free);
    otherSquares.add(pointKey(square));
    squares.set(node, square);
  }
  return squares;
}

/** Divides a square among the locations that share it, in rows that wind down it in story order. */
function spreadSharedSquares(squares: Map<GraphNode, Point>): Map<GraphNode, Point> {
  const nodesBySquare = new Map<number, GraphNode[]>();
  for (const [node, square] of squares) addToGroup(nodesBySquare, pointKey(square), node);
  const parts = new Map<GraphNode, Point>();
  for (const nodes of nodesBySquare.values()) {
    const across = Math.floor(Math.sqrt(nodes.length));
    for (const [at, node] of nodes.entries()) {
      const y = Math.floor(at / across);
      const x = y % 2 ? across - 1 - (at % across) : at % across;
      parts.set(node, plus(squares.get(node)!, { x, y }, SUBSQUARE_STEP));
    }
  }
  return parts;
}

/** Makes each row or column as large as its largest box, and centres the boxes in it. Returns the total size. */
function sizeTracks(
  boxes: NodeBox[],
  axis: "x" | "y",
  size: "width" | "height",
  squares: Map<GraphNode, Point>,
): number {
  const trackOf = ({ node }: NodeBox) => squares.get(node)![axis];
  const sizes = new Map<number, number>();
  for (const box of boxes) sizes.set(trackOf(box), Math.max(sizes.get(trackOf(box)) ?? 0, box[size]));
  const centres = new Map<number, number>();
  let [end, last] = [0, Infinity];
  for (const [track, trackSize] of [...sizes].sort(([a], [b]) => a - b)) {
    if (track > last) end += GAP[axis] + clamp(Math.floor(track) - Math.floor(last) - 1, 0, 6) * EMPTY_TRACK_SIZE;
    centres.set(track, end + trackSize / 2);
    [end, last] = [end + trackSize, track];
  }
  for (const box of boxes) box[axis] = centres.get(trackOf(box))!;
  return end;
}

type Rectangle = Pick<NodeBox, "x" | "y" | "width" | "height">;

function contains({ x, y, width, height }: Rectangle, point: Point, margin: number): boolean {
  return Math.abs(point.x - x) < width / 2 + margin && Math.abs(point.y - y) < height / 2 + margin;
}

/** A spatial index of the boxes and badges that lines should avoid. */
class Obstacles {
  readonly #tiles = new Map<number, Rectangle[]>();
  readonly page: Rectangle;

  constructor(page: Rectangle) {
    this.page = page;
  }

  add(rectangle: Rectangle): void {
    const tile = Obstacles.#tileOf(rectangle);
    for (const key of [tile, ...ring(tile, 1)].map(pointKey)) addToGroup(this.#tiles, key, rectangle);
  }

  at(point: Point, margin: number): Rectangle | undefined {
    return this.#tiles.get(pointKey(Obstacles.#tileOf(point)))?.find((rectangle) => contains(rectangle, point, margin));
  }

  static #tileOf({ x, y }: Point): Point {
    return { x: Math.floor(x / TILE_SIZE), y: Math.floor(y / TILE_SIZE) };
  }
}

/** Gives the point at a fraction of a curve's length, from 0 to 1. */
type Curve = (fraction: number) => Point;

/** A parabola from `a` to `b`. Its middle is `bend` to one side of the straight line, and all of it is moved by `shift`. */
function curveBetween(a: Point, b: Point, bend: number, shift: number): Curve {
  const length = distance(a, b);
  const delta = minus(b, a);
  const normal = { x: delta.y / length, y: -delta.x / length };
  return (fraction) => plus(plus(a, delta, fraction), normal, shift + 4 * bend * fraction * (1 - fraction));
}

/** The bend that crosses the fewest obstacles, preferring a small one. */
function bestBend(a: NodeBox, b: NodeBox, clearance: number, obstacles: Obstacles): number {
  const length = distance(a, b);
  // A very long line will cross something however it bends.
  if (length > 2000) return 0;
  const samples = Math.min(Math.ceil(length / 16), 60);
  let [best, lowestCost] = [0, Infinity];
  for (const bend of BENDS) {
    const curve = curveBetween(a, b, bend, 0);
    let cost = Math.abs(bend) / 100;
    for (let sample = 1; sample < samples && cost < lowestCost; sample++) {
      const point = curve(sample / samples);
      if (!contains(obstacles.page, point, 30)) cost = Infinity;
      const hit = obstacles.at(point, clearance);
      if (hit && hit !== a && hit !== b) cost++;
    }
    if (cost < lowestCost) [best, lowestCost] = [bend, cost];
  }
  return best;
}

/** Draws all the lines between two boxes side by side. `lane` holds the arrows of each line. */
function connect(a: NodeBox, b: NodeBox, lane: Arrow[][], obstacles: Obstacles): Connector[] {
  const bend = bestBend(a, b, 6 + 5 * lane.length, obstacles);
  const spacing = Math.min(19, 40 / lane.length);
  return lane.map((arrows, at) => {
    const curve = curveBetween(a, b, bend, (at - (lane.length - 1) / 2) * spacing);
    const forward = arrows[0]!.from === a.node;
    const [start, end] = forward
      ? [exitFraction(curve, a, 0), exitFraction(curve, b, 1)]
      : [exitFraction(curve, b, 1), exitFraction(curve, a, 0)];
    const along = (fraction: number) => curve(start + (end - start) * fraction);
    // The control point of the quadratic Bézier curve that passes through the start, the middle and the end.
    const control = minus(plus(ORIGIN, along(0.5), 2), plus(plus(ORIGIN, along(0), 0.5), along(1), 0.5));
    // The badge goes near the start of the line, where there is room.
    const near = Math.min(0.36, 46 / distance(along(0), along(1)));
    const candidates = [1, 1.5, 2, 0.6].map((times) => along(near * times));
    const middle = candidates.find((candidate) => !obstacles.at(candidate, 8)) ?? candidates[0]!;
    if (arrows[0]!.step !== undefined)
      obstacles.add({ ...middle, width: 10 + 8 * Math.min(arrows.length, 4), height: 15 });
    return {
      arrows,
      path: `M${coordinates(along(0))}Q${coordinates(control)} ${coordinates(along(1))}`,
      middle,
      lines: [],
    };
  });
}

/** Finds by bisection the fraction at which a curve leaves the box at its `end`, which is 0 or 1. */
function exitFraction(curve: Curve, box: NodeBox, end: number): number {
  let [inside, outside] = [end, 1 - end];
  for (let halving = 0; halving < 20; halving++) {
    const fraction = (inside + outside) / 2;
    if (contains(box, curve(fraction), 2)) inside = fraction;
    else outside = fraction;
  }
  return outside;
}

function selfLoop({ x, y, width, height }: NodeBox, arrows: Arrow[], index: number): Connector {
  const corner = { x: x + (index % 2 ? 28 - width / 2 : width / 2 - 4), y: y - height / 2 - 1 };
  const path = `M${coordinates({ x: corner.x - 24, y: corner.y })}c-8 -38 28 -38 18 0`;
  return { arrows, path, middle: plus(corner, { x: -14, y: -28 }), lines: [] };
}
