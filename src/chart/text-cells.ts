import stringWidth from "string-width";
import type { MapView } from "./camera.js";

/** A text as terminal cells. A wide character is followed by an empty string for its second cell. */
export type Cells = string[];

export type NameStyle = Pick<MapView, "ascii" | "convertName">;

/** Text in which each code unit takes one cell on every terminal. Other text is a hundred times slower to measure. */
export const SINGLE_CELL_TEXT = /^[ -~\u00b7\u00c0-\u024f\u2010-\u2027›←-↓⏎─-▱○◉★☆❯\u2800-\u28ff]*$/;
const ASCII_EQUIVALENTS: Record<string, string> = {
  "‘": "'",
  "’": "'",
  "“": '"',
  "”": '"',
  "–": "-",
  "—": "-",
  ß: "ss",
};

let segmenter: Intl.Segmenter | undefined;

/** Terminals such as tmux give each letter of a Thai or Indic cluster a cell of its own, so the wider count is used. */
function clusterWidth(cluster: string): number {
  const width = stringWidth(cluster);
  if (cluster.length === 1 || /\p{Extended_Pictographic}|\p{RI}/u.test(cluster)) return width;
  return Math.max(
    width,
    [...cluster].reduce((sum, letter) => sum + stringWidth(letter), 0),
  );
}

export function graphemesOf(text: string): string[] {
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export const textWidth = (text: string) => (SINGLE_CELL_TEXT.test(text) ? text : cellsOf(text)).length;

export function cellsOf(text: string): Cells {
  if (SINGLE_CELL_TEXT.test(text)) return [...text];
  return graphemesOf(text).flatMap((segment) => {
    const width = clusterWidth(segment);
    return width === 0 ? [] : [segment, ...Array<string>(width - 1).fill("")];
  });
}

/** Drops accents, and writes `_` for whatever else ASCII lacks. */
export function toAscii(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/[^ -~]/gu, (letter) => ASCII_EQUIVALENTS[letter] ?? "_");
}

/** A name truncated to `width` cells, and converted if `ascii` is set. */
export function fitText(name: string, width: number, { ascii, convertName = toAscii }: NameStyle): Cells {
  // Avoid segmenting all of a very long name. No character takes as many as 40 code units.
  const start = name.slice(0, 40 * width).trim();
  return truncate(cellsOf(ascii ? convertName(start) : start), width, ascii ? ".." : "…");
}

/** Cuts a text to at most `width` cells, the ellipsis included, and never through a character. */
export function truncate(cells: Cells, width: number, ellipsis: string): Cells {
  if (cells.length <= width) return cells;
  let end = Math.max(width - ellipsis.length, 0);
  while (end > 0 && (cells[end] === "" || cells[end - 1] === " ")) end--;
  return end > 0 ? [...cells.slice(0, end), ...ellipsis] : [];
}

/** Breaks a text at the space nearest to its middle. */
export function splitInHalf(cells: Cells): Cells[] | undefined {
  const offCentre = (index: number) => Math.abs(2 * index + 1 - cells.length);
  const [space] = cells
    .flatMap((cell, index) => (cell === " " ? [index] : []))
    .sort((a, b) => offCentre(a) - offCentre(b));
  return space === undefined ? undefined : [cells.slice(0, space), cells.slice(space + 1)];
}
