import { distance } from "fastest-levenshtein";
import { quote } from "./printable.js";

const MAX_WORD_LENGTH = 100;

const sorted = (word: string) => [...word].sort().join("");

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > MAX_WORD_LENGTH) return undefined;
  const typed = word.normalize("NFKC").toLowerCase();
  let best: string | undefined;
  let least = Math.min(3, Math.max(1, Math.floor(typed.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= least) continue;
    const known = candidate.toLowerCase();
    let edits = distance(typed, known);
    // Two swapped letters count as one edit.
    if (edits === 2 && sorted(typed) === sorted(known)) edits = 1;
    if (edits < least && edits < Math.max(typed.length, known.length)) [best, least] = [candidate, edits];
  }
  return best;
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const near = nearest(word, candidates);
  return near === undefined ? "" : ` Did you mean ${quote(near)}?`;
}
