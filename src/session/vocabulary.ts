import { DIRECTIONS, type Direction, directionOf } from "../adventure/directions.js";
import type { Translator } from "../messages/translator.js";
import { normalize, type SameWord, wordsOf } from "./word-matching.js";

// The command and direction words that a player can type: those of the adventure's language, and the English ones.

/** A command's own name and these other words for it work in every language. */
const ENGLISH_COMMANDS = {
  look: ["l", "look around"],
  inventory: ["i", "inv", "party", "status"],
  map: ["m"],
  journal: ["j"],
  hint: ["h"],
  undo: ["back"],
  vars: ["variables"],
  help: ["?"],
  quit: ["q"],
} as const;

export type PlayerCommand = keyof typeof ENGLISH_COMMANDS;

export const COMMANDS = Object.keys(ENGLISH_COMMANDS) as PlayerCommand[];

/** The word for a command that help shows. */
export const commandName = (command: PlayerCommand, t: Translator) => t.synonyms(`command.${command}`)[0]!;

/** The word for a direction that is shown beside a way. */
export const directionName = (direction: string, t: Translator) =>
  t.synonyms(`direction.${direction as Direction}`)[0]!;

const ENGLISH_KEYS: Partial<Record<Direction, string>> = {
  north: "n",
  east: "e",
  south: "s",
  west: "w",
  up: "<",
  down: ">",
};
/** The letters that are commands in every language. */
const COMMAND_LETTERS = "hijlmqtuv";

/** The key that is shown for a direction: the language's own letter if it has a free one, or else the English key. */
export function compassKey(direction: string, t: Translator): string | undefined {
  const english = ENGLISH_KEYS[direction as Direction];
  const isFreeLetter = (word: string) => /^[a-z]$/.test(word) && !COMMAND_LETTERS.includes(word);
  return english && (t.synonyms(`direction.${direction as Direction}`).find(isFreeLetter) ?? english);
}

export function directionForKey(key: string, t: Translator): Direction | undefined {
  return DIRECTIONS.find((it) => compassKey(it, t) === key) ?? DIRECTIONS.find((it) => ENGLISH_KEYS[it] === key);
}

/** `typed` is normalized. */
export function findCommand(typed: string, t: Translator, same: SameWord): PlayerCommand | undefined {
  const isTyped = (word: string) => same(normalize(word, t.language), typed);
  return (
    COMMANDS.find((command) => t.synonyms(`command.${command}`).some(isTyped)) ??
    COMMANDS.find((command) => [command, ...ENGLISH_COMMANDS[command]].some(isTyped))
  );
}

/**
 * Whether a command's word gives way to a label that has it, so that "back" takes a way called "Go back". The word that
 * help shows never does.
 */
export function yieldsToLabels(typed: string, command: PlayerCommand, t: Translator, same: SameWord): boolean {
  const isTyped = (word: string) => same(normalize(word, t.language), typed);
  const [shown = "", ...others] = t.synonyms(`command.${command}`);
  return !isTyped(shown) && !isTyped(command) && [...others, "back", "status"].some(isTyped);
}

/** The direction that some words name, alone or with a word for "go", as in "go north-west" or "北へ行く". */
export function findDirection(words: string[], t: Translator, same: SameWord): Direction | undefined {
  const runTogether = (text: string) => wordsOf(normalize(text, t.language)).join("");
  const typed = words.join("");
  const verbs = goPhrases(t).map((phrase) => phrase.join(""));
  const isTyped = (word: string) => {
    const name = runTogether(word);
    // Without its space, "go n" could be any word, so a short name must stand apart.
    const mayFollowVerb = words.length > 1 || !/^[a-z]{1,3}$/.test(name);
    const forms = mayFollowVerb ? verbs.flatMap((verb) => [verb + name, name + verb]) : [];
    return [name, ...forms].some((form) => same(form, typed));
  };
  return (
    DIRECTIONS.find((direction) => t.synonyms(`direction.${direction}`).some(isTyped)) ??
    directionOf(withoutGo(words, t, same).join(""))
  );
}

/** Takes "go", or the language's words for it, from the start of what was typed. */
export function withoutGo(words: string[], t: Translator, same: SameWord): string[] {
  const starts = (phrase: string[]) => phrase.length < words.length && phrase.every((it, at) => same(it, words[at]!));
  return words.slice(Math.max(0, ...goPhrases(t).map((phrase) => (starts(phrase) ? phrase.length : 0))));
}

function goPhrases(t: Translator): string[][] {
  return [...t.synonyms("command.go"), "go", "walk"].map((phrase) => wordsOf(normalize(phrase, t.language)));
}
