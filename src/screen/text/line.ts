import { parseMarkup } from "../../adventure/markup.js";
import { printable } from "../../adventure/printable.js";
import { cellsOf, toAscii } from "../../chart/text-cells.js";
import { ASCII, BOLD, codesOf, GLYPH, ITALIC, type Tone } from "./theme.js";

export interface Span {
  text: string;
  tone: Tone;
  bold?: boolean;
  italic?: boolean;
}

export type Line = Span[];

/** Text in which every code unit is one cell on every terminal. Measuring anything else is a hundred times slower. */
export const NARROW = /^[\n -~\u00b7\u00c0-\u024f\u2010-\u2027›←-↓⏎─-▱○◉★☆❯\u2800-\u28ff]*$/;

/** All text reaches the screen through here, so none of it can drive the terminal or be of no width. */
export function span(text: string, tone: Tone = "plain"): Span {
  const drawable = (line: string) =>
    ASCII ? toAscii(line.replace(/\s/g, " ")) : NARROW.test(line) ? line : cellsOf(line).join("");
  return { text: printable(text).split("\n").map(drawable).join("\n"), tone };
}

/** An author's paragraph, with its markup. */
export function prose(paragraph: string, tone: Tone = "plain"): Line {
  return parseMarkup(paragraph).map(({ text, bold, italic }) => ({ ...span(text, tone), bold, italic }));
}

export const gap = (width: number): Span => ({ text: " ".repeat(Math.max(width, 0)), tone: "plain" });

export const DOT = span(` ${GLYPH.dot} `, "faint");

export function widthOf(line: Line): number {
  return line.reduce((sum, { text }) => sum + (NARROW.test(text) ? text : cellsOf(text)).length, 0);
}

export function joined(parts: Line[], between: Span): Line {
  return parts.flatMap((part, index) => (index ? [between, ...part] : part));
}

export function faded(line: Line): Line {
  return line.map((piece) => ({ ...piece, tone: "faint", bold: false }));
}

/** Cuts a line to fit, with an ellipsis. Only for what can be read in full somewhere else. */
export function clipped(line: Line, width: number): Line {
  if (widthOf(line) <= width) return line;
  let room = width - GLYPH.ellipsis.length;
  if (room < 1) return [];
  const kept: Line = [];
  for (const piece of line) {
    const cells = cellsOf(piece.text);
    if (cells.length >= room) {
      const text = cells.slice(0, cells[room] === "" ? room - 1 : room).join("");
      return [...kept, { ...piece, text: text.trimEnd() + GLYPH.ellipsis }];
    }
    kept.push(piece);
    room -= cells.length;
  }
  return kept;
}

/** One part at each end of a line. The left one gives way. */
export function spread(left: Line, right: Line, width: number): Line {
  if (right.length === 0) return clipped(left, width);
  const end = clipped(right, width);
  const start = clipped(left, width - widthOf(end) - 2);
  return [...start, gap(width - widthOf(start) - widthOf(end)), ...end];
}

export function toAnsi(line: Line): string {
  const styled = ({ text, tone, bold, italic }: Span) => {
    const codes = [...codesOf(tone), ...(bold && tone !== "faint" ? [BOLD] : []), ...(italic ? [ITALIC] : [])];
    return codes.length ? `${codes.map((code) => `\x1b[${code}m`).join("")}${text}\x1b[0m` : text;
  };
  return line.map(styled).join("");
}
