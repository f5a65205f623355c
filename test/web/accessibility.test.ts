import axe from "axe-core";
import { expect } from "vitest";
import { fixture, fixtureDocument } from "../support/adventures.js";
import { browserTest as it } from "../support/browser.js";
import { play } from "../support/page.js";

const LIGHTHOUSE = { ...fixtureDocument("languages/fr.json"), language: "en", blurb: "A *short* game." };
const PHONE = { width: 375, height: 667 };
const DESK = { width: 1280, height: 800 };

/** What axe finds, with its best practices and the rules of WCAG 2.2, and whether the page scrolls sideways. */
async function problemsIn(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ preload: false, rules: { "target-size": { enabled: true } } });
    const tooWide = [...document.querySelectorAll("html, .panel-body")].filter((it) => it.scrollWidth > it.clientWidth);
    return [
      ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      ...tooWide.map(({ tagName }) => `${tagName} scrolls sideways`),
    ];
  });
}

it.for([
  { viewport: PHONE, colorScheme: "light" },
  { viewport: DESK, colorScheme: "dark" },
  { viewport: DESK, colorScheme: "light" },
])(
  "axe finds nothing on any page, at $viewport.width pixels in $colorScheme",
  { timeout: 300_000 },
  async (options, { browser }) => {
    const { page, click, press, sees } = await play(browser, LIGHTHOUSE, options);
    const problems = {};
    const check = async (name, action) => {
      await action();
      const found = await problemsIn(page);
      if (found.length > 0) problems[name] = found;
    };
    await check("fork", () => {});
    await check("answer", () => press("3").then(() => page.getByRole("textbox").fill("x".repeat(101))));
    await check("split party", () => press("Escape", "4"));
    await check("hint", () => press("h").then(() => sees(".note", "possible")));
    await check("map", () => press("m"));
    await check("map in words", () => click("The map in words"));
    await check("party", () => press("m", "i"));
    await check("journal", () => press("i", "j"));
    await check("rewind", () => press("Enter"));
    await check("help", () => press("n", "j", "?"));
    await check("menu", () => press("?").then(() => click("Menu")));
    await check("road", () => press("Escape", "1"));
    await check("ending", () => press("u", "u", "2").then(() => sees(".ending", "THE END")));
    await check("cover", () => press("t"));
    await check("saves", () => click("Saved games", "Copy", "Delete"));
    await check("licences", () => click("Close", "Licences"));
    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    });
    await check("not saved", () => click("Close", "New game").then(() => sees("[role=alert]", "Not saved")));
    expect(problems).toEqual({});
  },
);

it.for(["he", "ja", "fr"])("fits 320 pixels at the largest text, in %s", async (language, { browser }) => {
  const viewport = { width: 320, height: 568 };
  const { page, press, reload } = await play(browser, fixture(`languages/${language}.json`), { viewport });
  const preferences = JSON.stringify({ theme: "Dark", textSize: 175, shortcuts: true });
  await page.evaluate((value) => localStorage.setItem("wayfork/preferences", value), preferences);
  await reload();
  expect(await problemsIn(page)).toEqual([]);
  await page.locator(".toolbar button").last().click();
  expect(await problemsIn(page)).toEqual([]);
  await press("Escape", "?");
  expect(await problemsIn(page)).toEqual([]);
});

it("can be played to the end with Tab and Enter alone", async ({ browser }) => {
  const { press, focused, sees } = await play(browser, fixture("cell.json"), { hash: "" });
  await press("Tab", "Enter");
  await sees(".fresh", "A key hangs");
  await press("Tab", "Enter");
  expect(await focused()).toMatch(/^Pocket the key .* The door is locked\.$/);
  await press("Tab", "Tab", "Enter");
  expect(await focused()).toMatch(/Rain, and nobody about\. THE END/);
  await press("Tab", "Tab", "Enter");
  await sees("dialog", "choice 2 of 2");
  await press("Escape");
  expect(await focused()).toBe("Rewind to a fork");
});

it("brings the start of a long passage into view", async ({ browser }) => {
  const text = Array.from({ length: 40 }, (_, at) => `Paragraph ${at}.`);
  const game = { title: "Long", start: "here", locations: { here: { text, fork: [{ label: "On", text }] } } };
  const { page, click, press, focused } = await play(browser, game, { viewport: PHONE });
  await click(/^1 On/);
  const { y } = await page.locator(".fresh").boundingBox();
  expect([y > 40, y < 100]).toEqual([true, true]);
  // Enter reads on, and marks a way only when the text has been seen.
  await press("Enter");
  expect([(await page.locator(".fresh").boundingBox()).y < -300, await focused()]).toEqual([
    true,
    expect.stringMatching(/^On Para/),
  ]);
  await press("End");
  expect(await focused()).toBe("1 On");
});
