import { join } from "node:path";
import { expect } from "vitest";
import { browserTest } from "../support/browser.js";
import { ROOT } from "../support/cli.js";
import { ANSWERS, forSeeds, generateAdventure, randomness } from "../support/generate.js";
import { profile, publish } from "../support/page.js";

// The page is played by its buttons, and the same choices are then typed at the plain prompt of the built program. The
// two share no code for laying a story out. Headings are left out, since each has its own rule for when to repeat one.

const lineOfWay = (number, label, note) => `${number} ${label} ${note}`.trim();

/** Runs in the page. */
function readPage() {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const text = (selector, within) => within.querySelector(selector)?.textContent ?? "";
  const linesOf = (block) => {
    if (block.matches(".roll, .changes")) return all("bdi", block).map(({ textContent }) => `[${textContent}]`);
    if (block.matches(".text")) return block.textContent.split("\n");
    const answer = text(".answer", block);
    const label = block.textContent.slice(0, -answer.length - 1);
    return [label, ...(answer ? [answer] : [])].map((line) => `> ${line}`);
  };
  return {
    status: document.querySelector(".game").dataset.status,
    story: all(".fresh > :is(.text, .choice, .roll, .changes)").flatMap(linesOf),
    ending: text(".ending-name", document),
    ways: all(".ways .way").map((way) => ({
      number: text(".way-number", way),
      label: text(".way-label", way),
      note: text(".way-reason, .odds", way),
    })),
  };
}

/** Plays at random, with a reload now and then. Gives the lines that were shown, and what to type to do the same. */
async function playPage({ page, ready, reload }, seed, choices) {
  const { pick, chance } = randomness(seed);
  const [lines, typed] = [[], []];
  for (let [made, steps] = [0, 0]; steps < 300; steps++) {
    await ready();
    const { status, story, ways, ending } = await page.evaluate(readPage);
    lines.push(...story, ...ways.map(({ number, label, note }) => lineOfWay(number || "-", label, note)));
    if (status === "ending") lines.push(`THE END: ${ending}`);
    if (status !== "road" && (status !== "fork" || made++ === choices)) return { lines, typed };
    if (chance(4)) await reload();
    const number = status === "road" ? 1 : Number(pick(ways.filter(({ number }) => number)).number);
    await page
      .locator(".way")
      .nth(number - 1)
      .dispatchEvent("click");
    if (status === "fork") typed.push(number);
    if (await page.getByRole("textbox").count()) {
      typed.push(pick(ANSWERS) ?? "");
      await page.getByRole("textbox").fill(typed.at(-1));
      await page.keyboard.press("Enter");
    }
  }
  // A road that never ends is an error in the terminal, so there is nothing to compare.
  return undefined;
}

/** The lines of the plain prompt that have a counterpart in the page. */
function readTerminal(output) {
  // Last Reel has its own words for "to choose" and "Lying here".
  const OWN_LINES =
    /^(== .* ==|.* to choose:|.*: what next\?|Lying here: .*|.* is waiting here\.|Type (your answer|").*|The game is stuck.*|Saved\. To .*)$/;
  return output
    .split("\n\n")
    .slice(1)
    .flatMap((block) => {
      const lines = block.split("\n").filter((line) => !OWN_LINES.test(line));
      if (/^\[.*\]$/.test(block)) return block.split(/(?<=\]) (?=\[)/);
      if (block.startsWith("THE END")) return lines[0].replace(/ \([^(]*\)$/, "");
      if (!lines.every((line) => /^ {2}(\d+\.|- ) /.test(line))) return lines;
      const ways = lines.map((line) => {
        const [, number, label, notes = ""] = /^ {2}(\d+|-)[. ] (.*?)(?: \[(.*)\])?$/.exec(line);
        return lineOfWay(number, label, /(?<=^locked: ).*|\d+%(?= chance)/.exec(notes)?.[0] ?? "");
      });
      return [...ways.filter((way) => way[0] !== "-"), ...ways.filter((way) => way[0] === "-")];
    });
}

/** Gives the number of lines that were compared. */
async function compare(open, adventure, seed, choices) {
  const { url, source, run } = await publish(adventure);
  const tab = await open(`${url}#seed=${seed}`);
  const played = await playPage(tab, seed, choices);
  await tab.page.close();
  if (!played) return 0;
  const input = played.typed.map((line) => `${line}\n`).join("");
  const { stdout } = run(["play", source, "--plain", "--seed", String(seed)], input);
  expect(played.lines.filter(Boolean)).toEqual(readTerminal(stdout).filter(Boolean));
  return played.lines.length;
}

const LONG = { timeout: 600_000 * Number(process.env.WAYFORK_RUNS ?? 1) };

browserTest("the page and the terminal tell the same story of any adventure", LONG, async ({ browser }) => {
  const { open } = await profile(browser);
  let compared = 0;
  await forSeeds(10, async (seed) => {
    compared += await compare(open, { ...generateAdventure(seed), id: `game-${seed}` }, seed, 12);
  });
  expect(compared).toBeGreaterThan(150);
});

browserTest("they tell a road once to a party that was split off onto it", async ({ browser }) => {
  const { open } = await profile(browser);
  const last = (text) => ({ text, fork: [{ label: "Finish", to: "end" }] });
  const locations = {
    start: { fork: [{ label: "Part", split: { party: "two", members: ["ann"], to: "lane" }, to: "street" }] },
    street: { text: "A street.", next: "square" },
    lane: { text: "A lane.", next: "field" },
    square: last("A square."),
    field: last("A field."),
    end: { ending: "win" },
  };
  const parties = [{ id: "one", members: ["ann"] }, { id: "two" }];
  const adventure = { title: "Parting", start: "start", characters: { ann: {} }, parties, locations };
  expect(await compare(open, adventure, 1, 2)).toBeGreaterThan(6);
});

browserTest.for(["low-water", "night-shift", "last-reel"])(
  "they tell the same story of %s",
  LONG,
  async (id, { browser }) => {
    const { open } = await profile(browser);
    expect(await compare(open, join(ROOT, "content", id), 5, 30)).toBeGreaterThan(50);
  },
);
