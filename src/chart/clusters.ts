import type { Adventure } from "../adventure/model.js";
import { COMPASS_OFFSETS } from "./compass.js";
import { clamp, gridDistance, minus, ORIGIN, type Point, plus, pointKey, ring, roundPoint } from "./grid.js";
import { addToGroup } from "./groups.js";
import { neighboursOf, ownWaysOf, targetsOf } from "./neighbours.js";

// A cluster is a group of locations whose squares are fixed relative to each other, by `position` or by compass
// directions. A location with neither is a cluster of one.

/** The square of each place, by place id. */
export type Cluster = Map<number, Point>;

export interface Clusters {
  /** The locations with a `position`, and those that compass directions tie to them. */
  positioned: Cluster;
  /** The cluster that holds a place. */
  of(placeId: number): Cluster;
  /** Whether a `position` or a compass direction says where a location is. */
  isAnchored(location: number): boolean;
  placeIdOf: PlaceIdOf;
  /** The 80th percentile of the lengths of paths, in squares. A view should have room for such a path. */
  longPathLength: number;
}

/** Gives a location's place id: the index of the first location with the same `position`, or else its own index. */
type PlaceIdOf = (location: number) => number;

function placeIdsOf({ locations }: Adventure): PlaceIdOf {
  const firstAtPosition = new Map<string, number>();
  const shared = new Map<number, number>();
  for (const { index, position } of locations) {
    if (!position) continue;
    const first = firstAtPosition.get(position.join());
    if (first === undefined) firstAtPosition.set(position.join(), index);
    else shared.set(index, first);
  }
  return (location) => shared.get(location) ?? location;
}

/** For each place, the places that a compass direction ties it to, in either direction. */
type CompassLinks = Map<number, { to: number; offset: Point }[]>;

const MAX_COORDINATE = 1_000_000;
const cache = new WeakMap<Adventure, Clusters>();

export function clustersOf(adventure: Adventure): Clusters {
  const clusters = cache.get(adventure) ?? findClusters(adventure);
  cache.set(adventure, clusters);
  return clusters;
}

function findClusters(adventure: Adventure): Clusters {
  const placeIdOf = placeIdsOf(adventure);
  const links = compassLinksOf(adventure, placeIdOf);
  const { wanted, longPathLength } = positionsOf(adventure, placeIdOf);
  const clusterByLocation = new Map<number, Cluster>();
  const grow = (seeds: Cluster) => {
    const cluster = growCluster(seeds, links);
    for (const location of cluster.keys()) clusterByLocation.set(location, cluster);
    return cluster;
  };
  const positioned = grow(wanted);
  // A cluster always grows from its first location, so that its shape does not depend on where it was entered.
  for (const location of links.keys()) if (!clusterByLocation.has(location)) grow(new Map([[location, ORIGIN]]));
  return {
    positioned,
    longPathLength,
    placeIdOf,
    isAnchored: (location) => clusterByLocation.has(placeIdOf(location)),
    of: (location) => clusterByLocation.get(location) ?? new Map([[location, ORIGIN]]),
  };
}

/** Scales positions to squares. Authors may use any unit, so one square is the 20th percentile of the path lengths. */
function positionsOf({ locations }: Adventure, placeIdOf: PlaceIdOf): { wanted: Cluster; longPathLength: number } {
  const given: Cluster = new Map();
  for (const { index, position } of locations) if (position) given.set(index, { x: position[0], y: position[1] });
  const lengths: number[] = [];
  for (const [index, from] of given) {
    for (const exit of neighboursOf(locations[index]!)) {
      const length = gridDistance(from, given.get(exit) ?? from);
      if (length > 0 && Number.isFinite(length)) lengths.push(length);
    }
  }
  lengths.sort((a, b) => a - b);
  const quantile = (fraction: number) => lengths[Math.floor(lengths.length * fraction)] ?? 1;
  const unit = quantile(0.2);
  const [first = ORIGIN] = given.values();
  const wanted: Cluster = new Map();
  for (const [index, point] of given) {
    if (placeIdOf(index) !== index) continue;
    const { x, y } = minus(point, first);
    wanted.set(index, {
      x: clamp(x / unit, -MAX_COORDINATE, MAX_COORDINATE),
      y: clamp(y / unit, -MAX_COORDINATE, MAX_COORDINATE),
    });
  }
  return { wanted, longPathLength: quantile(0.8) / unit };
}

function compassLinksOf({ locations }: Adventure, placeIdOf: PlaceIdOf): CompassLinks {
  const links: CompassLinks = new Map();
  const link = (from: number, to: number, offset: Point) => {
    addToGroup(links, from, { to, offset });
    addToGroup(links, to, { to: from, offset: minus(ORIGIN, offset) });
  };
  const alternatives: Parameters<typeof link>[] = [];
  for (const location of locations) {
    const from = placeIdOf(location.index);
    for (const way of ownWaysOf(location)) {
      const offset = way.direction && COMPASS_OFFSETS[way.direction];
      if (!offset) continue;
      const targets = targetsOf(way)
        .map(placeIdOf)
        .filter((to) => to !== from);
      // The last entry in a list of destinations is the usual one.
      const usual = targets.pop();
      if (usual !== undefined) link(from, usual, offset);
      for (const to of targets) alternatives.push([from, to, offset]);
    }
  }
  // The other entries may lead anywhere, so they only place what nothing else does.
  for (const [from, to, offset] of alternatives) if (!links.has(to) && !locations[to]!.position) link(from, to, offset);
  return links;
}

/**
 * Follows compass links breadth first from the seeds, so where directions disagree, the one nearest to a seed wins.
 * A place whose square is taken gets a free one close by.
 */
function growCluster(seeds: Cluster, links: CompassLinks): Cluster {
  const cluster: Cluster = new Map();
  const taken = new Set<number>();
  /** For each crowded square, the free squares around it that are still to be tried. */
  const overflow = new Map<number, { radius: number; squares: Point[] }>();
  const assignSquare = (location: number, wanted: Point, offset: Point) => {
    let square = wanted;
    if (taken.has(pointKey(square))) {
      const candidates = overflow.get(pointKey(wanted)) ?? { radius: 0, squares: [] };
      overflow.set(pointKey(wanted), candidates);
      const ahead = plus(wanted, offset);
      while (taken.has(pointKey(square))) {
        if (candidates.squares.length === 0) {
          candidates.squares = ring(wanted, ++candidates.radius).sort(
            (a, b) => gridDistance(b, ahead) - gridDistance(a, ahead),
          );
        }
        square = candidates.squares.pop()!;
      }
    }
    taken.add(pointKey(square));
    cluster.set(location, square);
  };
  for (const [location, point] of seeds) assignSquare(location, roundPoint(point), ORIGIN);
  for (const [location, square] of cluster) {
    for (const { to, offset } of links.get(location) ?? [])
      if (!cluster.has(to)) assignSquare(to, plus(square, offset), offset);
  }
  return cluster;
}
