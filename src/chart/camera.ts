import { type Bounds, clamp, minus, ORIGIN, type Point, plus, roundPoint } from "./grid.js";

export interface MapView {
  width: number;
  height: number;
  ascii: boolean;
  /** Converts names where `ascii` is set. By default they become ASCII too. */
  convertName?: ((name: string) => string) | undefined;
  /** Cells to move the view by: a greater `x` shows more of the east, a greater `y` more of the south. */
  pan?: { x: number; y: number };
  /** Shrinks the map until all that has been seen is in view. */
  whole?: boolean;
}

/** Converts squares of the grid to cells of the terminal. */
export interface Camera {
  /** Cells per square. */
  scale: Point;
  /** The scaled point that is shown in the top left cell. */
  topLeft: Point;
  pan: Point;
}

/** With fewer cells per square than this, there is no room to draw every place and its paths. */
export const MIN_UNCROWDED_SCALE = 3;

export function cellOf({ scale, topLeft }: Pick<Camera, "scale" | "topLeft">, { x, y }: Point): Point {
  return minus(roundPoint({ x: x * scale.x, y: y * scale.y }), topLeft);
}

/** Centres on `focus`, the acting party's square, unless all of `seen` fits. Longer paths give a smaller scale. */
export function createCamera(view: MapView, seen: Bounds, focus: Point, longPathLength: number): Camera {
  const { width, height } = view;
  // Room at the edges for a name or a `?` beside the outermost places.
  const margin = { x: clamp(Math.floor(width / 7), 0, 9), y: clamp(Math.floor(height / 5), 0, 2) };
  const scale = scaleFor(view, seen, longPathLength, margin);
  const scaled = (point: Point) => cellOf({ scale, topLeft: ORIGIN }, point);
  const [first, last] = [scaled({ x: seen.left, y: seen.top }), scaled({ x: seen.right, y: seen.bottom })];
  const aimAxis = (name: "x" | "y", size: number) => {
    const [low, high] = [first[name] - margin[name], last[name] + margin[name]];
    const fits = view.whole || high - low < size;
    const centred = scaled(focus)[name] - Math.floor(size / 2);
    // Near the edge of the explored area, show the party off centre, so that half of the view is not empty.
    const maxOffCentre = Math.floor(size / 5);
    const following = clamp(clamp(centred, low, high + 1 - size), centred - maxOffCentre, centred + maxOffCentre);
    const unpanned = fits ? Math.round((low + high + 1 - size) / 2) : following;
    const wanted = Math.round(view.pan?.[name] ?? 0) || 0;
    const [minPan, maxPan] = [Math.min(low - unpanned, 0), Math.max(high + 1 - size - unpanned, 0)];
    const pan = fits ? 0 : clamp(wanted, minPan, maxPan);
    return { unpanned, pan };
  };
  const [x, y] = [aimAxis("x", width), aimAxis("y", height)];
  const pan = { x: x.pan, y: y.pan };
  return { scale, pan, topLeft: plus({ x: x.unpanned, y: y.unpanned }, pan) };
}

function scaleFor({ width, height, whole }: MapView, seen: Bounds, longPathLength: number, margin: Point): Point {
  const shrinkFactor = Math.min(longPathLength, 4) ** 0.65;
  const x = Math.max(Math.round(clamp(6 + width / 13, 8, 14) / shrinkFactor), 4);
  const y = Math.max(Math.round(clamp(1.5 + height / 10, 2, 4) / shrinkFactor + 0.2), 2);
  if (!whole) return { x, y };
  const fit = (maxScale: number, cells: number, squares: number) => {
    const exact = squares > 0 ? Math.min(maxScale, Math.max(cells, 0) / squares) : maxScale;
    // A whole number of cells keeps the squares evenly spaced.
    return exact >= 2 ? Math.floor(exact) : exact;
  };
  const fitWidth = (maxMargin: number) => fit(x, width - 1 - 2 * Math.min(margin.x, maxMargin), seen.right - seen.left);
  const [withWideMargin, withNarrowMargin] = [fitWidth(5), fitWidth(1)];
  // Use part of the margin if that keeps the places from crowding.
  const across =
    withNarrowMargin >= MIN_UNCROWDED_SCALE ? Math.max(withWideMargin, MIN_UNCROWDED_SCALE) : withWideMargin;
  const down = fit(Math.min(y, Math.ceil(across / 2)), height - 1 - 2 * Math.min(margin.y, 1), seen.bottom - seen.top);
  return { x: across, y: down < 2 ? Math.min(down, 1) : down };
}
