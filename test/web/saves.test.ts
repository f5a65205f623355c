import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { fixture, fixtureDocument } from "../support/adventures.js";
import { browserTest as it } from "../support/browser.js";
import { play, player, profile, publish, serve } from "../support/page.js";
import { treadmill } from "../support/stories.mjs";

const CELL = fixtureDocument("cell.json");

const storedItems = (page) => page.evaluate(() => ({ ...localStorage }));
const keysOf = async (page, kind) => Object.keys(await storedItems(page)).filter((key) => key.includes(`/${kind}/`));
const saveNames = async (page) => (await keysOf(page, "save")).map((key) => key.split("/").at(-1)).sort();

/** Uses up the browser's real quota, but for `spare` characters. */
const fillStorage = (page, spare = 0) =>
  page.evaluate((spare) => {
    let filler = "";
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {}
    }
    localStorage.setItem("filler", filler.slice(spare));
  }, spare);

async function download({ page, click }, button, file) {
  const [started] = await Promise.all([page.waitForEvent("download"), click(button)]);
  await started.saveAs(file);
  return file;
}

async function upload({ page, click }, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click("Import a save")]);
  await chooser.setFiles(file);
}

it("resumes on a reload, with its undo, and offers to continue on a new visit", async ({ browser }) => {
  const { press, reload, sees, open, published, page } = await play(browser, treadmill());
  await press("1", "1", "1", "u");
  await reload();
  await sees(".fresh", "Lap 2.");
  await press("u");
  await sees(".fresh", "Lap 1.");
  expect([await saveNames(page), (await keysOf(page, "journal")).length]).toEqual([["treadmill"], 2]);

  const visit = await open(published.url);
  await visit.click("Continue");
  await visit.sees(".fresh", "Lap 1.");
  await visit.press("t");
  await visit.reload();
  await visit.sees(".cover", "Continue");
});

it("resumes in a republished, edited game, and keeps the first and the latest save as they were", async ({
  browser,
}) => {
  const { click, reload, sees, page, published, press } = await play(browser, CELL);
  await click("Pocket the key");
  const edition = (text) => {
    const { cell, ...others } = CELL.locations;
    const locations = { ...others, dungeon: { ...cell, text, was: "cell" } };
    return JSON.parse(JSON.stringify({ ...CELL, locations }).replaceAll('"to":"cell"', '"to":"dungeon"'));
  };
  await publish(edition("The door is new."), published);
  await reload();
  await sees(".notice", 'The adventure has changed since this was saved: location "cell" is now "dungeon".');
  await sees(".notice", "The save as it was is kept in Saved games (the-cell-old)");
  await press("l");
  await sees(".fresh", "The door is new.");

  for (const text of ["Second edition.", "Third edition."]) {
    await publish(edition(text), published);
    await reload();
  }
  expect(await saveNames(page)).toEqual(["the-cell", "the-cell-old", "the-cell-old-3"]);
  expect(await keysOf(page, "journal")).toHaveLength(6);
  await click("Unlock it");
  await sees(".ending", "a win");
});

it("loses nothing when two tabs play one save", async ({ browser }) => {
  const first = await play(browser, treadmill());
  await first.press("1");
  const second = await first.open(first.published.url);
  await second.click("Continue", "Again", "Again");
  await first.page.waitForFunction(() => localStorage["wayfork/treadmill/save/treadmill"].includes('"moves":3'));
  await first.click("Stop");
  await first.sees(
    ".notice",
    'The save "treadmill" was changed by another game. This one carries on as "treadmill-2".',
  );
  await second.click("Again");
  for (const tab of [first, second]) await tab.reload();
  await first.sees(".ending", "2 moves");
  await second.sees(".fresh", "Lap 4.");
  expect(await saveNames(first.page)).toEqual(["treadmill", "treadmill-2"]);
});

it("says that storage is forbidden, and plays on, in a sandboxed frame", async ({ browser }) => {
  const vars = { name: { start: "", typed: true } };
  const hall = { fork: [{ label: "Sign", ask: "name", text: "Signed {name}.", do: "gain(key)", to: "cell" }] };
  const { file, write, folder, run, source } = await publish({ ...CELL, vars, locations: { ...CELL.locations, hall } });
  const frame = '<iframe sandbox="allow-scripts allow-downloads" src="game.html" width="700" height="600"></iframe>';
  const { base } = await serve({
    "game.html": file,
    "": write("outer.html", `<link rel="icon" href="data:,">${frame}`),
  });
  const { page } = await (await profile(browser)).open(base);
  await page.frameLocator("iframe").locator(".cover").waitFor();
  const tab = player(page, page.frames()[1]);
  const { click, sees, press } = tab;
  await click("New game");
  await sees("[role=alert]", "could not be saved in this browser: it does not let this page store anything.");
  await click("Sign");
  await page.keyboard.type("Ann\n");
  await sees(".fresh", "Signed Ann.");
  await press("h", "h");
  await sees(".note", 'Take "Unlock it".');

  const exported = await download(tab, "Export this game", join(folder, "save.json"));
  expect(run(["saves", "import", exported]).status).toBe(0);
  expect(run(["resume", "--adventure", source], "unlock\n").stdout).toContain("THE END");

  await press("t");
  await sees("[role=alert]", "The latest moves are not saved.");
  await click("Continue", "Unlock it", "Play again");
  await press("t");
  await sees(".cover", "1 of 2 endings found");
  await click("Saved games");
  await upload(tab, exported);
  await sees(".fresh", /Warning: Cannot write the save.* Signed Ann\./);
});

