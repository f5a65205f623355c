import { join } from "node:path";
import { expect } from "vitest";
import { fixture, fixtureDocument, forkOf } from "../support/adventures.js";
import { browserTest as it } from "../support/browser.js";
import { ROOT } from "../support/cli.js";
import { play, player, profile, publish, serve } from "../support/page.js";
import { latinWordsIn } from "../support/pseudo-language.js";
import { flagged, ladder } from "../support/stories.mjs";

const CELL = fixture("cell.json");
/** The sample that has a bit of everything, with the messages in English. */
const LIGHTHOUSE = { ...fixtureDocument("languages/fr.json"), language: "en" };

it("plays a whole game from the cover by following its hints, with no request but for the page", async ({
  browser,
}) => {
  const { file } = await publish(join(ROOT, "content/the-errand"));
  const { base, requests } = await serve({ "game.html": file });
  const { open, context } = await profile(browser);
  const asked = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || asked.push(request.url()));
  const { page, click, sees, text, ready } = await open(`${base}game.html`);
  await sees(".cover", /^The Errand by .+ 5 min · 0 of \d endings found New game/);
  await click("New game");
  const status = () => ready().then(() => page.locator(".game").getAttribute("data-status"));
  while ((await status()) !== "ending") {
    if ((await status()) === "road") await click("Walk on");
    else {
      await click("Hint");
      await page.locator(".note").getByRole("button", { name: "More" }).click();
      const [, label] = /(?:Take|Try) "(.*)"\./.exec(await text(".note"));
      await page.locator(".way", { hasText: label }).click();
    }
  }
  await sees(".ending", /THE END .* a win · \d+ moves 1 OF \d ENDINGS FOUND/);
  await click("Title screen");
  await sees(".cover", /1 of \d endings found/);
  expect([requests, asked]).toEqual([["/game.html"], [`${base}game.html`]]);
});

it("shows odds, locked reasons, gauges, the pack and what lies here", async ({ browser }) => {
  const { sees, press, text, page } = await play(browser, LIGHTHOUSE);
  await sees(
    ".ways",
    "1 Suivre la digue west 2 Traverser à la nage 72% nage, Maëlle 3 Graver votre nom type an answer",
  );
  await sees(".next-step", "Lying here: Corde.");
  await sees(".margin", /Huile 3\/5 .* Maëlle nage 2 .* ×2/);
  await page.locator(".way[aria-disabled=true]").click({ force: true });
  await sees(".note", "That way is not open: Il faut plus d’huile");
  await press("i");
  expect(await text("dialog")).toMatch(/COMPANY Maëlle nage 2 Yann CARRYING .* ×2 LYING HERE Corde/);
  await press("i", "1");
  await sees(".fresh", "Huile -1");
  await sees(".margin", "Huile 2/5");
});

it("says whose turn it is while the party is split, and maps both", async ({ browser }) => {
  const { sees, click, page } = await play(browser, LIGHTHOUSE);
  await click("Envoyer Yann");
  await sees(".fresh", /Split off: L’éclaireur LA DIGUE L’éclaireur .* LA GRÈVE L’équipage/);
  await sees(".header .acting", "L’équipage");
  await sees(".whose-turn", "L’équipage to choose");
  await sees(".margin", "PARTIES L’équipage La grève 2 L’éclaireur La digue");
  await click("Suivre la digue");
  // A party on a road keeps the turn, until it comes to a fork.
  await sees(".walk-on", "Walk on L’équipage");
  await click("Walk on");
  await sees(".walk-on", "Walk on L’éclaireur");
  await click("Undo", "Map");
  await page.locator("dialog .map .mark-party").waitFor();
  const xOf = async (mark) => (await page.locator(`dialog .map ${mark}`).boundingBox()).x;
  expect(await xOf(".mark-party")).toBeLessThan((await xOf(".mark-acting")) - 40);
  expect((await page.locator("dialog .map-name").allTextContents()).sort()).toEqual(["La digue", "La grève"]);
  await click("The map in words");
  await sees("dialog", "L’équipage: at La grève. L’éclaireur: at La digue.");
});

