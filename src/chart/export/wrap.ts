import { type Cells, cellsOf, truncate } from "../text-cells.js";

/** Breaks a text at spaces, or inside a word that is too long, into at most `maxLines` lines of `width` cells. */
export function wrapText(text: string, width: number, maxLines = Infinity): string[] {
  const cells = cellsOf(text.trim());
  const lines: Cells[] = [];
  let from = 0;
  while (cells.length - from > width && lines.length < maxLines - 1) {
    const space = cells.slice(from, from + width + 1).lastIndexOf(" ");
    let end = from + (space > 0 ? space : width);
    while (cells[end] === "") end--;
    lines.push(cells.slice(from, end));
    from = cells[end] === " " ? end + 1 : end;
  }
  lines.push(truncate(cells.slice(from), width, "…"));
  return lines.map((line) => line.join("")).filter(Boolean);
}
