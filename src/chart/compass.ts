import type { Direction } from "../adventure/directions.js";
import { distance, ORIGIN, type Point } from "./grid.js";

export const COMPASS_OFFSETS: Partial<Record<Direction, Point>> = {
  north: { x: 0, y: -1 },
  northeast: { x: 1, y: -1 },
  east: { x: 1, y: 0 },
  southeast: { x: 1, y: 1 },
  south: { x: 0, y: 1 },
  southwest: { x: -1, y: 1 },
  west: { x: -1, y: 0 },
  northwest: { x: -1, y: -1 },
};

export const OPPOSITES: Record<Direction, Direction> = {
  north: "south",
  northeast: "southwest",
  east: "west",
  southeast: "northwest",
  south: "north",
  southwest: "northeast",
  west: "east",
  northwest: "southeast",
  up: "down",
  down: "up",
  in: "out",
  out: "in",
};

/** The eight compass directions, sorted by how closely they point along `offset`. */
export function compassDirectionsToward(offset: Point): Direction[] {
  const alignment = (direction: Direction) => {
    const heading = COMPASS_OFFSETS[direction]!;
    return (heading.x * offset.x + heading.y * offset.y) / distance(heading, ORIGIN);
  };
  return (Object.keys(COMPASS_OFFSETS) as Direction[]).sort((a, b) => alignment(b) - alignment(a));
}
