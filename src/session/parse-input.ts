import { directionOf } from "../adventure/directions.js";
import { withoutMarkup } from "../adventure/markup.js";
import { listWords, quote } from "../adventure/printable.js";
import { didYouMean } from "../adventure/suggest.js";
import type { Way } from "../engine/types.js";

const COMMANDS = {
  look: ["l", "look around"],
  inventory: ["i", "inv", "party"],
  map: ["m"],
  journal: ["j"],
  hint: ["h"],
  undo: [],
  vars: ["variables"],
  help: ["?"],
  quit: ["q"],
} as const;

export type PlayerCommand = keyof typeof COMMANDS;

export type ParsedInput =
  { kind: "way"; way: Way } | { kind: "command"; command: PlayerCommand } | { kind: "unclear"; message: string };

/** The first matchers are exact: by direction, by the label as written, and by all of its words. */
const EXACT_MATCHERS = 3;

/** Lower case, with no accents or punctuation. */
function wordsOf(text: string): string[] {
  const unaccented = text.normalize("NFKD").replace(/[\u0300-\u036f'’]/g, "");
  return unaccented.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** What a typed line asks for. A number counts the open ways, as they are shown. */
export function parseInput(line: string, ways: readonly Way[]): ParsedInput {
  const typed = line.trim().toLowerCase().replace(/\s+/g, " ");
  const open = ways.filter((way) => way.open);
  const unclear = (message: string): ParsedInput => ({ kind: "unclear", message });
  const range = open.length > 1 ? `a number from 1 to ${open.length}` : "1";
  const advice = open.length ? `Type ${range}, some words of a way, or "help".` : 'Type "undo" or "quit".';

  for (const [command, aliases] of Object.entries<readonly string[]>(COMMANDS)) {
    if (typed === command || aliases.includes(typed)) return { kind: "command", command: command as PlayerCommand };
  }
  if (/^[-+]?\d+[.)]?$/.test(typed.normalize("NFKC"))) {
    const way = open[Number.parseInt(typed.normalize("NFKC"), 10) - 1];
    return way ? { kind: "way", way } : unclear(`There is no way with that number. ${advice}`);
  }

  const words = wordsOf(typed);
  const rest = words.length > 1 && (words[0] === "go" || words[0] === "walk") ? words.slice(1) : words;
  const direction = directionOf(rest.join(""));
  const labels = new Map(ways.map((way) => [way, wordsOf(withoutMarkup(way.label))]));
  const hasWords = (wanted: string[], matches: (word: string, part: string) => boolean) => (way: Way) =>
    wanted.length > 0 && wanted.every((part) => labels.get(way)?.some((word) => matches(word, part)));
  const isWholeWord = (word: string, part: string) => word === part;
  // In scripts written without spaces, a match may start anywhere.
  const isPartOfWord = (word: string, part: string) =>
    /[\u0e00-\u0eff\u3040-\u9fff]/.test(part) ? word.includes(part) : word.startsWith(part);

  // From the strictest matcher to the loosest. The first that matches any way decides.
  const matchers: ((way: Way) => boolean)[] = [
    (way) => direction !== undefined && way.direction === direction,
    (way) => withoutMarkup(way.label).toLowerCase() === typed,
    (way) => words.length > 0 && labels.get(way)?.join(" ") === words.join(" "),
    ...(direction
      ? [hasWords([direction], isWholeWord)]
      : [
          hasWords(words, isWholeWord),
          hasWords(rest, isWholeWord),
          ...(/^[a-z]$/.test(typed) ? [] : [hasWords(rest, isPartOfWord)]),
        ]),
  ];
  for (const [rank, matcher] of matchers.entries()) {
    const matching = ways.filter(matcher);
    const [way, ...others] = matching.filter((candidate) => candidate.open);
    const locked = matching.find((candidate) => !candidate.open);
    // If a loose match includes a locked way, the player may have meant that one.
    if (way && others.length === 0 && (!locked || rank < EXACT_MATCHERS)) return { kind: "way", way };
    if (way) {
      const names = [way, ...others].map(
        (candidate) => `${open.indexOf(candidate) + 1} (${withoutMarkup(candidate.label)})`,
      );
      if (locked) names.push(`the locked way (${withoutMarkup(locked.label)})`);
      return unclear(`That could mean ${listWords(names, "or")}. Type the number.`);
    }
    if (locked)
      return unclear(`${quote(withoutMarkup(locked.label))} is not open: ${withoutMarkup(locked.locked ?? "")}`);
  }
  if (direction) return unclear(`No way leads ${direction} from here. ${advice}`);
  if (!typed) return unclear(advice);
  return unclear(`${quote(line.trim())} matches no way here.${didYouMean(typed, Object.keys(COMMANDS))} ${advice}`);
}
