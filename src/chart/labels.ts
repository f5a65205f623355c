import type { Canvas } from "./canvas.js";
import type { Point } from "./grid.js";
import { type Cells, fitText, splitInHalf } from "./text-cells.js";

export interface PlaceLabel {
  name: string;
  /** The cell of the mark that it names. */
  mark: Point;
  /** A required label may cover lines, and is truncated as much as it needs to fit. */
  required: boolean;
}

const MAX_LENGTH = 30;
/** A cost measures how hard a label is to read. A label that cannot be placed for less than this is left out. */
const MAX_COST = 9;
/** The cost of covering one cell of a line. */
const LINE_COST = { unknown: 9, path: 6, trail: 7 };

/** A label's rows of text, and the cell where each row starts. */
interface PlacedLabel {
  rows: Cells[];
  starts: Point[];
}

/** Writes each label in turn at the best free position beside its mark, or leaves it out. */
export function writeLabels(canvas: Canvas, labels: PlaceLabel[]): void {
  for (const label of labels) {
    const placed = placeLabel(canvas, label);
    if (!placed) continue;
    for (const [row, start] of placed.starts.entries()) canvas.write(start, placed.rows[row]!, "label");
  }
}

function placeLabel(canvas: Canvas, { name, mark, required }: PlaceLabel): PlacedLabel | undefined {
  let best: PlacedLabel | undefined;
  let lowestCost = required ? Infinity : MAX_COST;
  for (const [rows, variantCost] of variantsOf(name, canvas, required)) {
    if (variantCost >= lowestCost) continue;
    for (const [starts, positionCost] of positionsOf(rows, mark, canvas)) {
      let cost = variantCost + positionCost;
      for (const [row, start] of starts.entries()) {
        if (cost < lowestCost) cost += rowCost(canvas, start, rows[row]!.length, mark, required);
      }
      if (cost < lowestCost) [best, lowestCost] = [{ rows, starts }, cost];
    }
  }
  return best;
}

/** The name on one line, on two, and truncated, each with its cost. */
function variantsOf(name: string, { nameStyle, width }: Canvas, required: boolean): [Cells[], number][] {
  const line = fitText(name, MAX_LENGTH, nameStyle);
  const variants: [Cells[], number][] = [[[line], line.length > 18 ? 3 : 0]];
  const halves = line.length > 7 && splitInHalf(fitText(name, MAX_LENGTH + 10, nameStyle));
  if (halves) variants.push([halves, 2.5]);
  for (const maxWidth of required ? [width, 16, 11, 7, 4] : []) {
    if (maxWidth < line.length)
      variants.push([[fitText(name, maxWidth, nameStyle)], 200 - 4 * Math.min(maxWidth, MAX_LENGTH)]);
  }
  return variants.filter(([rows]) => rows.every((row) => row.length > 0));
}

/** The positions around the mark: for each, the cell where each row would start, and its cost. */
function positionsOf(rows: Cells[], { x, y }: Point, canvas: Canvas): [Point[], number][] {
  const { width } = canvas;
  const right = x + (isParty(canvas, x + 1, y) ? 3 : 2);
  const block = (top: number, left: (length: number) => number) =>
    rows.map(({ length }, row) => ({ x: left(length), y: top + row }));
  const positions: [Point[], number][] = [];
  for (const top of rows.length > 1 ? [y, y - 1] : [y]) {
    positions.push([block(top, () => right), 0], [block(top, (length) => x - 1 - length), 1]);
  }
  for (const [top, cost] of [
    [y + 1, 0.5],
    [y - rows.length, 0.7],
  ] as const) {
    const centred = (length: number) => Math.max(0, Math.min(width - length, x - Math.floor(length / 2)));
    positions.push([block(top, centred), cost]);
    // On a grid, a name in a corner is clear only if every name takes the same corner.
    const cornerCost = top > y ? 1.2 : 3;
    for (const shift of [-1, 1, 2]) {
      const shiftedCost = cornerCost + (shift === 1 ? 0.6 : 0);
      positions.push(
        [block(top, () => x + shift), shiftedCost],
        [block(top, (length) => x + 1 - shift - length), shiftedCost + 2],
      );
    }
  }
  return positions;
}

function isParty(canvas: Canvas, x: number, y: number): boolean {
  return ["acting", "party"].includes(canvas.roleAt(x, y));
}

/** The cost of one row of a label, from what it would cover or touch. `Infinity` means that it cannot go there. */
function rowCost(canvas: Canvas, { x, y }: Point, length: number, mark: Point, required: boolean): number {
  if (!canvas.contains(x, y) || !canvas.contains(x + length - 1, y)) return Infinity;
  const isOwnMark = (column: number, row: number) =>
    row === mark.y && (column === mark.x || (column === mark.x + 1 && isParty(canvas, column, row)));
  // An ASCII line that touches a name reads as its punctuation.
  const touchingCost = canvas.ascii ? 4 : 1;
  let cost = 0;
  for (let column = x - 2; column <= x + length + 1; column++) {
    const outside = Math.max(x - column, column - (x + length - 1), 0);
    const stroke = canvas.strokeAt(column, y);
    if (canvas.isWritten(column, y)) {
      const role = canvas.roleAt(column, y);
      // Two names need two spaces between them, or they read as one.
      if (outside < 2 || role === "label") return Infinity;
      if (!isOwnMark(column, y)) cost += role !== "unknown" ? 7 : column < x ? 1.5 : 5;
    } else if (stroke) {
      if (outside === 0 && !required) return Infinity;
      cost += outside === 0 ? LINE_COST[stroke] : outside === 1 ? touchingCost : 0;
    }
    // A name that touches another mark, or another name, could be taken to belong to it.
    for (let row = y - 1; row <= y + 1; row += 2) {
      if (!canvas.isWritten(column, row) || isOwnMark(column, row)) continue;
      const neighbour = canvas.roleAt(column, row);
      if (neighbour === "label") cost += outside > 0 ? 0 : 1.8;
      else cost += (neighbour === "unknown" ? 1.5 : 7) / (1 + outside / 2);
    }
  }
  return cost;
}
