import fc from "fast-check";
import { renderToString } from "ink";
import { createElement } from "react";
import stringWidth from "string-width";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { fileStorage } from "../../src/disk/file-storage.js";
import { resumeSession, startSession } from "../../src/launch/start.js";
import { recordEnding } from "../../src/saves/endings.js";
import { TextLine } from "../../src/screen/components/index.js";
import { layoutOf, prose, span, textOf, wrap } from "../../src/screen/text/index.js";
import { findAdventure } from "../../src/shelf/find.js";
import { listShelf } from "../../src/shelf/shelf.js";
import { fixture, fixtureDocument } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { screen } from "../support/screen.js";

beforeEach(() => void vi.stubEnv("WAYFORK_HOME", workspace().home));
afterEach(() => vi.unstubAllEnvs());

test("wrapping loses no letter and overfills no line", () => {
  const text = fc.array(fc.constantFrom("a", "word", " ", "  ", "\n", "雪", "🐈", "👩‍👩‍👧", "é"), { size: "medium" });
  const property = fc.property(text, fc.integer({ min: 2, max: 30 }), (pieces, width) => {
    const lines = wrap(
      pieces.map((piece) => span(piece)),
      width,
    ).map(textOf);
    expect(lines.join("").replace(/\s/g, "")).toBe(pieces.join("").replace(/\s/g, ""));
    for (const line of lines) expect(stringWidth(line)).toBeLessThanOrEqual(width);
  });
  fc.assert(property, { seed: 1 });
});

test("no text can drive the terminal", () => {
  const line = [span("a\x1b[2J\x07\u009b\u202eb")];
  expect(renderToString(createElement(TextLine, { line }))).not.toMatch(/[\p{Cc}\u202e]/u);
});

