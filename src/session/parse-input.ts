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

/** By direction, by the label as written, and by all of its words. */
const EXACT_READINGS = 3;

/** Lower case, with no accents or punctuation. */
function wordsOf(text: string): string[] {
  const bare = text.normalize("NFKD").replace(/[\u0300-\u036f'’]/g, "");
  return bare.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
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
  const having = (wanted: string[], fits: (word: string, part: string) => boolean) => (way: Way) =>
    wanted.length > 0 && wanted.every((part) => labels.get(way)?.some((word) => fits(word, part)));
  const whole = (word: string, part: string) => word === part;
  // Scripts written without spaces have no words to begin.
  const partly = (word: string, part: string) =>
    /[\u0e00-\u0eff\u3040-\u9fff]/.test(part) ? word.includes(part) : word.startsWith(part);

  // From the surest reading to the loosest. The first that fits any way decides.
  const readings: ((way: Way) => boolean)[] = [
    (way) => direction !== undefined && way.direction === direction,
    (way) => withoutMarkup(way.label).toLowerCase() === typed,
    (way) => words.length > 0 && labels.get(way)?.join(" ") === words.join(" "),
    ...(direction
      ? [having([direction], whole)]
      : [having(words, whole), having(rest, whole), ...(/^[a-z]$/.test(typed) ? [] : [having(rest, partly)])]),
  ];
  for (const [rank, reading] of readings.entries()) {
    const fitting = ways.filter(reading);
    const [way, ...others] = fitting.filter((it) => it.open);
    const locked = fitting.find((it) => !it.open);
    // A few words that fit a locked way as well may have been meant for that one.
    if (way && others.length === 0 && (!locked || rank < EXACT_READINGS)) return { kind: "way", way };
    if (way) {
      const names = [way, ...others].map((it) => `${open.indexOf(it) + 1} (${withoutMarkup(it.label)})`);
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
