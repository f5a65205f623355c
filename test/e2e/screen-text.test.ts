import { describe, expect, test } from "vitest";
import { fixture } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { dividerColumns, open, start } from "../support/terminal.js";

const play = (name, options) => open(workspace(), ["play", fixture(`screen/${name}.json`)], options);

/** Opens an adventure of one fork. */
function show(hall, options) {
  const space = workspace();
  const locations = { hall: { fork: [{ label: "Go", to: "end" }], ...hall }, end: { ending: "win" } };
  return open(space, ["play", space.write("one.json", { title: "One", start: "hall", locations })], options);
}

/** The story's rows in a window with no margin, up to the first way. */
const storyLines = (terminal) => {
  const lines = terminal.lines().map((line) => line.trim());
  return lines
    .slice(
      3,
      lines.findIndex((line) => line.startsWith("❯")),
    )
    .filter(Boolean);
};

describe("no letter is lost", () => {
  test("in Thai, Hindi or Bengali", async () => {
    const terminal = await play("lost-letters");
    for (const line of ["น้ำ ทำ คำ", "स्त्री यात्री क्षत्रिय", "স্ত্রী"]) expect(terminal.text()).toContain(line);
  });

  const WORDS = ["ஸ்ரீதேவி", "శ్రీకృష్ణ", "ಸ್ತ್ರೀ", "സ്ത്രീകൾ", "ස්ත්‍රී", "ស្ត្រី", "မြန်မာ", "ນ້ຳ", "क्ष्मी🐈स्त्री"];

  test.each([41, 80])("in full rows of other scripts at %i columns", async (cols) => {
    const text = WORDS.map((word) => `${word} `.repeat(12));
    const terminal = await show({ text }, { cols, rows: 70 });
    const story = terminal
      .lines()
      .map((line) => line.split("│")[0].trim())
      .join("");
    for (const word of WORDS) expect(story.split(word.normalize("NFC")).length - 1, word).toBe(12);
  });

  test("in a way with a tag, in a name on the map, or after markup, and the divider stays straight", async () => {
    const fork = [{ label: "स्त्री यात्री", direction: "north", to: "end" }];
    const terminal = await show({ name: "क्षत्रिय", text: "**น**้ำ क*ि*", fork });
    expect(terminal.text()).toMatch(/น้ำ कि[\s\S]*स्त्री यात्री +north/);
    expect(terminal.text()).toMatch(/│.*क्षत्रिय/);
    expect(new Set(dividerColumns(terminal)).size).toBe(1);
  });
});

describe("line breaks", () => {
  test("no Japanese line begins with closing punctuation, at any width", async () => {
    const terminal = await play("wrap-japanese", { cols: 70 });
    expect(storyLines(terminal)[1]).toBe("と、少女が言った。");
    for (let cols = 22; cols < 70; cols += 2) {
      terminal.resize(cols, 24);
      await terminal.until(new RegExp(`\n ─{${cols - 2}}\n[^─]*Stay[^─]*─{${cols - 2}}\n`));
      for (const line of storyLines(terminal)) expect(line).not.toMatch(/^[、。！」]|「$/);
    }
  });

  test.each([
    [
      26,
      [
        "Le passeur insiste :",
        "« Allez, monte ! » Et",
        "alors ?",
        "Die Hafenmeisterei-",
        "gebührenverordnungs-",
        "tafel.",
      ],
      "He went north-north-",
    ],
    [
      38,
      ["Le passeur insiste : « Allez,", "monte ! » Et alors ?", "Die Hafenmeistereigebühren-", "verordnungstafel."],
      "He went north-north-east/south-",
    ],
  ])("at %i columns, French spaces hold, and hyphens and U+200B break", async (cols, first, hyphenated) => {
    const lines = storyLines(await play("wrap-hints", { cols, rows: 27 }));
    expect(lines.slice(0, first.length)).toEqual(first);
    expect(lines[first.length]).toMatch(/^นักเดินทาง.*(เก่า|เป็น)$/);
    expect(lines).toContain(hyphenated);
  });

  test("the plain prompt breaks lines by the same rules", async () => {
    const terminal = start(workspace(), ["play", fixture("screen/wrap-hints.json"), "--plain"], { cols: 24, rows: 40 });
    expect(await terminal.until("Stay")).toMatch(
      /\n« Allez, monte ! » Et\n[\s\S]*Hafenmeisterei-\n[\s\S]*\n {2}1\. Go on/,
    );
  });

  test("Thai without marks breaks between words", async () => {
    const lines = storyLines(await show({ text: "สะพาน".repeat(12) }, { cols: 24 }));
    expect(lines).toEqual(Array(3).fill("สะพาน".repeat(4)));
  });
});

test("direction isolates are dropped, in the plain prompt too", async () => {
  expect((await play("rtl")).text()).toContain("שלום abc סוף");
  expect(workspace().run(["play", fixture("screen/rtl.json")]).stdout).toContain("שלום abc סוף");
});

describe("ASCII mode", () => {
  const hall = { name: "Мост", text: "Привет, “café”… 雪" };

  test.each([{ WAYFORK_ASCII: "1" }, { TERM: "linux" }])("with %o keeps other scripts", async (env) => {
    const text = (await show(hall, { env })).text();
    expect(text).toMatch(/МОСТ[\s\S]*Привет, "café"\.\.\. 雪[\s\S]*\| +Мост/);
    expect(text).not.toMatch(/[^\p{ASCII}\p{L}]/u);
  });

  test("writes only ASCII in a locale that is not UTF-8", async () => {
    const terminal = await show(hall, { env: { LANG: "C" } });
    expect(terminal.text()).toContain('______, "cafe"... _');
    expect(terminal.output).not.toMatch(/\P{ASCII}/u);
  });
});

describe("undo shows the words that were read", () => {
  test("on the screen", async () => {
    const terminal = await play("undo-text");
    terminal.type("11u");
    expect(await terminal.until("Taken back.")).toContain("with 3 coins");
    await terminal.turn("u");
    expect(terminal.text()).toContain("with 3 coins");
    expect(terminal.output).not.toContain("4 coins");
  });

  test("in the plain prompt", async () => {
    const terminal = start(workspace(), ["play", fixture("screen/undo-text.json"), "--plain"], { rows: 80 });
    terminal.type("1\r1\rundo\rundo\rquit\r");
    await terminal.exited();
    expect(terminal.text()).toMatch(
      /Taken back\.[^=]*Time passes[^=]*Taken back\.\s+== A ==\s+You came in with 3 coins/,
    );
    expect(terminal.output).not.toContain("4 coins");
  });
});