test("whatever is pressed in whatever window, the frame fills it exactly", async () => {
  const moves = ["enter", "enter", "enter", "1", "2", "3", "end", "up", "down", "left", "pagedown", "escape", "escape"];
  const keys = fc.array(fc.constantFrom(...moves, ..."umijy?/nezlt"), { minLength: 40, maxLength: 40 });
  const size = fc.record({ width: fc.integer({ min: 20, max: 140 }), height: fc.integer({ min: 6, max: 40 }) });
  const adventure = fc.constantFrom("the-errand", "night-shift", fixture("sluice.json"), fixture("cell.json"));
  const property = fc.asyncProperty(adventure, size, keys, async (name, window, pressed) => {
    const { press, close } = await screen(name, window);
    for (const key of pressed) {
      const drawn = await press(key);
      expect(drawn).toHaveLength(window.height);
      // A body that was too tall would be drawn over the rule under it.
      if (window.height >= 10) expect(drawn.at(-2)).toMatch(/^ +─+┴?─+$/);
      for (const row of drawn) expect(stringWidth(row)).toBeLessThan(window.width);
    }
    close();
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test.each([
  { width: 50, height: 15 },
  { width: 80, height: 24 },
])("a player in a window of %o who only presses Enter and asks for hints is shown every paragraph", async (window) => {
  const { session, press, rows } = await screen("the-errand", window);
  const shown = new Set();
  while (!rows()[0].includes("THE END")) {
    for (const row of rows()) shown.add(row.split("│")[0].trim());
    await press("h");
    await press("enter");
  }
  const told = session.game.history.flatMap(({ events }) => events.filter(({ type }) => type === "text"));
  const lines = told.flatMap(({ text }) => wrap(prose(text), layoutOf(window.width, window.height, []).storyWidth));
  expect(lines.length).toBeGreaterThan(50);
  expect(lines.map(textOf).filter((it) => !shown.has(it))).toEqual([]);
});

test("the journal goes back through places that an edit has removed", async () => {
  const space = workspace();
  const document = fixtureDocument("sluice.json");
  const file = space.write("sluice.json", document);
  await startSession(findAdventure(file), { route: "2,1,3", save: "old" });
  document.locations.bank.fork.splice(1, 1);
  document.start = "bank";
  for (const id of ["camp", "sluice"]) delete document.locations[id];
  space.write("sluice.json", document);
  const { press, rows } = await screen(await resumeSession("old"), { width: 100, height: 30 });
  expect(rows().join("\n")).toContain("The adventure has changed");
  for (const key of ["j", "up"]) await press(key);
  expect((await press("up")).join("\n")).toContain("❯ Send Tam to the sluice");
});

test("a label that is taller than the window can be read to its end", async () => {
  const words = Array.from({ length: 150 }, (_, at) => `w${at}`);
  const fork = [{ label: words.join(" ") }, { label: "Locked", if: "false", locked: "For a reason" }];
  const file = workspace().write("long.json", { title: "Long", start: "a", locations: { a: { fork } } });
  const { press } = await screen(file, { width: 40, height: 12 });
  const seen = [...(await press("end"))];
  for (let step = 0; step < 30; step++) seen.push(...(await press("down")));
  expect(new Set(seen.join(" ").match(/\bw\d+/g))).toEqual(new Set(words));
  expect(seen.join("\n")).toContain("For a reason");
});

test("compass keys take their ways, and say so when there is none", async () => {
  const fork = [
    { label: "Climb", direction: "up", to: "b" },
    { label: "Wander", direction: "north" },
  ];
  const file = workspace().write("compass.json", {
    title: "C",
    start: "a",
    locations: { a: { fork }, b: { ending: "win" } },
  });
  const { press, session } = await screen(file, { width: 80, height: 24 });
  expect((await press("w")).join("\n")).toContain("No way leads west");
  await press("N");
  await press("<");
  expect(session.game.route).toBe("2,1");
});

test("a road with no text that only picks a destination does not wait for a key", async () => {
  const file = workspace().write("gate.json", {
    title: "Gate",
    start: "lane",
    vars: { paid: false },
    locations: {
      lane: { name: "Lane", fork: [{ label: "Go up", to: "gate" }] },
      gate: { name: "Gate", next: [{ if: "paid", to: "yard" }, { to: "gate-2" }] },
      "gate-2": { name: "Gate", text: "It is shut.", next: "yard" },
      yard: { ending: "win" },
    },
  });
  const { press, session } = await screen(file);
  expect((await press("1")).join("\n")).toContain("It is shut.");
  expect(session.game.location.id).toBe("gate-2");
});

test("a road with no text does not wait for a key before a location of its own name, even at the start", async () => {
  const file = workspace().write("die.json", {
    title: "Die",
    start: "table",
    vars: { roll: 0 },
    locations: {
      table: { name: "Table", do: "roll = random(4, 4)", next: "table-2" },
      "table-2": { name: "Table", text: "You roll {roll}.", fork: [{ label: "Leave", to: "door" }] },
      door: { name: "Door", next: "yard" },
      yard: { ending: "win" },
    },
  });
  const { press, rows, session } = await screen(file);
  await expect.poll(() => rows().join("\n")).toContain("You roll 4.");
  expect((await press("1")).join("\n")).toContain("Walk on");
  expect(session.game.location.id).toBe("door");
});

test("the map pans along a long road, and comes back to the party", async () => {
  const stage = (at) => ({ name: `Mile ${at}`, position: [at, 0], next: at + 1 });
  const locations = { ...Array.from({ length: 30 }, (_, at) => stage(at)), 30: { ending: "win" } };
  const file = workspace().write("road.json", { title: "Road", start: 0, locations });
  const { press } = await screen(file, { width: 80, height: 24 });
  for (let step = 0; step < 25; step++) await press("enter");
  const home = await press("m");
  expect(home.join("\n")).not.toContain("Mile 0");
  for (let step = 0; step < 60; step++) await press("left");
  expect((await press("left")).join("\n")).toContain("Mile 0");
  expect(await press("c")).toEqual(home);
});

test("the title agrees with loading each built-in adventure", async () => {
  const adventures = listShelf().map(({ path }) => findAdventure(path).adventure);
  const endingsOf = ({ locations }) => locations.filter(({ ending }) => ending);
  for (const adventure of adventures) recordEnding(fileStorage, adventure, endingsOf(adventure)[0].id);
  const text = (await screen(undefined, { width: 120, height: 35 })).text().replace(/\s+/g, " ");
  for (const adventure of adventures) {
    expect(text).toMatch(new RegExp(`${adventure.title} [^·]+· 1 of ${endingsOf(adventure).length} endings`));
    expect(text).toContain(adventure.blurb);
  }
});
