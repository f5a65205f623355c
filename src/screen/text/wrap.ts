import { breakLines } from "../../chart/line-breaks.js";
import { gap, type Line, type Span, slice, textOf, widthOf } from "./line.js";

/** Breaks styled text into lines of at most `width` cells. */
export function wrap(line: Line, width: number): Line[] {
  return breakLines(textOf(line), width).map(({ start, end, hyphen }) => {
    const parts = slice(line, start, end);
    return hyphen ? [...parts, { ...parts.at(-1)!, text: "-" }] : parts;
  });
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
