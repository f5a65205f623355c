import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { jsonSchemaText } from "../../src/adventure/json-schema.js";
import { Game } from "../../src/engine/game.js";
import { adventureOf, diagnosticsOf, fixture, forkOf, played } from "../support/adventures.js";
import { forSeeds, generateAdventure, randomness, wander } from "../support/generate.js";

const way = (keys) => forkOf([{ label: "Go", to: "end", ...keys }]);

describe("loading", () => {
  it("reports every mistake at once, each at its line and column", () => {
    const text = `{
  "title": "Faults", "start": "gaet",
  "vars": { "gold": { "start": 1, "max": "5" } },
  "locations": {
    "gate": { "txet": "Hello", "fork": [
      { "label": "On", "to": "inn", "if": "\\"x\\" == 'x' and glod > 1" }
    ] },
    "inn": { "ending": "Win" },
    "inn": { "ending": "Win" }
  }
}`;
    const found = diagnosticsOf(text);
    expect(found.map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual([
      '2:31 Unknown location "gaet". Did you mean "gate"?',
      '3:42 "max" must be a number, not the string "5". Write 5 without quotes.',
      '5:15 Unknown key "txet". Did you mean "text"?',
      '6:61 Unknown variable "glod". Did you mean "gold"?',
      '9:5 "inn" is defined twice here. Rename or remove one of them.',
      '9:24 "ending" must be "win", "loss" or "neutral", not the string "Win". Did you mean "win"?',
    ]);
    expect(found[4]).toMatchObject({ file: "adventure.json", excerpt: '"inn": { "ending": "Win" }' });
  });

  it("points to the object that a missing brace left open", () => {
    const text = '{\n  "locations": {\n    "a": { "next": "b",\n    "b": { "ending": "win" }\n  }\n}';
    expect(diagnosticsOf(text)).toMatchObject([{ line: 3, column: 10, message: expect.stringContaining("closing }") }]);
  });

  it("does not also report a misspelt key as missing", () => {
    expect(
      diagnosticsOf({ titel: "T", start: "a", locations: { a: { edning: "win" } } }).map(({ message }) => message),
    ).toEqual(['Unknown key "titel". Did you mean "title"?', 'Unknown key "edning". Did you mean "ending"?']);
  });

  it.each([
    ["a newer format", { format: 2, novelty: true }, "needs a newer wayfork"],
    ["a missing key", { title: "T", locations: {} }, '"start" is missing'],
    ["a list for a file", [], "must be an object"],
    ["no kind", forkOf([{ to: "x" }], { locations: { x: {} } }), "leads nowhere"],
    ["two kinds", forkOf([{ to: "x" }], { locations: { x: { next: "end", ending: "win" } } }), "only one of them"],
    ["an empty fork", forkOf([]), "must not be empty"],
    [
      "a road that may not lead on",
      forkOf([{ to: "x" }], { locations: { x: { next: [{ if: "true", to: "end" }] } } }),
      "always leads on",
    ],
    ["a nameless way", forkOf([{ text: "Hm." }]), 'needs a "label"'],
    ["fail without a roll", way({ fail: {} }), 'needs a "roll"'],
    ["a bonus among the dice", way({ roll: { dice: "2d6+1", need: 3 } }), 'goes in "bonus"'],
    ["too many dice", way({ roll: { dice: "101d6", need: 3 } }), "100 dice of 1,000 sides"],
    ["a fraction", way({ roll: { dice: "d6", need: 2.5 } }), "whole number"],
    ["a split that does not part", way({ split: { party: "party", to: "end" } }), "somewhere other"],
    [
      "a split with a roll",
      way({ split: { party: "party", to: "here" }, roll: { dice: "d6", need: 2 } }),
      "cannot have",
    ],
    [
      "two ways with one id",
      forkOf([
        { to: "end", id: 1 },
        { to: "end", id: "1" },
      ]),
      "Two ways",
    ],
    ["an id with a space", forkOf([{ to: "end" }], { items: { "a b": {} } }), "cannot be an id"],
    ["an id that is a path", forkOf([{ to: "end" }], { id: "../x" }), "cannot be an id"],
    ["a hyphen in a variable", forkOf([{ to: "end" }], { vars: { "a-b": 1 } }), 'has no "-"'],
    ["a start out of range", forkOf([{ to: "end" }], { vars: { a: { start: 9, max: 3 } } }), "outside the range"],
    ["a number in quotes", forkOf([{ to: "end" }], { vars: { a: { start: "5", max: 9 } } }), "Write 5 without quotes"],
    [
      "an item in two parties",
      forkOf([{ to: "end" }], {
        items: { k: {} },
        parties: [
          { id: "a", items: ["k"] },
          { id: "b", items: ["k"] },
        ],
      }),
      "already with",
    ],
    [
      "17 parties",
      forkOf([{ to: "end" }], { parties: Array.from({ length: 17 }, (_, id) => ({ id })) }),
      "limit of 16 parties",
    ],
    ["curly quotes", "{ “title”: “T” }", "Curly quotes"],
    ["a raw line break", '{ "title": "a\nb" }', "\\n"],
    ["a missing comma", '{ "title": "T" "start": "a", "locations": { "a": { "ending": "win" } } }', "comma is missing"],
    ["a Markdown fence", "```json\n{}\n```", "Markdown fence"],
    ["full-width letters", forkOf([{ to: "ｅｎｄ" }]), 'Did you mean "end"'],
    ["a first value in quotes", forkOf([{ to: "end", if: "n == 5" }], { vars: { n: "5" } }), "write 5 without quotes"],
    ["a short direction", way({ direction: "N" }), 'Did you mean "north"'],
    ["a roll that is only dice", way({ roll: "2d6" }), "Its keys are dice, bonus, need and quiet"],
    ["a call with no brackets", way({ if: "true and has key" }), "has(key)"],
    ["a Twee file", ":: Start\nHello [[there]]", "wayfork import"],
    ["a Twine page", "<html><tw-storydata name='x'>", "wayfork import"],
    ["an ink file", "Hello.\n* [Go] -> END\n=== knot ===", "ink language"],
    ["an empty file", " ", "empty"],
  ])("names the cause for %s", (_name, document, message) => {
    const found = diagnosticsOf(document);
    expect(found).toHaveLength(1);
    expect(found[0].message).toContain(message);
  });

  it("takes any id, even those that JavaScript objects treat specially", async () => {
    const game = await played(
      `{ "title": "T", "start": "__proto__", "vars": { "__proto__": 1, "constructor": 2 }, "items": { "toString": {} },
         "characters": { "雪": { "skills": { "__proto__": 4 } } },
         "locations": {
           "__proto__": { "do": ["gain(toString)", "join(雪)", "__proto__ += constructor + skill(__proto__)"], "next": 12 },
           "12": { "next": "constructor" }, "constructor": { "ending": "win" } } }`,
    );
    const { location, vars, items } = game.scene();
    expect([location, JSON.stringify(vars), items]).toEqual([
      "constructor",
      '{"__proto__":7,"constructor":2}',
      ["toString"],
    ]);
  });

  it("makes missing names and the adventure's id", () => {
    const adventure = adventureOf({
      title: "Über the Hill!",
      start: "far-side",
      locations: { "far-side": { ending: "win" } },
    });
    expect([adventure.id, adventure.locations[0].name]).toEqual(["über-the-hill", "Far side"]);
  });

  it("plays the same whatever the order of an object's keys", () =>
    forSeeds(100, (seed) => {
      const document = generateAdventure(seed);
      const reversed = JSON.stringify(document, (_key, value) =>
        value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
      );
      const story = (it) => wander(new Game(adventureOf(it), seed), seed, 20).history.map(({ events }) => events);
      expect(JSON.stringify(story(reversed))).toBe(JSON.stringify(story(document)));
    }));
});

describe("a mutated adventure gives a game or diagnostics, never a crash", () => {
  const survives = (document, seed) => {
    try {
      expect(wander(new Game(adventureOf(document), seed), seed, 20).scene().location).toEqual(expect.any(String));
    } catch (error) {
      if (!error.diagnostics) throw error;
      expect(error.diagnostics.length).toBeGreaterThan(0);
      for (const { line, column } of error.diagnostics) expect(Math.min(line, column)).toBeGreaterThan(0);
      expect(error.message).not.toMatch(/(?!\n)\p{Cc}|undefined/u);
    }
  };

  it("with characters changed, in its syntax or its expressions", () =>
    forSeeds(600, (seed) => {
      const { int, pick, times } = randomness(seed);
      let text = seed % 2 ? JSON.stringify(generateAdventure(seed)) : readFileSync(fixture("sluice.json"), "utf8");
      times(1, 3, () => {
        const at = int(0, text.length);
        text =
          text.slice(0, at) +
          pick([...'{}[]"(),:-=!\\\n\u001b0 a', "", "null", "1e999", "/*"]) +
          text.slice(at + int(0, 3));
      });
      survives(text, seed);
    }));

  it("with values swapped for others", () =>
    forSeeds(600, (seed) => {
      const { pick, int } = randomness(seed);
      const odd = [
        undefined,
        null,
        true,
        -1,
        2.5,
        1e30,
        "",
        "p0",
        "g0",
        "{",
        [],
        [null],
        [[]],
        {},
        { if: 1 },
        { to: {} },
        [{}],
      ];
      survives(
        JSON.stringify(generateAdventure(seed), (key, value) =>
          key && int(0, 60) === 0 ? structuredClone(pick(odd)) : value,
        ),
        seed,
      );
    }));
});

describe("the JSON Schema", () => {
  it("describes every key", () => {
    const keys = [];
    JSON.parse(jsonSchemaText(), (key, value) => {
      if (key === "properties") keys.push(...Object.entries(value));
      return value;
    });
    expect(keys.length).toBeGreaterThan(60);
    expect(keys.filter(([, schema]) => !schema.description)).toEqual([]);
  });
});
