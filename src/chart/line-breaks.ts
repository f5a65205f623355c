import { LineBreaker } from "linebreak";
import { graphemesOf, SINGLE_CELL_TEXT, textWidth } from "./text-cells.js";

const SOFT_HYPHEN = "\u00ad";
/** Scripts without spaces between words. The Unicode algorithm leaves them to a dictionary. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{2,}/gu;
/** The spaces that French puts inside guillemets and before some signs. */
const FRENCH_SPACE = /(?<=(?:^|[\s(’'])[«‹]) +| (?=[»›](?![\p{L}\p{N}])|[%€])/gu;

/** Splits text at every place where a line may break (Unicode's UAX #14). Each piece keeps the spaces after it. */
function unbreakablePieces(text: string): string[] {
  const ends = new Set<number>();
  const breaker = new LineBreaker(text.replace(FRENCH_SPACE, (spaces) => "\u00a0".repeat(spaces.length)));
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) ends.add(next.position);
  // An author who marks the words with zero-width spaces knows better than the dictionary.
  for (const run of text.includes("\u200b") ? [] : text.matchAll(UNSPACED)) {
    const words = new Intl.Segmenter("th", { granularity: "word" }).segment(run[0]);
    for (const { index, isWordLike } of words) if (index > 0 && isWordLike) ends.add(run.index + index);
  }
  return [...ends].sort((a, b) => a - b).map((end, at, all) => text.slice(all[at - 1] ?? 0, end));
}

/** The cells that a piece takes at the end of a line, where spaces are dropped and a soft hyphen is shown. */
const widthAtEnd = (piece: string) => textWidth(piece.trimEnd()) + Number(piece.endsWith(SOFT_HYPHEN));

export interface LineRange {
  start: number;
  end: number;
  /** The line ends at a soft hyphen, so a hyphen must be added. */
  hyphen: boolean;
}

/** Breaks text into lines of at most `width` cells. A word is split only if no line could hold it. */
export function breakLines(text: string, width: number): LineRange[] {
  if (text.length <= width && SINGLE_CELL_TEXT.test(text))
    return [{ start: 0, end: text.trimEnd().length, hyphen: false }];
  const pieces = unbreakablePieces(text).flatMap((piece) => (widthAtEnd(piece) > width ? graphemesOf(piece) : piece));
  const lines: LineRange[] = [];
  let [start, end, used] = [0, 0, 0];
  const endLine = () => {
    const hyphen = used > 0 && used < width && text[end - 1] === SOFT_HYPHEN;
    lines.push({ start, end: start + text.slice(start, end).trimEnd().length, hyphen });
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
