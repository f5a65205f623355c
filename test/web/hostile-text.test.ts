import { expect } from "vitest";
import { browserTest as it } from "../support/browser.js";
import { play } from "../support/page.js";

const TEXT = `</script><!--<script></title></style>"'><img src=x onerror="top.ran=1">&amp;$&`;

const ADVENTURE = {
  id: "hostile",
  title: TEXT,
  author: TEXT,
  blurb: TEXT,
  start: "here",
  words: { "web.needsScript": `</noscript>${TEXT.replaceAll("'", "")}`, "web.menu": "<b>Menu</b>" },
  vars: { name: { start: "", typed: true, label: TEXT } },
  items: { thing: { name: TEXT, text: TEXT } },
  parties: [{ id: "all", items: ["thing"] }],
  locations: {
    here: {
      name: TEXT,
      text: TEXT,
      fork: [
        { label: TEXT, ask: "name", text: "Said: {name}" },
        { label: "Leave", to: "end" },
        { label: "Locked", if: "false", locked: TEXT },
      ],
    },
    end: { name: TEXT, ending: "win" },
  },
};

it("shows an author's text and a player's answer as they were written", async ({ browser }) => {
  const { page, press, click, reload } = await play(browser, ADVENTURE, { hash: "" });
  const holds = async (...selectors) => {
    for (const selector of selectors) expect(await page.locator(selector).first().textContent()).toContain(TEXT);
    expect(await page.evaluate(() => [top.ran, document.querySelector("img, b")])).toEqual([undefined, null]);
  };
  expect(await page.title()).toBe(TEXT);
  expect(await page.locator("meta[name=description]").getAttribute("content")).toBe(TEXT);
  await holds("h1", ".byline", ".blurb");
  await click("New game");
  await holds("h1", ".place", ".text", ".way-label", ".way-reason", ".gauges dt", ".run-in");
  await press("1");
  await page.getByRole("textbox", { name: TEXT }).fill(`*${TEXT}*`);
  await press("Enter");
  await reload();
  expect(await page.locator(".fresh .text").first().textContent()).toBe(`Said: *${TEXT}*`);
  await holds(".answer", ".gauges dd");
  await press("i");
  await holds(".things strong", ".things p");
  await press("i", "j");
  await holds("dialog .choice");
  await press("j", "2");
  await holds(".ending-name", ".endings-found");
});

it("has a policy that blocks any other script, style or request", async ({ browser }) => {
  const { page, errors, published } = await play(browser, ADVENTURE);
  published.write("other.js", "top.ran = 1");
  const blocked = await page.evaluate(async () => {
    const directives = [];
    document.addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
    const add = (tag, properties) => document.body.append(Object.assign(document.createElement(tag), properties));
    add("script", { text: "top.ran = 1" });
    add("script", { src: "other.js" });
    add("style", { textContent: "body { display: none }" });
    add("img", { src: "other.png" });
    await fetch("other.js").catch(() => {});
    while (directives.length < 5) await new Promise((resolve) => setTimeout(resolve, 10));
    return [directives.sort(), top.ran];
  });
  expect(blocked).toEqual([
    ["connect-src", "img-src", "script-src-elem", "script-src-elem", "style-src-elem"],
    undefined,
  ]);
  expect(await page.locator("meta[http-equiv]").getAttribute("content")).not.toMatch(/unsafe|\*/);
  errors.length = 0;
});
