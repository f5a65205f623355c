import { minus, type Point, plus } from "./grid.js";

export type Role = "blank" | "path" | "trail" | "place" | "label" | "unknown" | "acting" | "party" | "ending";

export interface MapSpan {
  text: string;
  role: Role;
}

export type Stroke = "unknown" | "path" | "trail";

/** Across, then down. */
export const STRAIGHT = {
  unicode: { unknown: "╌╎", path: "─│", trail: "━┃" },
  ascii: { unknown: ".:", path: "-|", trail: "**" },
} as const;

const BRAILLE = 0x2800;
/** The bit of each Braille dot, by row and then column. */
const DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
/** One dot in so many is drawn. */
const SPACING = { unknown: 2, path: 2, trail: 1 };

/** A rectangle of terminal cells. Lines lie underneath, and whatever is written covers them. */
export class Canvas {
  readonly width: number;
  readonly height: number;
  readonly ascii: boolean;
  readonly #glyphs: string[];
  readonly #roles: Role[];
  readonly #written: Uint8Array;
  readonly #straight: Uint8Array;

  constructor(width: number, height: number, ascii: boolean) {
    this.width = width;
    this.height = height;
    this.ascii = ascii;
    this.#glyphs = Array<string>(width * height).fill(" ");
    this.#roles = Array<Role>(width * height).fill("blank");
    this.#written = new Uint8Array(width * height);
    this.#straight = new Uint8Array(width * height);
  }

  get empty(): boolean {
    return this.#roles.every((role) => role === "blank");
  }

  contains(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  roleAt(x: number, y: number): Role {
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

  write({ x, y }: Point, cells: readonly string[], role: Role): void {
    for (const [offset, cell] of cells.entries()) {
      if (!this.contains(x + offset, y)) continue;
      const at = y * this.width + x + offset;
      this.#glyphs[at] = cell;
      this.#roles[at] = role;
      this.#written[at] = 1;
    }
  }

  /** Draws between the centres of two cells, which may lie far outside. A `fine` line is dots even where it is straight. */
  line(from: Point, to: Point, stroke: Stroke, fine = false): void {
    const span = minus(to, from);
    const straight = (span.x === 0 || span.y === 0) && (this.ascii || !fine);
    const braille = !straight && !this.ascii;
    const count = Math.max(Math.abs(span.x) * (braille ? 2 : 1), Math.abs(span.y) * (braille ? 4 : 1), 1);
    const [first, last] = this.#clip(from, span);
    for (let step = Math.ceil(first * count); step <= last * count; step++) {
      if (braille && step % SPACING[stroke] !== 0) continue;
      const exact = plus(from, span, step / count);
      const [x, y] = [Math.round(exact.x), Math.round(exact.y)];
      const at = y * this.width + x;
      if (!this.contains(x, y) || this.#written[at]) continue;
      if (strength(this.#roles[at]!, this.#straight[at] === 1) > strength(stroke, straight)) continue;
      this.#straight[at] = Number(straight);
      const [across, down] = [exact.x - x + 0.5, exact.y - y + 0.5];
      if (straight) this.#glyphs[at] = STRAIGHT[this.ascii ? "ascii" : "unicode"][stroke][span.y === 0 ? 0 : 1]!;
      else if (this.ascii) this.#glyphs[at] = italic(stroke, span, down);
      else {
        const dots = this.#roles[at] === stroke ? this.#glyphs[at]!.charCodeAt(0) - BRAILLE : 0;
        const dot = DOTS[Math.min(Math.floor(down * 4), 3) * 2 + Math.min(Math.floor(across * 2), 1)]!;
        this.#glyphs[at] = String.fromCharCode(BRAILLE + (dots | dot));
      }
      this.#roles[at] = stroke;
    }
  }

  /** The part of a line, from 0 to 1, that can touch the canvas. */
  #clip(from: Point, span: Point): [number, number] {
    let [first, last] = [0, 1];
    for (const [start, length, size] of [
      [from.x, span.x, this.width],
      [from.y, span.y, this.height],
    ] as const) {
      if (length === 0 && (start < 0 || start >= size)) return [1, 0];
      if (length === 0) continue;
      const [enters, leaves] = [(-1 - start) / length, (size - start) / length];
      first = Math.max(first, Math.min(enters, leaves));
      last = Math.min(last, Math.max(enters, leaves));
    }
    return [first, last];
  }

  lines(): MapSpan[][] {
    return Array.from({ length: this.height }, (_, y) => {
      const spans: MapSpan[] = [];
      for (let at = y * this.width; at < (y + 1) * this.width; at++) {
        const last = spans.at(-1);
        if (last && last.role === this.#roles[at]) last.text += this.#glyphs[at];
        else spans.push({ text: this.#glyphs[at]!, role: this.#roles[at]! });
      }
      return spans;
    });
  }
}

/** Where two lines meet, the stronger is drawn. A gap shows more in a solid line than in a dotted one. */
function strength(role: Role, straight: boolean): number {
  if (role === "blank") return 0;
  return (role === "unknown" ? 1 : role === "path" ? 2 : 3) + (straight ? 3 : 0);
}

/** `down` is how far down its cell the line passes, from 0 to 1. */
function italic(stroke: Stroke, span: Point, down: number): string {
  if (stroke !== "path") return STRAIGHT.ascii[stroke][0]!;
  if (Math.abs(span.x) < 1.5 * Math.abs(span.y)) return span.x * span.y > 0 ? "\\" : "/";
  return down < 0.3 ? "'" : down < 0.7 ? "-" : "_";
}
