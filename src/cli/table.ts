import stringWidth from "string-width";
import { oneLine } from "../adventure/printable.js";

/** Lines up columns, counting wide characters as the terminal does. */
export function table(rows: string[][]): string {
  const cells = rows.map((row) => row.map(oneLine));
  const widths: number[] = [];
  for (const row of cells)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, stringWidth(cell));
  const pad = (cell: string, column: number) => cell + " ".repeat(widths[column]! - stringWidth(cell));
  return cells.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export const indent = (text: string) => text.replace(/^/gm, "  ");
