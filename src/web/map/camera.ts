import { explorationOf } from "../../chart/exploration.js";
import { type Bounds, clamp, type Point } from "../../chart/grid.js";
import type { Game } from "../../engine/game.js";

export interface Size {
  width: number;
  height: number;
}

export interface Camera {
  /** Pixels for each square. */
  scale: number;
  /** The pan that was used, which may be less than the one asked for. */
  pan: Point;
  /** The squares in view, and one more on each side. */
  area: Bounds;
  pixelOf(square: Point): Point;
}

/** Room around the outermost places, for a name or a way not taken. */
const PADDING = { x: 56, y: 36 };
/** Names run across, so a square is drawn less high than it is wide. */
const ASPECT = 0.8;

/** Follows the acting party, or fits in all that has been seen. `pan` is in pixels. */
export function createCamera(game: Game, { width, height }: Size, pan: Point, whole: boolean): Camera {
  const exploration = explorationOf(game);
  const { left, top, right, bottom } = exploration.bounds;
  const focus = exploration.placeOf(game.party).square;
  // A map with long paths is drawn smaller.
  const closeUp = clamp(width / 5, 80, 130) / Math.min(exploration.layout.clusters.longPathLength, 4) ** 0.65;
  const fitting = Math.min(
    (width - 2 * Math.min(PADDING.x, width / 12)) / (right - left),
    (height - 2 * PADDING.y) / (bottom - top) / ASPECT,
  );
  const scale = whole && fitting > 0 ? Math.min(closeUp, fitting) : closeUp;

  /** Where the view begins on one axis, in scaled pixels. */
  const aim = (axis: "x" | "y", size: number, unit: number, first: number, last: number) => {
    const [low, high] = [first * unit - PADDING[axis], last * unit + PADDING[axis] - size];
    if (whole || high <= low) return { unit, start: (low + high) / 2, pan: 0 };
    const centred = focus[axis] * unit - size / 2;
    // Near the edge of what has been seen the party is off centre, so that half of the view is not empty.
    const following = clamp(clamp(centred, low, high), centred - size / 4, centred + size / 4);
    const used = clamp(pan[axis], Math.min(low - following, 0), Math.max(high - following, 0));
    return { unit, start: following + used, pan: used };
  };
  const [x, y] = [aim("x", width, scale, left, right), aim("y", height, scale * ASPECT, top, bottom)];
  return {
    scale,
    pan: { x: x.pan, y: y.pan },
    area: {
      left: Math.floor(x.start / x.unit) - 1,
      top: Math.floor(y.start / y.unit) - 1,
      right: Math.ceil((x.start + width) / x.unit) + 1,
      bottom: Math.ceil((y.start + height) / y.unit) + 1,
    },
    pixelOf: (square) => ({ x: Math.round(square.x * x.unit - x.start), y: Math.round(square.y * y.unit - y.start) }),
  };
}
