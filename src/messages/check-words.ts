import { type MessageFormatElement, parse, TYPE } from "@formatjs/icu-messageformat-parser";
import english from "./catalogs/en.js";
import type { MessageKey } from "./message.js";
import { PLACEHOLDERS, type Placeholder } from "./placeholders.js";

// Checks an author's wording of a message. The build puts this file in a bundle of its own, which is loaded only for an
// adventure that has `words`, so everything that it exports is a function.

export interface WordingProblem {
  message: string;
  /** Characters into the wording. */
  offset: number;
}

export function messageKeys(): MessageKey[] {
  return Object.keys(english) as MessageKey[];
}

/** Every part of a message, with those inside its branches. */
function partsOf(text: string): MessageFormatElement[] {
  const flatten = (parts: MessageFormatElement[]): MessageFormatElement[] =>
    parts.flatMap((part) => [
      part,
      ...("options" in part ? Object.values(part.options).flatMap(({ value }) => flatten(value)) : []),
    ]);
  return flatten(parse(text, { ignoreTag: true, captureLocation: true }));
}

/** The names of the placeholders in a message, in alphabetical order. */
export function placeholdersIn(text: string): string[] {
  const names = partsOf(text).flatMap((part) =>
    part.type === TYPE.literal || part.type === TYPE.pound ? [] : part.value,
  );
  return [...new Set(names)].sort();
}

/** The English text of a message and its placeholders, for an editor to show. */
export function describeMessage(key: MessageKey): string {
  const placeholders = placeholdersIn(english[key]).map((name) => {
    const type = PLACEHOLDERS[name as Placeholder];
    return `{${name}}${type === "number" ? " (a number)" : typeof type === "string" ? "" : ` (${type.join(", ")})`}`;
  });
  return `English: ${english[key]}${placeholders.length ? `\nPlaceholders: ${placeholders.join(", ")}` : ""}`;
}

/** A wording may leave placeholders out, but may use only those of the English message, each as its type allows. */
export function checkWording(key: MessageKey, text: string): WordingProblem[] {
  let parts: MessageFormatElement[];
  try {
    parts = partsOf(text);
  } catch (error) {
    return [syntaxProblem(error)];
  }
  const allowed = placeholdersIn(english[key]);
  const problems = parts.flatMap((part) => {
    const message = problemWith(part, allowed);
    return message ? [{ message, offset: part.location?.start.offset ?? 0 }] : [];
  });
  if (/^(command|direction)\./.test(key) && !/[\p{L}\p{N}]/u.test(text))
    problems.push({ message: "This needs at least one word for the player to type.", offset: 0 });
  if (/^key\.(yes|no)$/.test(key) && !/^[a-z]$/.test(text))
    problems.push({ message: "This is the key that the player presses: one letter from a to z.", offset: 0 });
  return problems;
}

function problemWith(part: MessageFormatElement, allowed: string[]): string | undefined {
  if (part.type === TYPE.pound) return undefined;
  if (part.type === TYPE.literal) {
    const hidden = allowed.find((name) => part.value.includes(`{${name}}`) || part.value.includes(`{${name},`));
    return hidden && `An apostrophe before "{" turns {${hidden}} into plain text. Write ’ or two apostrophes.`;
  }
  const name = `{${part.value}}`;
  if (!allowed.includes(part.value)) {
    const known = allowed.length ? `It has ${allowed.map((it) => `{${it}}`).join(", ")}.` : "It has none.";
    return `This message has no placeholder ${name}. ${known}`;
  }
  const type = PLACEHOLDERS[part.value as Placeholder];
  if (part.type === TYPE.date || part.type === TYPE.time) return `${name} is not a date or a time.`;
  if (part.type === TYPE.select && typeof type !== "string") {
    const unknown = Object.keys(part.options).find((option) => ![...type, "other"].includes(option));
    return unknown && `${name} is never "${unknown}". It is one of ${type.join(", ")}.`;
  }
  if (part.type !== TYPE.plural && part.type !== TYPE.number) return undefined;
  if (type !== "number") return `${name} is not a number, so it cannot be used with "plural" or "number".`;
  if (part.type === TYPE.number) return isNumberStyle(part.style) ? undefined : `${name} has an unknown number style.`;
  const unknown = Object.keys(part.options).find((option) => !/^(zero|one|two|few|many|other|=-?\d+)$/.test(option));
  return unknown && `"${unknown}" is not a plural form. Use zero, one, two, few, many, other, or a number as in =1.`;
}

function isNumberStyle(style: string | { parsedOptions: object } | null | undefined): boolean {
  if (typeof style === "string") return style === "integer" || style === "percent";
  try {
    return Boolean(new Intl.NumberFormat("en", style?.parsedOptions));
  } catch {
    return false;
  }
}

const SYNTAX_ADVICE: Record<string, string> = {
  EXPECT_ARGUMENT_CLOSING_BRACE: 'A "}" is missing.',
  MISSING_OTHER_CLAUSE: 'A "plural" or "select" needs a branch called "other".',
  INVALID_ARGUMENT_TYPE: 'After the comma comes "plural", "select", "selectordinal" or "number".',
};

/** The parser throws the name of the mistake, with its place. */
function syntaxProblem(error: unknown): WordingProblem {
  const { message, location } = error as Error & { location?: { start: { offset: number } } };
  const advice = SYNTAX_ADVICE[message] ?? "Write a placeholder as {name}, and a brace that is only text as '{'.";
  return { message: `This is not ICU message format. ${advice}`, offset: location?.start.offset ?? 0 };
}
