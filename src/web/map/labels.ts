import { type Bounds, clamp, distance, minus, type Point, plus } from "../../chart/grid.js";
import type { Size } from "./camera.js";

export interface Label {
  text: string;
  /** The middle of the text. */
  at: Point;
}

export type Segment = [from: Point, to: Point];

const LINE_HEIGHT = 16;
const MAX_WIDTH = 170;
/** The least room between a name and the edge of the map. */
const INSET = 6;
/** Where a name may stand beside its mark, the best first. */
const SIDES: Point[] = [
  { x: 1, y: 0 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
  { x: 0, y: 1 },
  { x: 1, y: -1 },
  { x: 1, y: 1 },
  { x: -1, y: -1 },
  { x: -1, y: 1 },
];

export const boxAround = ({ x, y }: Point, width: number, height = width): Bounds => ({
  left: x - width / 2,
  right: x + width / 2,
  top: y - height / 2,
  bottom: y + height / 2,
});

const overlap = (a: Bounds, b: Bounds) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Whether a line passes through a box: their bounds meet, and the box has corners on both sides of it. */
export function crosses([from, to]: Segment, box: Bounds): boolean {
  const along = minus(to, from);
  if (!overlap(boxAround(plus(from, along, 0.5), Math.abs(along.x) + 1, Math.abs(along.y) + 1), box)) return false;
  const sides = [box.left, box.right].flatMap((x) =>
    [box.top, box.bottom].map((y) => along.x * (y - from.y) - along.y * (x - from.x)),
  );
  return Math.min(...sides) < 0 && Math.max(...sides) > 0;
}

/** Finds room for the names on a map. The most important must be added first. */
export class LabelPlacer {
  readonly #size: Size;
  readonly #lines: Segment[];
  readonly #widthOf: (text: string) => number;
  readonly #taken: Bounds[] = [];

  constructor(size: Size, lines: Segment[], widthOf: (text: string) => number) {
    this.#size = size;
    this.#lines = lines;
    this.#widthOf = widthOf;
  }

  /** Keeps names off a mark. */
  reserve(at: Point, radius: number): void {
    this.#taken.push(boxAround(at, 2 * radius));
  }

  /** Puts a name on the free side of its mark that the fewest lines cross. If no side is free, it is left out. */
  place(name: string, mark: Point, radius: number): Label | undefined {
    const text = this.#shorten(name);
    const width = this.#widthOf(text);
    const options = SIDES.flatMap((side) => {
      const gap = distance(side, { x: 0, y: 0 }) > 1 ? radius : radius + 3;
      const beside = plus(mark, { x: side.x * (gap + width / 2), y: side.y * (gap + LINE_HEIGHT / 2) });
      // Above or below its mark, a name can slide to stay in view.
      const reach = width / 2 + INSET + 1;
      const x = side.x ? beside.x : clamp(beside.x, reach, this.#size.width - reach);
      const at = { x, y: beside.y };
      const box = boxAround(at, width, LINE_HEIGHT);
      return this.#isFree(box) ? { at, box, crossings: this.#lines.filter((line) => crosses(line, box)).length } : [];
    });
    const [best] = options.sort((a, b) => a.crossings - b.crossings);
    if (best) this.#taken.push(boxAround(best.at, width + 10, LINE_HEIGHT));
    return best && { text, at: best.at };
  }

  #isFree(box: Bounds): boolean {
    const { width, height } = this.#size;
    const inView = Math.min(box.left, box.top, width - box.right, height - box.bottom) >= INSET;
    return inView && !this.#taken.some((other) => overlap(box, other));
  }

  #shorten(name: string): string {
    const width = this.#widthOf(name);
    if (width <= MAX_WIDTH) return name;
    const letters = [...name];
    return `${letters
      .slice(0, Math.floor((letters.length * MAX_WIDTH) / width) - 1)
      .join("")
      .trimEnd()}…`;
  }
}