it("says that storage is full, keeps the last good save, and catches up when there is room", async ({ browser }) => {
  const { page, press, sees, text, reload, click } = await play(browser, treadmill());
  await press("1", "1");
  await fillStorage(page);
  const before = await storedItems(page);
  await press("1", "1");
  await sees(".fresh", "Lap 4.");
  await sees("[role=alert]", "Not saved. The game could not be saved in this browser: its storage is full.");
  expect(await storedItems(page)).toEqual(before);
  await click("Close");
  expect(await text(".header")).toMatch(/Not saved(?!\.)/);

  await page.evaluate(() => localStorage.removeItem("filler"));
  await press("1");
  await sees(".notice", "Saving works again, and nothing was lost.");
  await reload();
  await sees(".fresh", "Lap 5.");
  await press("u", "u");
  await sees(".fresh", "Lap 3.");
});

it("leaves no part of a write that does not fit", async ({ browser }) => {
  const { page, press, sees, click } = await play(browser, treadmill());
  await press(..."11111111t");
  await fillStorage(page, 1200);
  const before = await storedItems(page);
  await click("Saved games", "Copy");
  await sees("dialog", 'Cannot write the save "treadmill-2": its storage is full.');
  expect(await storedItems(page)).toEqual(before);
});

it("exports a save that the terminal resumes, and imports one that the terminal exported", async ({ browser }) => {
  const tab = await play(browser, treadmill());
  const { press, click, sees, text, page } = tab;
  const { folder, run, source, write } = tab.published;
  await press("1", "1", "t");
  await click("Saved games");
  expect(run(["saves", "import", await download(tab, "Export", join(folder, "out.json"))]).status).toBe(0);
  const resumed = run(["resume", "treadmill", "--adventure", source], "1\n");
  expect([resumed.stdout, resumed.stderr]).toEqual([expect.stringMatching(/Lap 2\.[\s\S]*Lap 3\./), ""]);

  run(["saves", "export", "treadmill", "back.json"]);
  const back = JSON.parse(readFileSync(join(folder, "back.json"), "utf8"));
  const refusals = [
    ["{", '"bad.json" is not an exported save, or it is damaged.'],
    [{ ...back, version: 99 }, "This save needs a newer wayfork"],
    [{ ...back, adventure: { ...back.adventure, id: "x", title: "X" } }, 'belongs to another adventure, "X".'],
  ];
  for (const [content, refusal] of refusals) {
    await upload(tab, write("bad.json", content));
    await sees("dialog", refusal);
  }
  await upload(tab, join(folder, "back.json"));
  await sees(".fresh", "Lap 3.");
  expect([await text(".notice"), await saveNames(page)]).toEqual(["", ["treadmill", "treadmill-2"]]);
  await press("u", "u", "u");
  await sees(".fresh", "Lap 0.");
});

it("copies and deletes saves", async ({ browser }) => {
  const { press, click, sees, page } = await play(browser, fixture("cell.json"));
  await press("1", "t");
  await click("Saved games", "Copy");
  await sees("dialog", 'Copied "the-cell" to "the-cell-2".');
  await click("Delete", "Cancel");
  expect(await saveNames(page)).toHaveLength(2);
  await click("Delete", "Delete", "Delete");
  await press("y");
  await sees("dialog", "There are no saved games.");
  expect(await storedItems(page)).toEqual({});
  await press("Escape");
  await sees(".cover-actions", /^New game$/);
});

it("goes back to before a damaged move, and leaves a damaged or newer save alone", async ({ browser }) => {
  const { page, press, reload, sees, click } = await play(browser, treadmill());
  await press("1", "1", "1");
  const setItem = (key, value) => page.evaluate((item) => localStorage.setItem(...item), [key, value]);
  await setItem((await keysOf(page, "journal")).sort()[2], "{");
  await reload();
  await sees(".fresh", /The save was damaged, so the game went back 2 moves\..* Lap 1\./);

  const head = "wayfork/treadmill/save/treadmill";
  for (const [text, problem] of [
    ["{", "This save is damaged."],
    ['{"version":99}', "This save needs a newer wayfork"],
  ]) {
    await page.evaluate(() => sessionStorage.setItem("wayfork/treadmill/playing", "treadmill"));
    await setItem(head, text);
    await reload();
    await sees("[role=alert]", problem);
    await click("New game", "Again");
    expect((await storedItems(page))[head]).toBe(text);
  }
});
