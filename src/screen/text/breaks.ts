import { LineBreaker } from "linebreak";

/** Scripts without spaces between words. The Unicode algorithm leaves them to a dictionary. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{2,}/gu;
/** The spaces that French puts inside guillemets and before some signs. */
const FRENCH_SPACE = /(?<=(?:^|[\s(’'])[«‹]) +| (?=[»›](?![\p{L}\p{N}])|[%€])/gu;

/** Splits text at every place where a line may break (Unicode's UAX #14). Each piece keeps the spaces after it. */
export function unbreakablePieces(text: string): string[] {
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

export function graphemesOf(text: string): string[] {
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}
