import { graphemesOf, unbreakablePieces } from "./breaks.js";
import { gap, type Line, type Span, slice, textOf, textWidth, widthOf } from "./line.js";

const SOFT_HYPHEN = "\u00ad";

/** The cells that a piece takes at the end of a line, where spaces are dropped and a soft hyphen is shown. */
const widthAtEnd = (piece: string) => textWidth(piece.trimEnd()) + Number(piece.endsWith(SOFT_HYPHEN));

/** Breaks text into lines of at most `width` cells. A word is split only if no line could hold it. */
export function wrap(line: Line, width: number): Line[] {
  const text = textOf(line);
  const pieces = unbreakablePieces(text).flatMap((piece) => (widthAtEnd(piece) > width ? graphemesOf(piece) : piece));
  const lines: Line[] = [];
  let [start, end, used] = [0, 0, 0];
  const endLine = () => {
    const parts = slice(line, start, start + text.slice(start, end).trimEnd().length);
    if (text[end - 1] === SOFT_HYPHEN && used < width && parts.length) parts.push({ ...parts.at(-1)!, text: "-" });
    lines.push(parts);
    [start, used] = [end, 0];
  };
  for (const piece of pieces) {
    if (used > 0 && piece.trim() && used + widthAtEnd(piece) > width) endLine();
    used += textWidth(piece);
    end += piece.length;
    if (piece.endsWith("\n")) endLine();
  }
  endLine();
  return lines;
}

/** Wraps text with a hanging indent, beside a mark such as a number. */
export function hang(mark: Line, text: Line, width: number): Line[] {
  const indent = widthOf(mark);
  return wrap(text, width - indent).map((line, index) => [...(index ? [gap(indent)] : mark), ...line]);
}

/** Puts parts side by side, and starts a new line for a part that does not fit. */
export function flow(parts: Line[], separator: Span, width: number): Line[] {
  const lines: Line[] = [];
  for (const part of parts) {
    const last = lines.at(-1);
    if (last && widthOf([...last, separator, ...part]) <= width) last.push(separator, ...part);
    else lines.push(...wrap(part, width));
  }
  return lines;
}

/** Joins blocks of lines, with an empty line between those that are not empty. */
export function stack(...blocks: Line[][]): Line[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index ? [[], ...block] : block));
}
