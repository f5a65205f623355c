import { LIMITS } from "./limits.js";

// The rules for what a player types at a way with `ask`.

export type AnswerProblem = "too-long" | "control-character";

/** The answer as it is stored. An empty one leaves the variable as it is. */
export function cleanAnswer(typed: string): string {
  return typed.trim().normalize("NFC");
}

export function answerProblem(typed: string): AnswerProblem | undefined {
  const answer = cleanAnswer(typed);
  if ([...answer].length > LIMITS.answer) return "too-long";
  return /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/u.test(answer) ? "control-character" : undefined;
}

export const ANSWER_PROBLEMS: Record<AnswerProblem, string> = {
  "too-long": `An answer is at most ${LIMITS.answer} characters long.`,
  "control-character": "An answer is one line, with no control characters.",
};

// Accents on Latin, Greek and Cyrillic letters, and the optional vowel marks of Hebrew and Arabic. The marks of Thai,
// Indic and Japanese writing make different letters, so they stay.
const ACCENTS = /(?<=\p{L})(?:[\u0300-\u036f]|[\u0591-\u05bd]|\u05bf|\u05c1|\u05c2|[\u064b-\u0652])+/gu;
/** Letters whose accent is a stroke, and the apostrophe that editors curl and keyboards do not. */
const PLAIN_FORMS: Record<string, string> = { ł: "l", ø: "o", đ: "d", ħ: "h", "’": "'" };

/** Two answers are equal if this makes them equal. It uses no locale, so it is the same on every machine. */
export function foldAnswer(text: string): string {
  // Going through upper case makes "ß" and "ss" one, and likewise the two forms of sigma and the Turkish "ı" and "i".
  const lower = text.toLowerCase().toUpperCase().toLowerCase();
  return lower
    .normalize("NFD")
    .replace(ACCENTS, "")
    .replace(/[łøđħ’]/g, (letter) => PLAIN_FORMS[letter]!);
}
