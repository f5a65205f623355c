import { minus, type Point, plus } from "./grid.js";
import type { NameStyle } from "./text-cells.js";

/** What a cell of the map shows. `unknown` is a way not taken, and `party` is any party but the acting one. */
export type MapRole = "blank" | "path" | "trail" | "place" | "label" | "unknown" | "acting" | "party" | "ending";

export interface MapSpan {
  text: string;
  role: MapRole;
}

export type Stroke = "unknown" | "path" | "trail";

/** For each stroke, the horizontal character and then the vertical one. */
export const STRAIGHT_LINES = {
  unicode: { unknown: "╌╎", path: "─│", trail: "━┃" },
  ascii: { unknown: ".:", path: "-|", trail: "**" },
} as const;

const BRAILLE_BLANK = 0x2800;
/** The bit of each Braille dot, by row and then column. */
const BRAILLE_DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
/** A Braille line draws every nth dot. */
const DOT_SPACING = { unknown: 2, path: 2, trail: 1 };

/** A rectangle of terminal cells. Text from `write` always covers lines from `line`. */
export class Canvas {
  readonly width: number;
  readonly height: number;
  readonly ascii: boolean;
  readonly nameStyle: NameStyle;
  readonly #glyphs: string[];
  readonly #roles: MapRole[];
  readonly #written: Uint8Array;
  readonly #straight: Uint8Array;

  constructor(width: number, height: number, nameStyle: NameStyle) {
    this.width = width;
    this.height = height;
    this.ascii = nameStyle.ascii;
    this.nameStyle = nameStyle;
    this.#glyphs = Array<string>(width * height).fill(" ");
    this.#roles = Array<MapRole>(width * height).fill("blank");
    this.#written = new Uint8Array(width * height);
    this.#straight = new Uint8Array(width * height);
  }

  get empty(): boolean {
    return this.#roles.every((role) => role === "blank");
  }

  contains(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  roleAt(x: number, y: number): MapRole {
    return this.contains(x, y) ? this.#roles[y * this.width + x]! : "blank";
  }

  /** The kind of line that shows there, if any. */
  strokeAt(x: number, y: number): Stroke | undefined {
    const role = this.isWritten(x, y) ? "blank" : this.roleAt(x, y);
    return role === "unknown" || role === "path" || role === "trail" ? role : undefined;
  }

  /** Whether a mark or a label is there. */
  isWritten(x: number, y: number): boolean {
    return this.contains(x, y) && this.#written[y * this.width + x] === 1;
  }

  write({ x, y }: Point, cells: readonly string[], role: MapRole): void {
    for (const [offset, cell] of cells.entries()) {
      if (!this.contains(x + offset, y)) continue;
      const index = y * this.width + x + offset;
      this.#glyphs[index] = cell;
      this.#roles[index] = role;
      this.#written[index] = 1;
    }
  }

  /** Draws between the centres of two cells, which may lie far outside. A `dotted` line uses Braille even if it is straight. */
  line(from: Point, to: Point, stroke: Stroke, dotted = false): void {
    const delta = minus(to, from);
    const straight = (delta.x === 0 || delta.y === 0) && (this.ascii || !dotted);
    const braille = !straight && !this.ascii;
    // A Braille cell is two dots wide and four dots high.
    const count = Math.max(Math.abs(delta.x) * (braille ? 2 : 1), Math.abs(delta.y) * (braille ? 4 : 1), 1);
    const [first, last] = this.#clip(from, delta);
    for (let step = Math.ceil(first * count); step <= last * count; step++) {
      if (braille && step % DOT_SPACING[stroke] !== 0) continue;
      const exact = plus(from, delta, step / count);
      const [x, y] = [Math.round(exact.x), Math.round(exact.y)];
      const index = y * this.width + x;
      if (!this.contains(x, y) || this.#written[index]) continue;
      if (linePriority(this.#roles[index]!, this.#straight[index] === 1) > linePriority(stroke, straight)) continue;
      this.#straight[index] = Number(straight);
      const [across, down] = [exact.x - x + 0.5, exact.y - y + 0.5];
      if (straight)
        this.#glyphs[index] = STRAIGHT_LINES[this.ascii ? "ascii" : "unicode"][stroke][delta.y === 0 ? 0 : 1]!;
      else if (this.ascii) this.#glyphs[index] = asciiDiagonal(stroke, delta, down);
      else this.#addBrailleDot(index, stroke, across, down);
      this.#roles[index] = stroke;
    }
  }

  /** `across` and `down` are the position within the cell, from 0 to 1. Dots of the same stroke are kept. */
  #addBrailleDot(index: number, stroke: Stroke, across: number, down: number): void {
    const existing = this.#roles[index] === stroke ? this.#glyphs[index]!.charCodeAt(0) - BRAILLE_BLANK : 0;
    const row = Math.min(Math.floor(down * 4), 3);
    const column = Math.min(Math.floor(across * 2), 1);
    this.#glyphs[index] = String.fromCharCode(BRAILLE_BLANK + (existing | BRAILLE_DOTS[row * 2 + column]!));
  }

  /** The part of a line that can touch the canvas, as two fractions of its length. */
  #clip(from: Point, delta: Point): [number, number] {
    let [first, last] = [0, 1];
    for (const [start, length, size] of [
      [from.x, delta.x, this.width],
      [from.y, delta.y, this.height],
    ] as const) {
      if (length === 0 && (start < 0 || start >= size)) return [1, 0];
      if (length === 0) continue;
      const [enters, leaves] = [(-1 - start) / length, (size - start) / length];
      first = Math.max(first, Math.min(enters, leaves));
      last = Math.min(last, Math.max(enters, leaves));
    }
    return [first, last];
  }

  toLines(): MapSpan[][] {
    return Array.from({ length: this.height }, (_, y) => {
      const spans: MapSpan[] = [];
      for (let index = y * this.width; index < (y + 1) * this.width; index++) {
        const last = spans.at(-1);
        if (last && last.role === this.#roles[index]) last.text += this.#glyphs[index];
        else spans.push({ text: this.#glyphs[index]!, role: this.#roles[index]! });
      }
      return spans;
    });
  }
}

/** Where two lines cross, the higher priority is drawn. Straight lines win, because a gap in them is more visible. */
function linePriority(role: MapRole, straight: boolean): number {
  if (role === "blank") return 0;
  return (role === "unknown" ? 1 : role === "path" ? 2 : 3) + (straight ? 3 : 0);
}

/** `down` is how far down its cell the line passes, from 0 to 1. */
function asciiDiagonal(stroke: Stroke, delta: Point, down: number): string {
  if (stroke !== "path") return STRAIGHT_LINES.ascii[stroke][0]!;
  if (Math.abs(delta.x) < 1.5 * Math.abs(delta.y)) return delta.x * delta.y > 0 ? "\\" : "/";
  return down < 0.3 ? "'" : down < 0.7 ? "-" : "_";
}
