import { writeFileSync } from "node:fs";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { startSession } from "../../src/launch/start.js";
import { findAdventure } from "../../src/shelf/find.js";
import { workspace } from "../support/cli.js";
import { screen } from "../support/screen.js";

const INN = {
  title: "Inn",
  start: "hall",
  vars: {
    name: { start: "Sam", typed: true },
    wit: { start: 1, min: 0, max: 2, label: "Wit" },
    ale: { start: 1, min: 0, max: 2, label: "Ale", quiet: true },
    figs: { start: 1, min: 0, max: 9, label: "Figs", show: "pack" },
  },
  items: { lamp: { name: "Lamp", at: "hall" } },
  characters: { ann: { name: "Ann", skills: { clumsy: 2, climb: 1 } } },
  parties: [{ id: "us", members: ["ann"] }],
  locations: {
    hall: {
      text: "A low hall.",
      again: "The hall, {name}.",
      fork: [
        { label: "Sign", ask: "name", text: "Welcome, {name}." },
        { label: "Move the lamp", do: { if: "has(lamp)", do: "drop(lamp)", else: "gain(lamp)" } },
        { label: "Eat", do: ["figs -= 1", "ale += 1"], text: "Sweet." },
        { label: "Guess", roll: { dice: "1d6", need: 4, quiet: true }, text: "Maybe.", fail: { text: "Maybe." } },
        { label: "Climb", roll: { dice: "1d6", need: 4, bonus: "skill(climb) - skill(clumsy)" } },
        { label: "Trip", roll: { dice: "1d6", need: 2, bonus: "0 - skill(clumsy)" } },
        { label: "Visit the cellar", call: "cellar" },
        { label: "Leave", to: "out" },
      ],
    },
    cellar: { text: "Barrels.", next: "junction" },
    junction: { next: "stairs" },
    stairs: { return: "cellar" },
    out: { ending: "win" },
  },
};
const WINDOW = { width: 80, height: 27 };
const paste = (text) => `\x1b[200~${text}\x1b[201~`;

beforeEach(() => void vi.stubEnv("WAYFORK_HOME", workspace().home));
afterEach(() => vi.unstubAllEnvs());

const inn = (window = WINDOW) => screen(workspace().write("inn.json", INN), window);
const nameIn = (session) => session.game.scene().vars.name;

describe("a way that asks", () => {
  test("takes an answer as plain text, shows it in the journal, and can be undone", async () => {
    const { type, session } = await inn();
    expect(await type("1")).toMatch(/\n Sign › Sam +Esc cancel$/);
    expect(await type(..."*q* {2}", "enter")).toMatch(/› Sign.*\n {3}\*q\* \{2\}[\s\S]*Welcome, \*q\* \{2\}\./);
    expect(await type("j")).toMatch(/❯ Sign.*\n {3}\*q\* \{2\}/);
    await type("escape", "u");
    expect(nameIn(session)).toBe("Sam");
  });

  test("is left untaken by Esc, and keeps the value if the answer is empty", async () => {
    const { type, session } = await inn();
    await type("1", "x", "escape");
    expect(session.game.history).toHaveLength(1);
    expect(await type("/", ..."sign", "enter", " ", "enter")).toContain("Welcome, Sam.");
  });

  test.each([
    [[..."ac", "left", "b", "end", "d", "home", "delete", "right", "backspace"], "cd"],
    [[..."ab cd", "\x17", "\x01", "X", "\x05", "Y"], "Xab Y"],
    [[..."abcd", "left", "\x0b", "left", "\x15"], "c"],
    [[..."aस्त्री👍🏽", "backspace", "left", "２"], "a２स्त्री"],
  ])("is edited by %j", async (keys, answer) => {
    const { type, session } = await inn();
    await type("1", ...keys, "enter");
    expect(nameIn(session)).toBe(answer);
  });

  test("refuses an answer that is too long until it is shortened, and scrolls it", async () => {
    const { type, session } = await inn({ width: 50, height: 15 });
    expect(await type("1", paste(`${"🐈".repeat(99)}yz`), "enter")).toMatch(/at most 100 characters[\s\S]*🐈yz$/u);
    expect(await type(paste("x".repeat(100_000)))).toMatch(/at most 100 characters[\s\S]*🐈yz$/u);
    await type("backspace", "enter");
    expect(nameIn(session)).toBe(`${"🐈".repeat(99)}y`);
  });

  test.each(["a\rb", "a\x1b[2Jb", "a\u202eb"])("refuses the pasted answer %j", async (text) => {
    const { type, session, rows } = await inn();
    expect(await type("1", paste(text), "enter")).toContain("one line, with no control characters");
    expect(rows()).toHaveLength(WINDOW.height);
    expect(session.game.history).toHaveLength(1);
  });
});

test("what lies here is shown in a window of any size, and follows take, drop and undo", async () => {
  const { type, text } = await inn({ width: 50, height: 20 });
  expect(text()).toContain("Lying here: Lamp");
  expect(await type("i")).toMatch(/LYING HERE\n Lamp/);
  expect(await type("i", "2")).not.toContain("Lying here");
  expect(await type("2")).toMatch(/Put down: Lamp[\s\S]*Lying here: Lamp/);
  expect(await type("u")).not.toContain("Lying here");
});

test("gauges stand in the order declared, and a variable in the pack is listed while it is above 0", async () => {
  const { type, rows, text } = await inn();
  expect(rows()[0]).toMatch(/^ Inn +Wit ▰▱ 1\/2 {3}Ale ▰▱ 1\/2$/);
  expect(text()).toMatch(/CARRYING\n.*│ Figs ×1/);
  expect(await type("i")).toMatch(/CARRYING\n Figs ×1/);
  expect(await type("i", "3")).not.toContain("Figs ×");
  expect(await type("j")).toContain("Figs ×1");
});

test("quiet variables and rolls are not announced", async () => {
  const { type, text } = await inn();
  expect(text()).toMatch(/4 {2}Guess +│/);
  expect(await type("3")).toMatch(/Ale ▰▰ 2\/2[\s\S]*Figs -1/);
  expect(await type("4", "j")).toContain("Maybe.");
  expect(text()).not.toMatch(/Ale \+1|Rolled/);
});

test("only a skill that raises a roll is named as a help", async () => {
  expect((await inn()).text()).toMatch(/Climb +33% climb, Ann +│.*\n.*Trip +50% needs 2 on 1d6-2/);
});

test("a return that stays is described as for look, and places with no text or name get no heading or pause", async () => {
  const { type } = await inn();
  await type("7", "enter");
  const journal = await type("j");
  expect(journal).toMatch(/Barrels\..*\n.*\n HALL.*\n The hall, Sam\./);
  expect(journal).not.toMatch(/^ (JUNCTION|STAIRS)/m);
  expect(await type("j", "u")).toMatch(/A low hall\.[\s\S]*Taken back/);
});

test("--watch keeps an answer and a dropped item, and closes a prompt that is open", async () => {
  const file = workspace().write("inn.json", INN);
  const session = await startSession(findAdventure(file), { watch: true, save: false });
  const { type, text } = await screen(session, { width: 80, height: 40 });
  await type("1", ..."Jo", "enter", "2", "2", "1", "x");
  writeFileSync(file, JSON.stringify(INN).replace("A low hall.", "Mind your head, {name}."));
  await vi.waitFor(() => expect(text()).toMatch(/Mind your head, Jo\.[\s\S]*Lying here: Lamp[\s\S]*q quit$/), 10_000);
  expect(await type("v")).toContain('name = "Jo"');
});
