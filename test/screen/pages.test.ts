import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { fileStorage } from "../../src/disk/file-storage.js";
import { startSession } from "../../src/launch/start.js";
import { listSaves } from "../../src/saves/manage.js";
import { findAdventure } from "../../src/shelf/find.js";
import { fixture } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { screen } from "../support/screen.js";

const [CELL, SLUICE] = [fixture("cell.json"), fixture("sluice.json")];
const SMALL = { width: 50, height: 15 };

beforeEach(() => void vi.stubEnv("WAYFORK_HOME", workspace().home));
afterEach(() => vi.unstubAllEnvs());

describe("the title", () => {
  test("starts the marked adventure", async () => {
    const { type, text } = await screen();
    expect(await type("down")).toContain("❯ 2  Night Shift");
    await type("enter");
    await vi.waitFor(() => expect(text()).toMatch(/^ Night Shift[\s\S]*u undo/));
  });

  test("in a small window describes only the marked adventure", async () => {
    const { type, text } = await screen(undefined, SMALL);
    expect(text()).not.toContain("Take a dish back");
    expect(await type("down", "down", "down")).toContain("Take a dish back");
  });

  test("keeps its logo still, where there is room for that but not for every blurb", async () => {
    await startSession(findAdventure(CELL), { save: "monday" });
    const { type, text } = await screen(undefined, { width: 80, height: 24 });
    const logoRow = () =>
      text()
        .split("\n")
        .findIndex((row) => row.includes("W A Y F O R K"));
    const first = logoRow();
    expect(first).toBeGreaterThan(0);
    expect(await type("down", "down", "down")).toContain("1961.");
    expect(logoRow()).toBe(first);
  });

  test("quits with no game", async () => {
    const { type, exited } = await screen();
    await type("5");
    expect(await exited).toEqual({ session: undefined, stuck: false });
  });
});

describe("saved games", () => {
  async function savesPage() {
    await startSession(findAdventure(CELL), { save: "monday" });
    const app = await screen();
    expect(await app.type("6")).toMatch(/^ Saved games[\s\S]*❯ 1 {2}monday/);
    return app;
  }

  test("a copy is named in a field where q is a letter", async () => {
    const { type } = await savesPage();
    expect(await type("c", ..."quay", "enter")).toMatch(/Copied "monday" to "quay"[\s\S]*❯ \d {2}quay/);
    expect(await type("escape")).toContain("2 saves");
  });

  test("deleting the last save goes back to the title", async () => {
    const text = await (await savesPage()).type("d", "y");
    expect(text).toMatch(/Deleted "monday"[\s\S]*NEW GAME/);
    expect(text).not.toContain("Continue");
    expect(listSaves(fileStorage)).toEqual([]);
  });
});

describe("the story", () => {
  test("keeps its marked way while another page is open, and gets none of that page's keys", async () => {
    const { type, session } = await screen(CELL);
    const marked = await type("down");
    expect(marked).toContain("❯ 2");
    expect(await type("m", "1", "down", "escape")).toBe(marked);
    expect(session.game.route).toBe("");
  });

  test("turns its pages both ways, and End skips to the ways", async () => {
    const { type, text } = await screen("low-water", SMALL);
    const first = text();
    expect(await type("right")).not.toBe(first);
    expect((await type("left")).split("\n")[2]).toBe(first.split("\n")[2]);
    expect(await type("end")).not.toContain("More");
  });

  test("takes typed words and commands", async () => {
    const { type, session } = await screen(CELL);
    expect(await type("/", ..."xyzzy", "enter")).toContain("matches no way here");
    await type("/", ..."pocket", "enter");
    expect(session.game.route).toBe("1");
    expect(await type("/", ..."undo", "enter")).toContain("Taken back.");
    expect(await type("u")).toContain("There is nothing to undo.");
  });

  test("describes the place again on l", async () => {
    const { type } = await screen(CELL);
    expect((await type("l")).match(/^ HALL/gm)).toHaveLength(2);
  });
});

test("the party page has the gauges, and each party's members and pack", async () => {
  const text = await (await screen(SLUICE, { width: 80, height: 40 })).type("enter", "2", "i");
  expect(text).toMatch(/^ Party and pack[\s\S]*Food ▰▰▱▱ 2\/4/);
  expect(text).toMatch(/Scouts · Sluice · to move ─+\n[\s\S]*Iron crank[\s\S]*waiting[\s\S]*Ilse {2}swim 2/);
});

test("help scrolls to its end, and Enter then closes it", async () => {
  const { type, text } = await screen(CELL, SMALL);
  const story = text();
  expect(await type("?")).toMatch(/^ Help +↓ more/);
  expect(await type("end")).toMatch(/^ Help\n[\s\S]*Quit/);
  expect(await type("enter")).toBe(story);
});

test("the map switches between the whole and a close view", async () => {
  const { type } = await screen(CELL);
  expect(await type("m")).toMatch(/^ Map +Hall[\s\S]*◉ you[\s\S]*z whole map/);
  expect(await type("z")).toContain("z close up");
});

test("the journal rewinds only after y", async () => {
  const { type, session } = await screen(CELL);
  expect(await type("1", "1", "j", "up")).toContain("choice 1 of 2");
  expect(await type("enter", "enter", "n")).toContain("rewind to it");
  expect(session.game.route).toBe("1,1");
  expect(await type("enter", "y")).toContain("1  Pocket the key");
  expect(session.game.route).toBe("");
});

test("the ending page lists the endings, comes back from the map, and undoes", async () => {
  const { type } = await screen(CELL);
  const ending = await type("1", "2", "enter");
  expect(ending).toContain("THE END");
  expect(await type("e")).toMatch(/^ Endings found[\s\S]*★ Out/);
  expect(await type("e", "m", "escape")).toBe(ending);
  expect(await type("u")).toContain("2  Unlock it");
});
