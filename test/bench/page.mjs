// The published page: what it weighs, and what a click costs late in a long game.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../support/chromium.mjs";
import { longPath } from "../support/stories.mjs";
import { atMost, BIN, compared, env, rounded, write } from "./tools.mjs";

const ALLOWED_BYTES = 600_000;
const CLICKS = 80;

function publish(adventure) {
  const file = write("game.html", "");
  execFileSync(process.execPath, [BIN, "publish", adventure, "--out", file, "--timeout", "1"], { env, stdio: "pipe" });
  return file;
}

/** Everything in the page but the adventure's own text counts, the font and the licences too. */
function size() {
  const html = readFileSync(publish("low-water"), "utf8");
  const rest = html.replace(/(?<=<script type="application\/json" class="[^"]*">).*?(?=<\/script>)/gs, "");
  const [whole, added] = [html, rest].map((text) => Buffer.byteLength(text));
  const detail = `${rounded(added / 1000)} KB of the ${rounded(whole / 1000)} KB of Low Water`;
  return atMost(1, "What the page adds to an adventure, against 600 KB", added / ALLOWED_BYTES, detail);
}

/**
 * Runs in the page. Gives the milliseconds from a click until the game is saved and the next fork is laid out. The wait
 * for the display's next frame is left out, since it would hide a difference.
 */
async function timeClick([selector, expected]) {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const arrived = new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (document.querySelector(".game[data-status=fork] .way-label")?.textContent !== expected) return;
      observer.disconnect();
      resolve();
    }).observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  });
  const began = performance.now();
  document.querySelector(selector).click();
  await arrived;
  // This comes after the tasks that the move has queued.
  await new Promise((resolve) => setTimeout(resolve));
  document.body.getBoundingClientRect();
  return performance.now() - began;
}

const savedMoves = (page) =>
  page.evaluate(() => Number(/"moves":(\d+)/.exec(localStorage["wayfork/long/save/long"])[1]));

/** Two games, each with its own storage and with the map in its margin, take turns. Each timed move is then undone. */
async function click(browser) {
  const url = pathToFileURL(publish(write("long-path.json", longPath(2100))));
  const games = [];
  for (const move of [10, 2000]) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion: "reduce" });
    await page.goto(`${url}#route=${Array(move - 1).fill(1)}`);
    await page.locator(".margin .map svg").waitFor();
    games.push({ move, page, times: [] });
  }
  for (let round = 0; round < CLICKS; round++) {
    for (const { move, page, times } of games) {
      times.push(await page.evaluate(timeClick, [".way", `On from ${move}.`]));
      if ((await savedMoves(page)) !== move) throw new Error(`Move ${move} was not saved.`);
      await page.evaluate(timeClick, [".toolbar button", `On from ${move - 1}.`]);
    }
  }
  return compared("A click in the page at move 2,000", games[1].times, games[0].times, 1.2, "at move 10");
}

export async function measure() {
  const browser = await launchChromium();
  try {
    return [size(), await click(browser)];
  } finally {
    await browser.close();
  }
}
