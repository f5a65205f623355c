import { describe, expect, it } from "vitest";
import { withoutMarkup } from "../../src/adventure/markup.js";
import { Game } from "../../src/engine/game.js";
import { travel } from "../../src/engine/travel.js";
import { rollHelpers } from "../../src/engine/view.js";
import { adventureOf, forkOf, played } from "../support/adventures.js";

describe("things that lie in places", () => {
  const document = forkOf([{ to: "there" }], {
    items: { lamp: { at: "here" } },
    ways: [
      { label: "Take", if: "near(lamp)", do: "gain(lamp)" },
      { label: "Drop", do: "drop(lamp)" },
      { label: "Lose", do: "lose(lamp)" },
      { label: "Summon", once: true, if: "in(dry)", do: "gain(lamp)" },
    ],
    locations: { there: { tags: ["dry"], fork: [{ to: "here" }, { to: "end" }] } },
  });

  it.each([
    ["", [], ["lamp"]],
    ["2", ["lamp"], []],
    ["4", [], ["lamp"]],
    ["1,4", [], []],
    ["2,1,4", [], ["lamp"]],
    ["2,1,4,1", [], []],
    ["1,6", ["lamp"], []],
  ])("after the route %j are held: %j, and near: %j", async (route, items, near) => {
    expect((await played(document, route)).scene()).toMatchObject({ items, near });
  });

  it("give a drop event when they are put down", async () => {
    expect((await played(document, "2,3")).latest().at(-1)).toMatchObject({ type: "drop", id: "lamp" });
  });
});

describe("shared ways", () => {
  it("follow each fork's own, and are spent everywhere", async () => {
    const document = forkOf([{ to: "there" }], {
      ways: [{ label: "Sing", once: true }, { label: "Wait" }],
      locations: { there: { fork: [{ to: "here" }, { to: "end" }] } },
    });
    const steps = async (route) => (await played(document, route)).fork().ways.map(({ step }) => step);
    expect([await steps(""), await steps("1"), await steps("2,1")]).toEqual([
      [1, 2, 3],
      [1, 2, 3, 4],
      [1, 2, 4],
    ]);
  });
});

describe("visits", () => {
  it.each([[{}], [{ to: "here" }]])("count a split once: %j", async (more) => {
    const ways = [
      { label: "{visits(here)} {here()}", split: { party: "b", to: "wait" }, ...more },
      { label: "{visits(here)} {here()}" },
    ];
    const document = forkOf(ways, {
      parties: [{ id: "a" }, { id: "b" }],
      locations: { wait: { fork: [{ to: "end", if: "false" }] } },
    });
    expect((await played(document, "1")).fork().ways).toMatchObject([{ label: "1 here" }]);
  });
});

describe("triggers that continue", () => {
  it("let later ones fire, unless they sent the party somewhere", async () => {
    const triggers = [
      { if: "true", do: "clock += 1", continue: true },
      { if: "clock == 2", to: "here", continue: true },
      { if: "true", do: "n += 1" },
      { if: "true", do: "n += 100" },
    ];
    const game = await played(forkOf([{ label: "Wait" }], { vars: { clock: 0, n: 0 }, triggers }), "1,1,1");
    expect(game.scene().vars).toEqual({ clock: 3, n: 2 });
  });
});

describe("an answer", () => {
  const asking = (text, more = {}) =>
    forkOf([{ label: "Say", ask: "word", text, ...more }], { vars: { word: { start: "Sam", typed: true } } });
  const answered = async (text, answer) => (await played(asking(text), `1=${encodeURIComponent(answer)}`)).scene();

  it("is trimmed, and an empty one changes nothing", async () => {
    expect([(await answered("", "  Ann Lee ")).vars.word, (await answered("", "  ")).vars.word]).toEqual([
      "Ann Lee",
      "Sam",
    ]);
  });

  it.each(["{word}", "*a* **b**", "a\\", "\\*", "\\\\*x\\\\", "*", "}{"])(
    "%s stays text inside the author's markup",
    async (answer) => {
      const [paragraph] = (await answered("*{word}*, \\\\**{word}** {word}{word} {word == '' ? 'x' : word}", answer))
        .text;
      expect(withoutMarkup(paragraph)).toBe(`${answer}, \\${answer} ${answer}${answer} ${answer}`);
    },
  );

  it.each([
    ["Sésame", "SESAME", true],
    ["straße", "STRASSE", true],
    ["Łódź", "lodz", true],
    ["it’s", "IT'S", true],
    ["ΟΔΟΣ", "οδός", true],
    ["sesame", "sesame!", false],
    ["かき", "がき", false],
    ["กิน", "กน", false],
  ])("compared with %s, %s gives %s", async (expected, answer, equal) => {
    expect((await answered(`{word == "${expected}"}`, answer)).text).toEqual([String(equal)]);
  });

  it("is stored before the roll", async () => {
    const document = asking("", { roll: { dice: "d2", need: 5, bonus: "word == 'please' ? 9 : 0" }, to: "end" });
    expect([(await played(document, "1=please")).route, (await played(document, "1=no")).route]).toEqual([
      "1=please:pass",
      "1=no:fail",
    ]);
  });

  it.each([
    ["x".repeat(101), "at most 100"],
    ["a\u001b[2J", "control"],
    ["a\nb", "one line"],
    [7, "is a string"],
  ])("from a chooser is refused: %j", async (answer, message) => {
    const game = new Game(adventureOf(asking("")), 1);
    await expect(
      travel(game, { chooserFor: () => ({ choose: ({ ways }) => ({ ...ways[0], answer }) }) }),
    ).rejects.toThrow(message);
    expect(game.history).toHaveLength(1);
  });

  it("may have 100 characters of any script", async () => {
    expect((await answered("", "🜁".repeat(100))).vars.word).toBe("🜁".repeat(100));
  });
});

describe("the skill that helps a roll", () => {
  it.each([
    ["skill(climb)", ["climb"]],
    ["0 - skill(clumsy)", []],
    ["-skill(clumsy) + skill(climb) / 2", ["climb"]],
    ["skill(clumsy) * -2", []],
    ["0 - (1 - skill(climb))", ["climb"]],
    ["good()", ["climb"]],
    ["skill(clumsy) > 0 ? 0 : 1", []],
  ])("in %s is %j", async (bonus, skills) => {
    const more = {
      define: { "good()": "max(skill(climb), 1)" },
      characters: { ann: { skills: { climb: 2, clumsy: 3 } }, bo: { skills: { climb: 1 } } },
      parties: [{ id: "us", members: ["bo", "ann"] }],
    };
    const { adventure, location, slots } = await played(
      forkOf([{ to: "end", roll: { dice: "d6", need: 4, bonus } }], more),
    );
    const helpers = rollHelpers(adventure, location.ways[0].roll, slots);
    expect(helpers.map(({ skill, character }) => `${skill} ${character.id}`)).toEqual(
      skills.map((skill) => `${skill} ann`),
    );
  });
});
