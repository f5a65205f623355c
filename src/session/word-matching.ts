import { foldAnswer } from "../adventure/answers.js";

// Compares what a player types with the words of a label, by the rules of the adventure's language.

export type SameWord = (one: string, other: string) => boolean;

const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const HYPHENATED_WORD = /[\p{L}\p{M}\p{N}]+(?:[-\u2010][\p{L}\p{M}\p{N}]+)*/gu;
/** Languages that write a compound as one word, or join articles and prepositions to the front of a noun. */
const JOINS_WORDS = /^(af|ar|da|de|et|fi|he|hu|is|nb|nl|nn|no|sv)(-|$)/;
/** Letters that are not an accented form of another, as they are typed on a keyboard that lacks them. */
const SPELLED_OUT: Record<string, string> = { æ: "ae", œ: "oe", þ: "th", ð: "d", ŋ: "n", ə: "e" };

const withoutAccents = (word: string) => foldAnswer(word).replace(/[æœþðŋə]/g, (letter) => SPELLED_OUT[letter]!);

/** Whether the text is in a script that puts no spaces between words. */
export const isUnspaced = (text: string) => UNSPACED_SCRIPT.test(text);

/** In lower case and normal width, with single spaces, straight apostrophes and no invisible characters. */
export function normalize(text: string, language: string): string {
  const plain = text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[’ʼ]/g, "'");
  return plain.toLocaleLowerCase(language).trim().replace(/\s+/g, " ");
}

/** The words of a normalized text, with no punctuation. An apostrophe does not end a word. */
export function wordsOf(text: string): string[] {
  return text.replaceAll("'", "").match(WORD) ?? [];
}

/**
 * Also the smaller words inside them, such as "armoire" in "l'armoire" and the words of a script that has no spaces, and
 * hyphenated words without their hyphens.
 */
export function allWordsOf(text: string, language: string): string[] {
  const segments = isUnspaced(text) ? new Intl.Segmenter([language, "en"], { granularity: "word" }).segment(text) : [];
  const inner = [...(text.match(WORD) ?? []), ...Array.from(segments, ({ segment }) => wordsOf(segment)).flat()];
  const joined = (text.match(HYPHENATED_WORD) ?? []).map((word) => wordsOf(word).join(""));
  return [...new Set([...wordsOf(text), ...inner, ...joined])];
}

/**
 * Ways to compare two normalized words, the strictest first: letter for letter; as the language searches, where Swedish
 * keeps "å" apart from "a"; and with no accents at all, for a keyboard that lacks them.
 */
export function comparisonsFor(language: string): SameWord[] {
  const collator = new Intl.Collator([language, "en"], { usage: "search", sensitivity: "base" });
  // This keeps a very long line from being folded again for every word that it is compared with.
  const mayBeSame = (one: string, other: string) => one.length <= 4 * other.length && other.length <= 4 * one.length;
  return [
    (one, other) => one === other,
    (one, other) => mayBeSame(one, other) && collator.compare(one, other) === 0,
    (one, other) => mayBeSame(one, other) && withoutAccents(one) === withoutAccents(other),
  ];
}

/** Whether a word begins with `part`. In a script that has no spaces, `part` may be anywhere in it. */
export function hasPart(word: string, part: string, same: SameWord): boolean {
  const starts = isUnspaced(part) ? word.length : 1;
  for (let start = 0; start < starts; start++) {
    // Equal words can differ in length, as "ß" and "ss" do.
    const last = Math.min(word.length, start + 2 * part.length);
    for (let end = start + Math.ceil(part.length / 2); end <= last; end++) {
      if (same(word.slice(start, end), part)) return true;
    }
  }
  return false;
}

/** Whether a word ends with a shorter one, as "Haustür" does with "Tür", in a language that joins words so. */
export function hasEnding(word: string, part: string, same: SameWord, language: string): boolean {
  if (part.length < 3 || !JOINS_WORDS.test(language)) return false;
  for (let start = Math.max(1, word.length - 2 * part.length); start < word.length; start++) {
    if (same(word.slice(start), part)) return true;
  }
  return false;
}

/** Rewrites the digits of any script as 0 to 9. Unicode keeps each script's digits together, in order from zero. */
export function asciiDigits(text: string): string {
  return text.replace(/\p{Nd}/gu, (digit) => {
    const code = digit.codePointAt(0)!;
    let value = 0;
    while (/\p{Nd}/u.test(String.fromCodePoint(code - value - 1))) value++;
    return String(value % 10);
  });
}
