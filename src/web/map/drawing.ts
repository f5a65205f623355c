import { distance, ORIGIN, type Point, plus } from "../../chart/grid.js";
import type { MapData, MapPlace } from "../../chart/map-data.js";
import type { Camera, Size } from "./camera.js";
import { boxAround, crosses, type Label, LabelPlacer, type Segment } from "./labels.js";
import { type MarkKind, markOf } from "./marks.js";

/** A map as shapes, in pixels. */
export interface Drawing {
  lines: Record<"path" | "trail" | "untaken", Segment[]>;
  marks: { mark: MarkKind; at: Point }[];
  labels: (Label & { occupied: boolean })[];
}

const RADIUS = { place: 6, party: 10 };
/** With fewer pixels than this for a square, the ways not taken and most names are left out. */
const MIN_UNCROWDED_SCALE = 22;

export function drawMap(map: MapData, camera: Camera, size: Size, widthOf: (text: string) => number): Drawing {
  const pixels = new Map(map.places.map((place) => [place.id, camera.pixelOf(place)]));
  const pixelOf = (id: string) => pixels.get(id)!;
  const inView = ({ x, y }: Point) => x >= 0 && y >= 0 && x <= size.width && y <= size.height;
  const occupied = new Set(map.parties.map(({ place }) => place));
  const here = pixelOf(map.parties[0]!.place);
  const rankOf = ({ id }: MapPlace) => distance(pixelOf(id), here) - (occupied.has(id) ? size.width + size.height : 0);
  const places = map.places.filter(({ id }) => inView(pixelOf(id))).sort((a, b) => rankOf(a) - rankOf(b));

  const lines: Drawing["lines"] = { path: [], trail: [], untaken: [] };
  for (const { from, to, trail, clutter } of map.paths) {
    if (!clutter) lines[trail ? "trail" : "path"].push([pixelOf(from), pixelOf(to)]);
  }
  const marks: Drawing["marks"] = [];
  /** On a crowded map, a mark that would touch a more important one is left out. */
  const hasRoom = (at: Point) => marks.every((other) => distance(other.at, at) >= 10);
  const addMark = (mark: MarkKind, at: Point) => hasRoom(at) && marks.push({ mark, at }) > 0;

  for (const party of map.parties) {
    // Parties at one place stand side by side, and one that is out of view is shown at the edge.
    const { x, y } = pixelOf(party.place);
    const edge = RADIUS.party + 2;
    let at = { x: Math.max(edge, Math.min(size.width - edge, x)), y: Math.max(edge, Math.min(size.height - edge, y)) };
    const step = { x: at.x > size.width - 60 ? -17 : 17, y: 0 };
    while (marks.some((other) => distance(other.at, at) < 16)) at = plus(at, step);
    marks.push({ mark: markOf(party), at });
  }
  const marked = places.filter(
    ({ id, items }) => occupied.has(id) || addMark(items.length > 0 ? "items" : "place", pixelOf(id)),
  );
  const isCrowded = camera.scale < MIN_UNCROWDED_SCALE;
  const walked = [...lines.path, ...lines.trail];
  const isClear = (at: Point) => hasRoom(at) && !walked.some((line) => crosses(line, boxAround(at, 10)));
  for (const { id, untaken } of isCrowded ? [] : marked) {
    const length = Math.max(24, Math.min(camera.scale * 0.4, 40));
    const toward = (heading: Point, pixels: number) =>
      plus(pixelOf(id), heading, pixels / (distance(heading, ORIGIN) || 1));
    for (const { headings } of untaken) {
      // A way not taken turns aside from a path, or from another mark, that lies where it would go.
      const heading = headings.find((heading) => isClear(toward(heading, length))) ?? headings[0]!;
      if (addMark("untaken", toward(heading, length))) lines.untaken.push([pixelOf(id), toward(heading, length - 7)]);
    }
  }

  const placer = new LabelPlacer(size, Object.values(lines).flat(), widthOf);
  for (const [index, { at }] of marks.entries())
    placer.reserve(at, RADIUS[index < map.parties.length ? "party" : "place"]);
  const named = isCrowded ? marked.filter((place) => occupied.has(place.id) || place === map.places[0]) : marked;
  const labels = named.flatMap(({ id, name }) => {
    const label = name && placer.place(name, pixelOf(id), RADIUS[occupied.has(id) ? "party" : "place"]);
    return label ? { ...label, occupied: occupied.has(id) } : [];
  });
  return { lines, marks, labels };
}
