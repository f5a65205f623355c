import { describe, expect, it } from "vitest";
import { systemLanguage } from "../../src/messages/language.js";
import { loadTranslator } from "../../src/messages/load.js";
import { describeHint } from "../../src/session/messages.js";
import { english } from "../support/english.js";

describe("a translator", () => {
  it("gives a region its language's messages, with its own plurals", async () => {
    const endings = async (language) => (await loadTranslator({ language }))("title.saves", { count: 0 });
    expect(await Promise.all(["fr-CA", "pt", "pt-PT"].map(endings))).toEqual(["0 partie", "0 jogo", "0 jogos"]);
  });

  it.each(["ru", "zh-Hant", "tlh"])("keeps English plurals and lists for English messages in %s", async (language) => {
    const t = await loadTranslator({ language });
    expect([1, 21].map((count) => t("ending.moves", { count }))).toEqual(["1 move", "21 moves"]);
    expect(t("story.lyingHere", { names: ["a", "b", "c"] })).toBe("Lying here: a, b and c.");
  });

  it("uses the language's own plurals and lists for an author's words", async () => {
    const words = {
      "ending.moves": "{count, plural, one {# ход} few {# хода} other {# ходов}}",
      "story.lyingHere": "Здесь: {names}.",
    };
    const t = await loadTranslator({ language: "ru", words });
    expect([21, 3, 5].map((count) => t("ending.moves", { count }))).toEqual(["21 ход", "3 хода", "5 ходов"]);
    expect(t("story.lyingHere", { names: ["а", "б"] })).toBe("Здесь: а и б.");
  });

  it("keeps an author's words and values as text", async () => {
    const t = await loadTranslator({ words: { "change.gain": "<b>*{name}*</b> '{'x'}'", "story.more": "it''s" } });
    expect([t("change.gain", { name: "{name} $&" }), t("story.more")]).toEqual(["<b>*{name} $&*</b> {x}", "it's"]);
  });

  it("never rounds a chance to nothing or to certainty", () => {
    expect([0, 0.0001, 0.5833, 0.9999, 1].map(english.percent)).toEqual(["0%", "1%", "58%", "99%", "100%"]);
  });

  it("says how long ago", async () => {
    const times = [-5, 59_000, 60_000, 2 * 3_600_000, 86_400_000];
    expect(times.map(english.timeAgo)).toEqual(["just now", "just now", "1 minute ago", "2 hours ago", "1 day ago"]);
    expect((await loadTranslator({ language: "de" })).timeAgo(2 * 86_400_000)).toBe("vor 2 Tagen");
  });

  it("knows the direction and the capitals of a language", async () => {
    const direction = async (language) => (await loadTranslator({ language })).textDirection();
    const directions = await Promise.all(["ar", "he", "fa", "az-Arab", "az", "ja", "tlh"].map(direction));
    expect(directions.join()).toBe("rtl,rtl,rtl,rtl,ltr,ltr,ltr");
    expect((await loadTranslator({ language: "tr" })).upperCase("liman")).toBe("LİMAN");
  });
});

it.each([
  [{ LANG: "fr_CA.UTF-8" }, "fr-CA"],
  [{ LANG: "fr_FR.UTF-8", LC_MESSAGES: "de_DE@euro" }, "de-DE"],
  [{ LC_MESSAGES: "de_DE", LC_ALL: "ja_JP.UTF-8" }, "ja-JP"],
  [{ LANG: "ca_ES.UTF-8", LANGUAGE: "ca:es:en" }, "es"],
  [{ LANG: "C.UTF-8", LANGUAGE: "fr" }, "en"],
  [{ LANG: "ru_RU.UTF-8" }, "en"],
  [{ LANG: "?? junk" }, "en"],
])("the system's language with %j is %s", (env, language) => {
  expect(systemLanguage(env)).toBe(language);
});

it.each([
  [
    { win: "possible", luck: true, chance: 0.9991, way: { label: "Jump" } },
    ["A win is still possible, with luck. The chance is 99%.", 'Try "Jump".'],
  ],
  [
    { win: "possible", way: { label: "Speak", answer: "*friend*" } },
    ["A win is still possible.", 'Take "Speak". Answer "*friend*".'],
  ],
  [{ win: "possible", goal: "ending" }, ["An ending can be reached.", undefined]],
  [{ win: "possible", goal: "new-ending" }, ["An ending that you have not found can be reached.", undefined]],
  [
    { win: "impossible", goal: "ending", choicesBack: 2 },
    ["No ending can be reached from here.", "It was lost 2 choices back."],
  ],
])("the hint %j is worded", (hint, words) => {
  expect(describeHint(hint, english)).toEqual(words);
});
