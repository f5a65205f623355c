import { parseMarkup } from "../../adventure/markup.js";
import { printable } from "../../adventure/printable.js";
import { cellsOf, textWidth, toAscii } from "../../chart/text-cells.js";
import { ASCII, GLYPH, type Role, UTF8 } from "./theme.js";

/** Text with one role. `bold` and `italic` are the author's markup. */
export interface Span {
  text: string;
  role: Role;
  bold?: boolean;
  italic?: boolean;
}

export type Line = Span[];

/** Ink counts this as one cell, and it is removed from Ink's output. See `TextLine`. */
export const FILLER = "\ufdd0";
/** What ASCII mode replaces. With UTF-8 that is only typographic punctuation, so letters of any script stay. */
const NOT_ASCII = UTF8 ? /[‘’“”–—…]/g : /[^\n -~]+/g;

export const forTerminal = (text: string) => (ASCII ? text.replace(NOT_ASCII, toAscii) : text);

/** All text reaches the screen through here, so none of it can hold terminal commands. */
export const span = (text: string, role: Role = "text"): Span => ({ text: forTerminal(printable(text)), role });

export const muted = (text: string) => span(text, "muted");

/** An author's paragraph, with its markup. */
export function prose(paragraph: string, role: Role = "text"): Line {
  const line: Line = [];
  for (const { text, bold, italic } of parseMarkup(paragraph)) {
    // Markup must not part a vowel sign or an accent from its letter.
    const marks = line.length ? /^[\p{M}\u0e33\u0eb3]*/u.exec(text)![0] : "";
    if (marks) line.at(-1)!.text += forTerminal(marks);
    line.push({ ...span(text.slice(marks.length), role), bold, italic });
  }
  return line;
}

export const gap = (width: number): Span => span(" ".repeat(Math.max(width, 0)));
export const DOT = muted(` ${GLYPH.dot} `);
export const keyHint = (key: string, action: string): Line => [span(key, "action"), muted(` ${action}`)];

export const textOf = (line: Line) => line.map(({ text }) => text).join("");
export const widthOf = (line: Line) => line.reduce((sum, { text }) => sum + textWidth(text), 0);
export const withRole = (line: Line, role: Role): Line => line.map((part) => ({ ...part, role }));

export function join(parts: Line[], separator: Span): Line {
  return parts.flatMap((part, index) => (index ? [separator, ...part] : part));
}

/** The part of a line between two offsets in its text. */
export function slice(line: Line, start: number, end: number): Line {
  let offset = 0;
  return line.flatMap((part) => {
    const text = part.text.slice(Math.max(start - offset, 0), Math.max(end - offset, 0));
    offset += part.text.length;
    return text ? { ...part, text } : [];
  });
}

/** Cuts a line to fit, with an ellipsis. Use it only for text that can be read in full somewhere else. */
export function truncate(line: Line, width: number): Line {
  if (widthOf(line) <= width) return line;
  let room = width - GLYPH.ellipsis.length;
  const kept: Line = [];
  for (const part of room < 1 ? [] : line) {
    const cells = cellsOf(part.text);
    if (cells.length >= room) {
      const text = cells.slice(0, cells[room] === "" ? room - 1 : room).join("");
      return [...kept, { ...part, text: text.trimEnd() + GLYPH.ellipsis }];
    }
    kept.push(part);
    room -= cells.length;
  }
  return kept;
}