it("takes the terminal's keys, and keeps the focus on the new text", async ({ browser }) => {
  const { press, sees, focused, page, text } = await play(browser, LIGHTHOUSE);
  expect(await focused()).toMatch(/^LA GRÈVE La marée monte/);
  await press("u");
  await sees(".note", "There is nothing to undo.");
  await press("x");
  await sees(".note", '"x" is not a key here');
  await press("n");
  await sees(".note", "No way leads north");
  await press("w");
  expect(await focused()).toMatch(/^Suivre la digue Huile -1 LA DIGUE/);
  await press("Space");
  expect(await focused()).toMatch(/^LA PORTE/);
  await press("ArrowDown", "ArrowDown");
  expect(await focused()).toMatch(/^2 Revenir/);
  await press("Enter");
  expect(await focused()).toMatch(/^Revenir sur la grève LA GRÈVE/);
  await press("u");
  await sees(".note", "Taken back.");
  await press("l");
  expect(await focused()).toBe("LA PORTE Elle est entrouverte.");
  await press("/");
  await page.keyboard.type("revenir\n");
  expect(await focused()).toMatch(/^Revenir sur la grève/);
  await press("?");
  await sees("dialog", "Take a way by its number");
  // A key does not reach the story behind a panel.
  await press("1", "Escape");
  expect([await text("dialog"), await focused()]).toEqual(["", expect.stringMatching(/^Revenir sur la grève/)]);
  await press("q");
  expect(await focused()).toBe("Le Phare");
  await press("Enter");
  await sees(".ways", "Suivre la digue");
});

it("stops a held Enter at a fork, takes two digits, and can have its letter keys turned off", async ({ browser }) => {
  const ways = Array.from({ length: 12 }, (_, at) => ({ label: `Door ${at + 1}`, text: `Room ${at + 1}.` }));
  const game = forkOf(ways, { start: "road", locations: { road: { text: "A road.", next: "here" } } });
  const { page, press, sees, text, click } = await play(browser, game);
  for (let repeat = 0; repeat < 6; repeat++) await page.keyboard.down("Enter");
  await page.keyboard.up("Enter");
  expect([await text(".choice"), await page.locator(".ways .way").count()]).toEqual(["", 12]);
  await press("1");
  await sees(".note", "Enter takes way 1, or type the next digit.");
  await press("2");
  await sees(".fresh", "Room 12.");
  await press("1", "Enter");
  await sees(".fresh", "Room 1.");
  await click("Menu");
  await page.getByRole("checkbox").uncheck();
  await press("Escape", "3");
  expect(await text(".fresh")).toContain("Room 1.");
});

it("takes a typed answer, refuses one that is too long, and keeps the old one for none", async ({ browser }) => {
  const vars = { name: { start: "Sam", typed: true } };
  const game = forkOf([{ label: "Sign", ask: "name", text: "Hello, {name}." }], { vars });
  const { page, press, sees, text } = await play(browser, game);
  await press("1");
  expect(await page.getByRole("textbox", { name: "Sign" }).getAttribute("placeholder")).toBe("Sam");
  await page.getByRole("textbox").fill("x".repeat(101));
  await press("Enter");
  await sees(".field", "An answer is at most 100 characters long.");
  await press("Escape");
  expect(await text(".choice")).toBe("");
  await press("1");
  await page.keyboard.type("Jum 1\n");
  await sees(".fresh", "Sign Jum 1 Hello, Jum 1.");
  await press("1", "Enter");
  await sees(".fresh", "Sign Hello, Jum 1.");
});

it("pages through the journal, and rewinds to any fork after asking", async ({ browser }) => {
  const { press, sees, click, text } = await play(browser, ladder(100, 2), { hash: `#route=${Array(90).fill(1)}` });
  await press("j");
  await sees("dialog", "choice 90 of 90");
  expect(await text("dialog")).not.toContain("stone 49 ");
  await click("Earlier", "Earlier");
  await sees("dialog", /You stand at stone 0 .* choice 10 of 90/);
  await press("ArrowUp", "Enter");
  await sees(".confirm", "Take back 82 choices?");
  await press("Escape");
  expect(await text("dialog")).not.toMatch(/^$|Take back/);
  await press("Enter", "y");
  await sees(".fresh", "You stand at stone 8 ");
  expect(await text("dialog")).toBe("");
});

