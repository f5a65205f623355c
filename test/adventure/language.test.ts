import { describe, expect, it } from "vitest";
import { foldAnswer } from "../../src/adventure/answers.js";
import { adventureOf, diagnosticsOf, forkOf } from "../support/adventures.js";
import { blocks } from "../support/docs.js";

const withKeys = (keys) => forkOf([{ to: "end" }], keys);

/** Each mistake, with the text that its caret points at. */
const mistakes = (keys) =>
  diagnosticsOf(withKeys(keys)).map(({ excerpt, caret, message }) => [excerpt.slice(caret), message]);

describe("language", () => {
  it("is English unless given, and is put into its standard form", () => {
    const languages = [undefined, "PT-br", "tlh"].map((language) => adventureOf(withKeys({ language })).language);
    expect(languages).toEqual(["en", "pt-BR", "tlh"]);
  });

  it.each([
    ["fr_FR.UTF-8", 'Did you mean "fr-FR"?'],
    ["french", "BCP 47"],
    ["", "BCP 47"],
    ["fr-", "BCP 47"],
    [3, "must be a string"],
  ])("%j is a located error", (language, message) => {
    expect(mistakes({ language })).toEqual([[`${JSON.stringify(language)},`, expect.stringContaining(message)]]);
  });
});

describe("words", () => {
  it("may leave a placeholder out, and stay on one line", () => {
    const { words } = adventureOf(withKeys({ words: { "change.increase": "a notch\nof {name}" } }));
    expect(words).toEqual({ "change.increase": "a notch of {name}" });
  });

  it("load as the manual shows them", () => {
    expect(adventureOf(blocks("docs/languages.md", "json")[0]).words["story.walkOn"]).toBe("Monter");
  });

  it.each([
    ["story.walkon", "Go", '"story.walkon"', 'Did you mean "story.walkOn"?'],
    ["walkOn", "Go", '"walkOn"', 'Did you mean "story.walkOn"?'],
    ["constructor", "Go", '"constructor"', "no message called"],
    ["change.gain", "got {item}", "{item}", "no placeholder {item}. It has {name}."],
    ["story.more", "more {name}", "{name}", "It has none."],
    ["ending.moves", "{count, plural, other {# {unit}}}", "{unit}", "no placeholder {unit}"],
    ["change.gain", "{name, plural, other {x}}", "{name,", "not a number"],
    ["ending.moves", "{count, date}", "{count,", "not a date"],
    ["ending.moves", "{count, number, ::currency}", "{count,", "number style"],
    ["ending.moves", "{count, plural, once {x} other {y}}", "{count,", '"once" is not a plural form'],
    ["ending.moves", "{count, plural, one {x}}", "}", '"other"'],
    ["edit.gone", "{kind, select, room {x} other {y}}", "{kind,", 'never "room"'],
    ["change.gain", "got {name", "{name", '"}" is missing'],
    ["change.gain", "l'{name}", "l'{name}", "apostrophe"],
    ["command.undo", " , ", " , ", "at least one word"],
    ["command.undo", "'{'x'}' {x}", "{x}", "It has none."],
    ["key.yes", "yes", "yes", "one letter"],
    ["story.more", 3, "3", "must be a string"],
  ])("%s: %j is a located error", (key, text, place, message) => {
    const [[pointedAt, said], ...others] = mistakes({ words: { [key]: text } });
    expect([pointedAt.slice(0, place.length), said, others]).toEqual([place, expect.stringContaining(message), []]);
  });
});

describe("answers", () => {
  it.each([
    ["Élan", "ELAN"],
    ["e\u0301lan", "élan"],
    ["Straße", "STRASSE"],
    ["STRAẞE", "strasse"],
    ["IŞIK", "ışık"],
    ["İzmir", "izmir"],
    ["Łódź", "lodz"],
    ["ΟΔΟΣ", "οδός"],
    ["שָׁלוֹם", "שלום"],
    ["Việt", "viet"],
  ])("%s is %s", (one, other) => {
    expect(foldAnswer(one)).toBe(foldAnswer(other));
  });

  it.each([
    ["かき", "かぎ"],
    ["कल", "काल"],
    ["ไม่", "ไม้"],
    ["a b", "ab"],
  ])("%s is not %s", (one, other) => {
    expect(foldAnswer(one)).not.toBe(foldAnswer(other));
  });
});
