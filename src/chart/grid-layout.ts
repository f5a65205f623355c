import type { Direction } from "../adventure/directions.js";
import type { Adventure } from "../adventure/model.js";
import { type Cluster, type Clusters, clustersOf } from "./clusters.js";
import { distance, minus, ORIGIN, type Point, plus, pointKey, ring, squaresBetween } from "./grid.js";
import type { UndoLog } from "./undo-log.js";

export interface Placement extends Point {
  /** Places with no direction follow a winding course (see `windingOffset`). This is where the course began. */
  courseStart: Point;
  /** How many steps along the course this place is. */
  courseStep: number;
}

/** A flat map has no up, down, in or out, so these directions are drawn as diagonals. */
const DIAGONAL_OFFSETS: Partial<Record<Direction, Point>> = {
  up: { x: 1, y: -1 },
  down: { x: -1, y: 1 },
  in: { x: 1, y: 1 },
  out: { x: -1, y: -1 },
};

const SEARCH_RADIUS = 12;
const FIRST_LEG_LENGTH = 8;
const BEND_LENGTH = 4;

/**
 * Gives each cluster its squares when it is first needed, beside the place that leads to it. A placed cluster never
 * moves, and the unexplored part of a large adventure costs neither space nor time.
 */
export class GridLayout {
  readonly clusters: Clusters;
  readonly placements = new Map<number, Placement>();
  readonly #occupants = new Map<number, number>();
  /** Squares that a path runs through. */
  readonly #crossed = new Set<number>();
  #eastEdge = 0;

  constructor(adventure: Adventure) {
    this.clusters = clustersOf(adventure);
    this.#addCluster(this.clusters.positioned, ORIGIN, []);
  }

  occupantOf(square: Point): number | undefined {
    return this.#occupants.get(pointKey(square));
  }

  /** Places the cluster that holds `location`, if it is not placed yet. Both locations are given as place ids. */
  place(location: number, from: number | undefined, direction: Direction | undefined, undo: UndoLog): void {
    if (this.placements.has(location)) return;
    const cluster = this.clusters.of(location);
    const entrance = cluster.get(location)!;
    const origin = from === undefined ? undefined : this.placements.get(from);
    const diagonal = direction && DIAGONAL_OFFSETS[direction];
    const square = origin && this.#findSquare(cluster, entrance, origin, diagonal);
    this.#addCluster(cluster, square ? minus(square, entrance) : this.#shiftToFarEast(cluster, entrance, origin), undo);
    if (!origin || !square) return;
    if (cluster.size === 1 && !diagonal)
      this.placements.set(location, { ...square, courseStart: origin.courseStart, courseStep: origin.courseStep + 1 });
    for (const key of squaresBetween(origin, square).map(pointKey)) {
      if (this.#crossed.has(key)) continue;
      this.#crossed.add(key);
      undo.push(() => this.#crossed.delete(key));
    }
  }

  /** The best square for the cluster's entrance: near the origin, on its course, and reached without crossing a place. */
  #findSquare(cluster: Cluster, entrance: Point, origin: Placement, diagonal: Point | undefined): Point | undefined {
    const course = plus(origin.courseStart, windingOffset(origin.courseStep + 1));
    const ahead = plus(origin, diagonal ?? minus(course, plus(origin.courseStart, windingOffset(origin.courseStep))));
    let best: Point | undefined;
    let lowestCost = Infinity;
    for (let radius = 1; radius <= SEARCH_RADIUS && radius * 2 < lowestCost; radius++) {
      for (const square of ring(origin, radius)) {
        if (this.occupantOf(square) !== undefined) continue;
        const offCourse = diagonal ? 0 : distance(square, course) - distance(origin, course) + 1;
        let cost = radius * 2 + distance(square, ahead) + offCourse;
        if (cost >= lowestCost) continue;
        if (this.#crossed.has(pointKey(square))) cost += 4;
        cost += 4 * squaresBetween(origin, square).filter((crossed) => this.occupantOf(crossed) !== undefined).length;
        if (cost < lowestCost && this.#fits(cluster, minus(square, entrance))) [best, lowestCost] = [square, cost];
      }
    }
    return best;
  }

  #fits(cluster: Cluster, shift: Point): boolean {
    for (const square of cluster.values()) if (this.occupantOf(plus(square, shift)) !== undefined) return false;
    return true;
  }

  /** The shift that puts a cluster east of everything else, for when there is no room near its origin. */
  #shiftToFarEast(cluster: Cluster, entrance: Point, origin: Point = ORIGIN): Point {
    let west = Infinity;
    for (const { x } of cluster.values()) west = Math.min(west, x);
    return { x: this.#eastEdge + 2 - west, y: origin.y - entrance.y };
  }

  #addCluster(cluster: Cluster, shift: Point, undo: UndoLog): void {
    const eastEdge = this.#eastEdge;
    for (const [location, offset] of cluster) {
      const square = plus(offset, shift);
      this.placements.set(location, { x: square.x, y: square.y, courseStart: square, courseStep: 0 });
      this.#occupants.set(pointKey(square), location);
      this.#eastEdge = Math.max(this.#eastEdge, square.x);
    }
    undo.push(() => {
      this.#eastEdge = eastEdge;
      for (const [location, offset] of cluster) {
        this.placements.delete(location);
        this.#occupants.delete(pointKey(plus(offset, shift)));
      }
    });
  }
}

/**
 * The offset after a number of steps along a course that runs east, bends south, runs west, and so on. Each leg is
 * longer than the last, so that a long road with no directions fills the view.
 */
function windingOffset(courseStep: number): Point {
  let [x, y, remaining] = [0, 0, courseStep];
  for (let leg = 0; remaining > 0; leg++) {
    const along = Math.min(remaining, FIRST_LEG_LENGTH + 2 * leg);
    const down = Math.min(remaining - along, BEND_LENGTH);
    x += leg % 2 ? -along : along;
    y += down;
    remaining -= along + down;
  }
  return { x, y };
}