it("pans the map within what has been seen, and fits it all in", async ({ browser }) => {
  const { page, press } = await play(browser, ladder(60, 2), { hash: `#route=${Array(50).fill(1)}` });
  const marks = page.locator("dialog .map .mark-place");
  const drawing = () => page.locator("dialog .map").innerHTML();
  await press("m");
  await marks.first().waitFor();
  const [centred, inView] = [await drawing(), await marks.count()];
  expect(inView).toBeLessThan(30);
  await press("ArrowLeft", "ArrowUp");
  expect(await drawing()).not.toBe(centred);
  await press("c");
  expect(await drawing()).toBe(centred);
  await press("z");
  expect(await marks.count()).toBe(50);
});

it("draws the route in the middle of an ending, on a phone", async ({ browser }) => {
  const { page } = await play(browser, ladder(4, 2), { hash: "#route=1,1,1,1", viewport: { width: 375, height: 667 } });
  const boxOf = (selector) => page.locator(`.ending ${selector}`).boundingBox();
  expect(await boxOf(".map svg")).toEqual(await boxOf(".map"));
});

it("draws a way not taken clear of the paths", async ({ browser }) => {
  // The places that this route visits are in one row, and so are the ends of two ways that it leaves.
  const { page } = await play(browser, LIGHTHOUSE, { hash: "#route=1,1:pass" });
  await page.locator(".margin .mark-untaken").first().waitFor();
  const [trail, ...marks] = await page
    .locator(".margin :is(.line-trail, .mark-untaken)")
    .evaluateAll((all) => all.map((shape) => shape.getBoundingClientRect().toJSON()));
  const touchesTrail = ({ left, right, top, bottom }) =>
    left < trail.right && right > trail.left && top < trail.bottom && bottom > trail.top;
  expect(marks.map(touchesTrail)).toEqual([false, false]);
});

it("lets a stuck player go back", async ({ browser }) => {
  const locations = { pit: { fork: [{ label: "Fly", if: "false", to: "end" }] } };
  const { click, sees } = await play(browser, forkOf([{ label: "Jump", to: "pit" }], { locations }));
  await click("Jump");
  await sees(".next-step", "The game is stuck");
  await click("Undo the last choice");
  await sees(".ways", "Jump");
});

it("finds hints in a worker, after answers too, and in a second worker when the states are many", async ({
  browser,
}) => {
  const vars = { word: { start: "", typed: true }, name: { start: "", typed: true } };
  const ways = [
    { label: "Sign", ask: "name" },
    { label: "Speak", ask: "word" },
    { label: "Enter", if: "word == 'friend' and name != ''", to: "end" },
  ];
  const { page, press, sees, open } = await play(browser, forkOf(ways, { vars }));
  const answer = (way, text) => press(way).then(() => page.keyboard.type(`${text}\n`));
  await press("h");
  await sees(".note", "A win is still possible.");
  await answer("1", "Ann");
  await press("h", "h");
  await sees(".note", 'Take "Speak". Answer "friend".');
  await answer("2", "Friend");
  await press("h", "h");
  await sees(".note", 'Take "Enter".');
  expect(page.workers()).toHaveLength(1);

  const big = await open(`${(await publish(flagged(200, 40))).url}#seed=1`);
  let workers = 0;
  big.page.on("worker", () => workers++);
  await big.ready();
  await big.press("h", "h");
  await big.sees(".note", /A win is still possible\. Take/);
  expect(workers).toBe(2);
});

it("finds hints where the host forbids workers", async ({ browser }) => {
  const { file } = await publish(CELL);
  const { base } = await serve({ "game.html": file }, { "content-security-policy": "worker-src 'none'" });
  const { open, errors } = await profile(browser);
  const { press, sees, ready } = await open(`${base}game.html#seed=1`);
  await ready();
  await press("2", "h", "h");
  await sees(".note", "A win is no longer possible from here. It was lost 1 choice back.");
  expect(errors.splice(0).join()).toContain("worker-src");
});

