import { describe, expect, it } from "vitest";
import { parseMarkup, withoutMarkup } from "../../src/adventure/markup.js";
import { diagnosticsOf, forkOf, played } from "../support/adventures.js";

const world = (text, effects = undefined) => ({
  title: "Test",
  start: "first",
  vars: { n: 7, big: 1_000_000_000, yes: true, mood: "calm", größe: 2, min: 3, small: { start: 0, min: -1, max: 4 } },
  items: { "iron-key": {}, 12: {} },
  characters: { ann: { skills: { climb: -2 } }, bo: { skills: { climb: 3 } }, cy: {} },
  parties: [{ id: "us", members: ["ann", "cy"], items: ["iron-key"] }],
  locations: { first: { do: effects, next: "2nd" }, "2nd": { text, ending: "win" } },
});

const told = async (text, effects = undefined) => (await played(world(text, effects))).scene().text;

describe("an expression", () => {
  it.each([
    ["1 + 2 * 3 - 4", "3"],
    ["10 - 3 - 2", "5"],
    ["-n / 2", "-3"],
    ["-n % 3", "-1"],
    ["n % -3", "1"],
    ["n / 0 + n % 0", "0"],
    ["-1 / 2", "0"],
    ["- -n", "7"],
    ["min(n, 2) + max(n, min)", "9"],
    ["not n == 7 or yes and false", "false"],
    ["!yes || n >= 7 && n != 8", "true"],
    ["(n < 8) == yes", "true"],
    ["mood == \"calm\" and mood != 'cross'", "true"],
    ["'a } b'", "a } b"],
    ["größe", "2"],
    ["n < 5 ? 'few' : n < 9 ? 'some' : 'many'", "some"],
    ["false or yes ? 1 : 2 + 10", "1"],
    ["(yes ? big * big * big : 0) + 1", "1000000000000000000000000001"],
    ["(big * big + 1) % 1000", "1"],
    ["big * big * big > big * big * big - 1", "true"],
    ["has(iron-key) and not has(12) and with('ann')", "true"],
    ["at(2nd) and visited(first) and not visited(2nd) and acting(us) and gathered()", "true"],
    ["skill(climb) * 10 + size()", "-18"],
    [Array(500).fill("1").join(" + "), "500"],
  ])("%.60s gives %s", async (expression, value) => {
    expect(await told(`{${expression}}`)).toEqual([value]);
  });

  it.each([
    ["n", "a number, but true or false is needed"],
    ["mood < 'x'", "a string, but a number is needed"],
    ["n == 'x'", "a string, but a number is needed"],
    ["n = 1", 'Compare with "=="'],
    ["1 < n < 9", "cannot be chained"],
    ["n > 1.5", "Numbers are whole"],
    ["mood == 'calm", "never closed"],
    ["mood == “calm”", "straight quotes"],
    ["hass(key)", 'Did you mean "has"'],
    ["has(iron-kye)", 'Did you mean "iron-key"'],
    ["has(ann)", "the id of a character"],
    ["skill(clmb) > 1", 'Did you mean "climb"'],
    ["has()", "needs an id"],
    ["constructor(x)", "Unknown function"],
    ["toString", "Unknown variable"],
    ["", "Expected a value"],
    [`${"(".repeat(65)}yes${")".repeat(65)}`, "limit of 64 levels"],
    [`${"not ".repeat(65)}yes`, "limit of 64 levels"],
  ])("%.40s is refused", (expression, message) => {
    expect(diagnosticsOf(world({ if: expression, text: "x" }))[0].message).toContain(message);
  });
});

describe("effects", () => {
  it("run in order, and clamp each assignment", async () => {
    expect(await told("{small} {big} {n}", ["small += 9", "small -= 1", "big = big * big", "n = small"])).toEqual([
      "3 1000000000 3",
    ]);
  });

  it("branch, and move items and characters", async () => {
    const effects = [
      { if: "yes", do: ["join(bo)", "leave(cy)"], else: "n = 0" },
      { if: "n > 9", do: "n = 1", else: "lose(iron-key)" },
    ];
    expect(await told("{skill(climb)} {size()} {has(iron-key)} {n}", effects)).toEqual(["3 2 false 7"]);
  });

  it.each([
    ["yes += 1", "can only be set with"],
    ["n = yes", "a number is needed"],
    ["n == 1", "An effect is an assignment"],
    ["n = 1; n = 2", 'make "do" a list'],
    ["gian(iron-key)", 'Did you mean "gain"'],
  ])("%s is refused", (effect, message) => {
    expect(diagnosticsOf(world("", effect))[0].message).toContain(message);
  });
});

describe("text", () => {
  it("nests, prints braces, and leaves out empty paragraphs", async () => {
    const text = ["{{{n}}}", { if: "yes", text: [{ if: "n > 9", text: "no", else: ["a", "b"] }] }, ""];
    expect(await told(text)).toEqual(["{7}", "a", "b"]);
  });

  it("fills in labels and locked reasons", async () => {
    const ways = [
      { label: "Pay {n}", to: "end" },
      { to: "end", if: "n > 3", locked: "Only {n}" },
    ];
    expect((await played(forkOf(ways, { vars: { n: 2 } }))).fork().ways).toEqual([
      { step: 1, label: "Pay 2", open: true },
      { step: 2, label: "End", open: false, locked: "Only 2" },
    ]);
  });

  it.each(["a { b", "a } b", "{n n}"])("refuses the stray brace in %s", (text) => {
    expect(diagnosticsOf(world(text))[0].message).toMatch(/print a brace/);
  });

  it("reads italic and bold markup", () => {
    expect(parseMarkup("a *b **c*** d")).toEqual([
      { text: "a ", italic: false, bold: false },
      { text: "b ", italic: true, bold: false },
      { text: "c", italic: true, bold: true },
      { text: " d", italic: false, bold: false },
    ]);
  });

  it.each([
    ["2 * 3 * 4", "2 * 3 * 4"],
    ["a *lone star", "a *lone star"],
    ["\\*not\\* C:\\dir", "*not* C:\\dir"],
    ["f****", "f****"],
  ])("leaves the asterisks of %s alone", (paragraph, shown) => {
    expect(withoutMarkup(paragraph)).toBe(shown);
  });
});
