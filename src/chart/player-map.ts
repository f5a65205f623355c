import { NONE } from "../adventure/slots.js";
import type { Game } from "../engine/game.js";
import type { Translator } from "../messages/translator.js";
import { type Camera, cellOf, createCamera, type MapView, MIN_UNCROWDED_SCALE } from "./camera.js";
import { Canvas, type MapSpan } from "./canvas.js";
import { type Exploration, explorationOf, MAX_SHORT_PATH, type SeenPlace, type WalkedPath } from "./exploration.js";
import { clamp, distance, gridDistance, minus, ORIGIN, type Point, plus, ring } from "./grid.js";
import { writeLabels } from "./labels.js";
import { legendOf, markParty, marksFor, partiesOnMap } from "./marks.js";
import { drawUntakenWays, untakenWaysAt } from "./untaken-ways.js";

export type { MapView } from "./camera.js";
export type { MapRole, MapSpan } from "./canvas.js";

export interface PlayerMap {
  /** Exactly `height` lines of exactly `width` cells. */
  lines: MapSpan[][];
  /** The pan that was used, which may be less than the one asked for. */
  pan: { x: number; y: number };
  legend: MapSpan[][];
}

interface DrawContext {
  game: Game;
  exploration: Exploration;
  camera: Camera;
  canvas: Canvas;
  whole: boolean;
}

/** Draws what the player has seen. */
export function drawPlayerMap(game: Game, requested: MapView, t: Translator): PlayerMap {
  const size = (cells: number) => Math.max(Math.floor(cells), 0) || 0;
  const view = { ...requested, width: size(requested.width), height: size(requested.height) };
  const exploration = explorationOf(game);
  const focus = exploration.placeOf(game.party).square;
  const contextFor = (pan: Point): DrawContext => ({
    game,
    exploration,
    camera: createCamera({ ...view, pan }, exploration.bounds, focus, exploration.layout.clusters.longPathLength),
    canvas: new Canvas(view.width, view.height, view),
    whole: view.whole === true,
  });
  let context = contextFor(view.pan ?? ORIGIN);
  let places = drawPaths(context);
  if (
    context.canvas.empty &&
    gridDistance(context.camera.pan, ORIGIN) > 0 &&
    !places.some((place) => inView(context, place))
  ) {
    context = contextFor(panToNearest(context));
    places = drawPaths(context);
  }
  drawPlaces(context, places);
  const lines = context.canvas.toLines();
  return { lines, pan: context.camera.pan, legend: legendOf(game, lines, view, t) };
}

/** At this scale there is room only for the shape of the route and its main places. */
function isCrowded({ scale }: Camera): boolean {
  return scale.x < MIN_UNCROWDED_SCALE || scale.y < 1;
}

function inView({ camera, canvas }: DrawContext, { square }: SeenPlace): boolean {
  const { x, y } = cellOf(camera, square);
  return canvas.contains(x, y);
}

/** The pan that brings the nearest place back into an empty view. */
function panToNearest({ exploration, camera, canvas: { width, height } }: DrawContext): Point {
  let nearest = { x: Infinity, y: Infinity };
  for (const { square } of exploration.places.values()) {
    const { x, y } = cellOf(camera, square);
    const shift = { x: x - clamp(x, 1, width - 2), y: y - clamp(y, 1, height - 2) };
    if (distance(shift, ORIGIN) < distance(nearest, ORIGIN)) nearest = shift;
  }
  return plus(camera.pan, nearest);
}

/** The places in view, and those near enough for a path of theirs to cross it. */
function placesAround({ exploration, camera: { scale, topLeft }, canvas, whole }: DrawContext): SeenPlace[] {
  if (whole) return [...exploration.places.values()];
  const places: SeenPlace[] = [];
  const [top, left] = [Math.floor(topLeft.y / scale.y), Math.floor(topLeft.x / scale.x)];
  const [bottom, right] = [(topLeft.y + canvas.height) / scale.y, (topLeft.x + canvas.width) / scale.x];
  for (let y = top - MAX_SHORT_PATH; y <= bottom + MAX_SHORT_PATH; y++) {
    for (let x = left - MAX_SHORT_PATH; x <= right + MAX_SHORT_PATH; x++) {
      const place = exploration.places.get(exploration.layout.occupantOf({ x, y }) ?? NONE);
      if (place) places.push(place);
    }
  }
  return places;
}

