import { withoutMarkup } from "../adventure/markup.js";
import { excerpt } from "../adventure/printable.js";
import { nearest } from "../adventure/suggest.js";
import type { Way } from "../engine/types.js";
import type { Translator } from "../messages/translator.js";
import {
  COMMANDS,
  commandName,
  directionName,
  findCommand,
  findDirection,
  type PlayerCommand,
  withoutGo,
  yieldsToLabels,
} from "./vocabulary.js";
import {
  allWordsOf,
  asciiDigits,
  comparisonsFor,
  hasEnding,
  hasPart,
  isUnspaced,
  normalize,
  type SameWord,
  wordsOf,
} from "./word-matching.js";

export type { PlayerCommand };

export type ParsedInput =
  { kind: "way"; way: Way } | { kind: "command"; command: PlayerCommand } | { kind: "unclear"; message: string };

/** A way, with its label prepared for matching. */
interface Candidate {
  way: Way;
  label: string;
  words: string[];
  allWords: string[];
}

type Matcher = (candidate: Candidate, same: SameWord) => boolean;

/** What a typed line asks for. A number counts the open ways, as they are shown. */
export function parseInput(line: string, ways: readonly Way[], t: Translator): ParsedInput {
  const typed = normalize(line, t.language);
  const open = ways.filter((way) => way.open);
  const unclear = (...sentences: (string | undefined)[]): ParsedInput => ({
    kind: "unclear",
    message: t.join("sentence", [...sentences, adviceFor(open.length, t)]),
  });
  if (!typed) return unclear();
  const isNumber = /^[-+]?\p{Nd}+[.)]?$/u.test(typed);
  const numbered = isNumber && open[Number.parseInt(asciiDigits(typed), 10) - 1];
  if (numbered) return { kind: "way", way: numbered };

  const comparisons = comparisonsFor(t.language);
  const firstFound = <T>(find: (same: SameWord) => T | undefined) =>
    comparisons.reduce<T | undefined>((found, same) => found ?? find(same), undefined);
  const candidates = ways.map((way): Candidate => {
    const label = normalize(withoutMarkup(way.label), t.language);
    return { way, label, words: wordsOf(label), allWords: allWordsOf(label, t.language) };
  });
  /** The first matcher that fits any way decides, with the strictest comparison that does. */
  const match = (precision: "exact" | "loose", ...matchers: Matcher[]) => {
    for (const matcher of matchers) {
      const result = firstFound((same) => {
        const matching = candidates.filter((candidate) => matcher(candidate, same)).map(({ way }) => way);
        return decide(matching, precision, open, t);
      });
      if (result) return result;
    }
    return undefined;
  };

  const isLabel: Matcher = ({ label }) => asciiDigits(label) === asciiDigits(typed);
  if (isNumber) return match("exact", isLabel) ?? unclear(t("input.noSuchNumber"));

  const words = wordsOf(typed);
  const wholeLabel = match(
    "exact",
    isLabel,
    (candidate, same) => words.length > 0 && same(candidate.words.join(" "), words.join(" ")),
  );
  if (wholeLabel) return wholeLabel;

  // Turkish makes "ı" of the "I" in an English word.
  const inEnglish = normalize(line, "en");
  const command = firstFound((same) => findCommand(typed, t, same) ?? findCommand(inEnglish, t, same));
  const hasWords =
    (wanted: string[]): Matcher =>
    ({ allWords }, same) =>
      wanted.length > 0 && wanted.every((word) => allWords.some((other) => same(word, other)));
  if (command) {
    const way = yieldsToLabels(typed, command, t, comparisons.at(-1)!) ? match("loose", hasWords(words)) : undefined;
    return way ?? { kind: "command", command };
  }

  const rest = withoutGo(words, t, comparisons.at(-1)!);
  const hasParts: Matcher = ({ allWords }, same) =>
    rest.length > 0 && rest.every((part) => allWords.some((word) => hasPart(word, part, same)));
  // One letter would fit too much, such as the "s" of "café's".
  const isOneLetter = /^[a-z]$/.test(rest.join(""));
  const direction = firstFound((same) => findDirection(words, t, same));
  if (direction) {
    const name = directionName(direction, t);
    const nameWords = wordsOf(normalize(name, t.language));
    // The name of a direction can be another word too, as "est" is in French, so it must end the label.
    const endsWithName: Matcher = ({ label }, same) =>
      same(
        label
          .split(/[^\p{L}\p{M}]+/u)
          .filter(Boolean)
          .slice(-nameWords.length)
          .join(" "),
        nameWords.join(" "),
      );
    return (
      match("exact", ({ way }) => way.direction === direction) ??
      match(
        "loose",
        hasWords([direction]),
        endsWithName,
        isUnspaced(typed) ? hasParts : hasWords(isOneLetter ? [] : rest),
      ) ??
      unclear(t("input.noSuchDirection", { direction: name }))
    );
  }

  const hasOneLetterWord: Matcher = (candidate) => candidate.words.includes(rest[0]!);
  const hasEndings: Matcher = ({ allWords }, same) =>
    rest.length > 0 &&
    rest.every((part) => allWords.some((word) => hasPart(word, part, same) || hasEnding(word, part, same, t.language)));
  const matchers = isOneLetter ? [hasOneLetterWord] : [hasWords(words), hasWords(rest), hasParts, hasEndings];
  const found = match("loose", ...matchers);
  if (found) return found;
  const suggestion = nearest(typed, [...COMMANDS.map((it) => commandName(it, t)), ...COMMANDS]);
  return unclear(
    t("input.noMatch", { text: excerpt(line.trim()) }),
    suggestion && t("input.didYouMean", { text: suggestion }),
  );
}

function adviceFor(openWays: number, t: Translator): string {
  return openWays > 0
    ? t("input.advice", { count: openWays, helpCommand: commandName("help", t) })
    : t("input.adviceNoWays", { undoCommand: commandName("undo", t), quitCommand: commandName("quit", t) });
}

/** Takes the one open way that matches, or says why not. Returns `undefined` if no way matches. */
function decide(matching: Way[], precision: "exact" | "loose", open: Way[], t: Translator): ParsedInput | undefined {
  const [way, ...others] = matching.filter((candidate) => candidate.open);
  const locked = matching.find((candidate) => !candidate.open);
  // If a loose match includes a locked way, the player may have meant that one.
  if (way && others.length === 0 && (!locked || precision === "exact")) return { kind: "way", way };
  if (way) {
    const alternatives = [way, ...others].map((candidate) =>
      t("input.openWay", { number: open.indexOf(candidate) + 1, label: withoutMarkup(candidate.label) }),
    );
    if (locked) alternatives.push(t("input.lockedWay", { label: withoutMarkup(locked.label) }));
    return { kind: "unclear", message: t("input.ambiguous", { alternatives }) };
  }
  if (!locked) return undefined;
  const values = { label: excerpt(withoutMarkup(locked.label)), reason: withoutMarkup(locked.locked ?? "") };
  return { kind: "unclear", message: t("input.locked", values) };
}
