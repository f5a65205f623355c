import type { Direction } from "../adventure/directions.js";
import type { Slots } from "../adventure/slots.js";
import { type Camera, cellOf } from "./camera.js";
import type { Canvas } from "./canvas.js";
import { COMPASS_OFFSETS, compassDirectionsToward } from "./compass.js";
import type { Exploration, SeenPlace } from "./exploration.js";
import { distance, minus, type Point, plus, roundPoint } from "./grid.js";
import { marksFor } from "./marks.js";

// A way not taken is drawn as a short line to a `?`. It shows the direction of the way, but not where it ends.

export interface UntakenWay {
  from: Point;
  label: string;
  locked: boolean;
  /** The compass points where its `?` may stand, best first. */
  headings: Point[];
  direction: Direction | undefined;
  /** The known place that it points straight at, one square away. */
  facing: Point | undefined;
}

/**
 * One for each place that the ways shown here lead to, and that no path joins to this one yet. A way with a list
 * of destinations counts as taken once a path joins any of them.
 */
export function untakenWaysAt(
  { square, shown, paths }: SeenPlace,
  exploration: Exploration,
  slots: Slots,
): UntakenWay[] {
  const untaken = new Map<number, UntakenWay>();
  for (const { way, destinations, label, locked } of [...shown.values()].flat()) {
    const { direction, once } = way;
    const to = destinations[0]!;
    if (destinations.some((id) => paths.has(id)) || untaken.has(to) || slots[once] === 1) continue;
    const compass = direction && COMPASS_OFFSETS[direction];
    const offset = compass ?? minus(exploration.layout.placements.get(to)!, square);
    const headings = compassDirectionsToward(offset).map((direction) => COMPASS_OFFSETS[direction]!);
    const destination = exploration.places.get(to)?.square;
    const facing =
      compass && destination && distance(plus(square, compass), destination) === 0 ? destination : undefined;
    untaken.set(to, { from: square, headings: headings.slice(0, compass ? 3 : 7), direction, facing, label, locked });
  }
  // Ways with a compass direction have fewer headings to choose from, so they choose first.
  return [...untaken.values()].sort((a, b) => a.headings.length - b.headings.length);
}

export function drawUntakenWays(canvas: Canvas, camera: Camera, ways: UntakenWay[]): void {
  const { scale } = camera;
  const length = { x: Math.max(Math.floor(scale.x / 2), 2), y: scale.y < 4 ? 1 : 2 };
  const used = new Set<Point>();
  for (const { from, headings, direction, facing } of ways) {
    const start = cellOf(camera, from);
    const tipOf = ({ x, y }: Point) =>
      plus(start, { x: x * (y ? Math.min(length.y + 2, length.x) : length.x), y: y * length.y });
    const isUnwritten = (heading: Point) => {
      const { x, y } = tipOf(heading);
      return !used.has(heading) && !canvas.isWritten(x, y) && ![-1, 1].some((side) => canvas.isWritten(x + side, y));
    };
    const isClear = (heading: Point) => isUnwritten(heading) && !canvas.strokeAt(tipOf(heading).x, tipOf(heading).y);
    const heading = facing ? headings[0] : (headings.find(isClear) ?? headings.find(isUnwritten));
    if (!heading) continue;
    used.add(heading);
    // The two ends of one way share a `?`.
    const tip = facing ? roundPoint(plus(start, minus(cellOf(camera, facing), start), 0.5)) : tipOf(heading);
    if (facing && canvas.isWritten(tip.x, tip.y) && canvas.roleAt(tip.x, tip.y) !== "unknown") continue;
    const showsArrow = (direction === "up" || direction === "down") && !canvas.isWritten(tip.x + 1, tip.y);
    canvas.line(start, tip, "unknown");
    canvas.write(tip, showsArrow ? ["?", marksFor(canvas.ascii)[direction]] : ["?"], "unknown");
  }
}