/** Returns the places in and near the view. */
function drawPaths(context: DrawContext): SeenPlace[] {
  const { game, exploration, camera, canvas, whole } = context;
  const places = placesAround(context);
  const trail = exploration.trail();
  const paths = new Set<WalkedPath>([...exploration.longPaths, ...trail]);
  for (const place of places) for (const path of place.paths.values()) paths.add(path);
  for (const path of paths) {
    const [from, to] = [cellOf(camera, path.from.square), cellOf(camera, path.to.square)];
    if (!trail.has(path) && exploration.isClutter(path)) continue;
    canvas.line(from, to, trail.has(path) || (whole && game.status === "ending") ? "trail" : "path", isCrowded(camera));
  }
  return places;
}

/** The places in view, most important first. Marks and labels are given room in this order. */
function rankPlaces(context: DrawContext, nearby: SeenPlace[], occupied: Set<SeenPlace>): SeenPlace[] {
  const { game, exploration, camera, whole } = context;
  const [start] = exploration.places.values();
  const here = exploration.placeOf(game.party);
  const rankOf = (place: SeenPlace) => {
    if (occupied.has(place)) return place === here ? -3 : -2;
    if (whole) return place === start ? -1 : 1 / (1 + place.paths.size + place.shown.size);
    // A cell is about twice as high as it is wide.
    const { x, y } = minus(cellOf(camera, place.square), cellOf(camera, here.square));
    return Math.hypot(x, 2 * y);
  };
  return nearby.filter((place) => inView(context, place)).sort((a, b) => rankOf(a) - rankOf(b));
}

/** Returns whether there was room for the mark. On a crowded map, marks keep one cell apart. */
function markPlace({ camera, canvas }: DrawContext, { square }: SeenPlace, hasItems: boolean): boolean {
  const cell = cellOf(camera, square);
  const keepsApart = isCrowded(camera) && !(canvas.ascii && camera.scale.x >= 2);
  const needed = keepsApart ? [cell, ...ring(cell, 1)] : [cell];
  if (needed.some(({ x, y }) => canvas.isWritten(x, y))) return false;
  canvas.write(cell, [marksFor(canvas.ascii)[hasItems ? "items" : "place"]], "place");
  return true;
}

function drawPlaces(context: DrawContext, nearby: SeenPlace[]): void {
  const { game, exploration, camera, canvas, whole } = context;
  const cell = ({ square }: SeenPlace) => cellOf(camera, square);
  const parties = partiesOnMap(game).map((party) => ({ party, place: exploration.placeOf(party) }));
  const occupied = new Set(parties.map(({ place }) => place));
  const places = rankPlaces(context, nearby, occupied);

  for (const { party, place } of parties) if (inView(context, place)) markParty(canvas, game, party, cell(place));
  const items = exploration.itemsByPlace();
  const marked = places.filter((place) => occupied.has(place) || markPlace(context, place, items.has(place)));
  for (const { party, place } of parties) if (!inView(context, place)) markParty(canvas, game, party, cell(place));
  if (!isCrowded(camera) && camera.scale.y >= 2) {
    for (const place of places) drawUntakenWays(canvas, camera, untakenWaysAt(place, exploration, game.slots));
  }
  const [start] = exploration.places.values();
  const isRequired = (place: SeenPlace) => occupied.has(place) || (whole && place === start);
  writeLabels(
    canvas,
    marked.map((place) => ({ name: place.name, mark: cell(place), required: isRequired(place) })),
  );
}