it("plays in a frame without taking the focus from the page around it, or scrolling it", async ({ browser }) => {
  const { file, write } = await publish(join(ROOT, "content/the-errand"));
  const outer =
    '<link rel="icon" href="data:,"><input autofocus><iframe src="game.html" height="400"></iframe><hr style="margin:3000px">';
  const { base } = await serve({ "game.html": file, "": write("outer.html", outer) });
  const { page } = await (await profile(browser)).open(base);
  const { click, ready, sees } = player(page, page.frames()[1]);
  await ready();
  expect(await page.evaluate(() => document.activeElement.tagName)).toBe("INPUT");
  await click("New game");
  await page.frames()[1].locator(".way").first().click();
  await sees(".earlier", /\w/);
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

it("speaks the adventure's language, and holds no other", async ({ browser }) => {
  const { page, click, text, press, sees } = await play(browser, fixture("languages/ja.json"), { hash: "" });
  const shown = [];
  const look = async () => {
    const labels = await page.locator("[aria-label]").evaluateAll((all) => all.map((it) => it.ariaLabel));
    shown.push(await text("#app"), ...labels);
  };
  await look();
  await click("はじめから");
  for (const keys of ["3", "Escape 4", "m", "m i", "i j", "Enter", "n j 9", "h h"]) {
    await press(...keys.split(" "));
    await look();
  }
  await click("メニュー");
  await look();
  await click("タイトル画面", "セーブデータ");
  await sees("dialog", "浜辺");
  await look();
  expect(latinWordsIn(shown.join())).toEqual([]);
  expect(await page.locator("html").getAttribute("lang")).toBe("ja");
  expect(await page.locator("body > script:last-of-type ~ *, script").allTextContents()).not.toContainEqual(
    expect.stringContaining("There is nothing to undo"),
  );
});

it("is mirrored for a right-to-left language, but for the map", async ({ browser }) => {
  const { page, click, sees } = await play(browser, fixture("languages/he.json"), { hash: "#route=2" });
  const xOf = async (selector) => (await page.locator(selector).first().boundingBox()).x;
  await page.locator(".map .mark-place").waitFor();
  expect(await xOf(".way-number")).toBeGreaterThan(await xOf(".way-label"));
  expect(await xOf("main")).toBeGreaterThan(await xOf(".margin"));
  const [signAt, digitAt] = await page.locator(".changes [dir=ltr]", { hasText: "-1" }).evaluate(({ firstChild }) =>
    [0, 1].map((at) => {
      const range = new Range();
      range.setStart(firstChild, at);
      range.setEnd(firstChild, at + 1);
      return range.getBoundingClientRect().x;
    }),
  );
  expect(signAt).toBeLessThan(digitAt);
  // The party has gone east.
  expect(await xOf(".map .mark-acting")).toBeGreaterThan(await xOf(".map .mark-place"));
  await click("יומן");
  await sees("dialog", "ללכת אל הצוק");
});

it("follows the system's colours until some are chosen, and remembers those and the text size", async ({ browser }) => {
  const { page, click, reload } = await play(browser, CELL, { colorScheme: "dark" });
  const style = () =>
    page.evaluate(() => {
      const { color, fontSize } = getComputedStyle(document.querySelector(".text"));
      return { lightText: Number(color.match(/\d+/)[0]) > 128, size: Number.parseFloat(fontSize) };
    });
  const before = await style();
  expect(before.lightText).toBe(true);
  await click("Menu", "Light", "Larger");
  await reload();
  expect(await style()).toEqual({ lightText: false, size: expect.closeTo(before.size * 1.15, 1) });
});

it("says what is wrong with a seed or a route in the address", async ({ browser }) => {
  const { sees, page, published } = await play(browser, CELL, { hash: "#seed=x" });
  await sees("[role=alert]", '"seed" takes a whole number, not "x".');
  await page.goto(`${published.url}#route=2,2`);
  await sees("[role=alert]", "Unlock it");
});
