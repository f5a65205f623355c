import { cellsOf } from "../../chart/text-cells.js";
import { gap, type Line, type Span, widthOf } from "./line.js";

/** Words, runs of spaces and line breaks. A word is several spans if its style changes halfway. */
function tokensOf(text: Line): Line[] {
  const tokens: Line[] = [];
  let inWord = false;
  for (const piece of text) {
    for (const [token] of piece.text.matchAll(/\n| +|[^ \n]+/g)) {
      const isWord = !/^[ \n]/.test(token);
      if (isWord && inWord) tokens.at(-1)!.push({ ...piece, text: token });
      else tokens.push([{ ...piece, text: token }]);
      inWord = isWord;
    }
  }
  return tokens;
}

/** Breaks text into lines of at most `width` cells: between words, or inside one that no line could hold. */
export function wrap(text: Line, width: number): Line[] {
  const lines: Line[] = [[]];
  let used = 0;
  let spaces: Span | undefined;
  const newLine = () => {
    lines.push([]);
    used = 0;
  };
  const put = (piece: Span, cells: number) => {
    const line = lines.at(-1)!;
    const last = line.at(-1);
    if (last?.tone === piece.tone && last.bold === piece.bold && last.italic === piece.italic) last.text += piece.text;
    else line.push({ ...piece });
    used += cells;
  };
  const putByLetter = (piece: Span) => {
    const cells = cellsOf(piece.text);
    for (const [at, letter] of cells.entries()) {
      if (letter === "") continue;
      let size = 1;
      while (cells[at + size] === "") size++;
      if (used > 0 && used + size > width) newLine();
      put({ ...piece, text: letter }, size);
    }
  };

  for (const token of tokensOf(text)) {
    const first = token[0]!;
    if (first.text.startsWith(" ")) {
      spaces = { ...first, text: (spaces?.text ?? "") + first.text };
      continue;
    }
    const size = widthOf(token);
    const lead = spaces?.text.length ?? 0;
    const fits = used + lead + (size > width ? 2 : size) <= width;
    if (first.text === "\n" || (!fits && used > 0)) newLine();
    else if (spaces && fits) put(spaces, lead);
    spaces = undefined;
    if (first.text === "\n") continue;
    for (const piece of token) size > width ? putByLetter(piece) : put(piece, widthOf([piece]));
  }
  return lines;
}

/** Wraps text beside a mark, such as a number. */
export function hang(mark: Line, text: Line, width: number): Line[] {
  const indent = widthOf(mark);
  return wrap(text, width - indent).map((line, index) => [...(index ? [gap(indent)] : mark), ...line]);
}

/** Sets parts side by side, and starts a new line rather than break one that a line could hold. */
export function flow(parts: Line[], between: Span, width: number): Line[] {
  const lines: Line[] = [];
  for (const part of parts) {
    const last = lines.at(-1);
    if (last && widthOf([...last, between, ...part]) <= width) last.push(between, ...part);
    else lines.push(...wrap(part, width));
  }
  return lines;
}

/** Puts an empty line between the blocks that hold anything. */
export function stack(...blocks: Line[][]): Line[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index ? [[], ...block] : block));
}
