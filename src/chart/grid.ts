// Maps are laid out on a grid of squares, with at most one place to a square.

export interface Point {
  x: number;
  y: number;
}

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const ORIGIN: Point = { x: 0, y: 0 };
export const EMPTY_BOUNDS: Bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };

/** A number that identifies a square, for use as a key in a map or set. */
export const pointKey = ({ x, y }: Point): number => x * 2 ** 24 + y;
export const plus = (a: Point, b: Point, times = 1): Point => ({ x: a.x + b.x * times, y: a.y + b.y * times });
export const minus = (a: Point, b: Point): Point => plus(a, b, -1);
export const roundPoint = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });
export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

/** The number of moves between two squares, if a move may also be diagonal (Chebyshev distance). */
export const gridDistance = (a: Point, b: Point): number => Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y));

export function extendBounds({ left, top, right, bottom }: Bounds, { x, y }: Point): Bounds {
  return { left: Math.min(left, x), top: Math.min(top, y), right: Math.max(right, x), bottom: Math.max(bottom, y) };
}

/** The squares whose `gridDistance` is exactly `radius` from `centre`. */
export function ring(centre: Point, radius: number): Point[] {
  const squares: Point[] = [];
  for (let y = -radius; y <= radius; y++) {
    const increment = Math.abs(y) === radius ? 1 : 2 * radius;
    for (let x = radius; x >= -radius; x -= increment) squares.push(plus(centre, { x, y }));
  }
  return squares;
}

/** The squares that a straight path crosses, without its ends. */
export function squaresBetween(from: Point, to: Point): Point[] {
  const count = gridDistance(from, to);
  const delta = minus(to, from);
  return Array.from({ length: Math.max(count - 1, 0) }, (_, index) =>
    roundPoint(plus(from, delta, (index + 1) / count)),
  );
}
