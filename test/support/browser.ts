import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { test } from "vitest";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const MISSING = "Chromium was not found. Put it on PATH, or set WAYFORK_CHROMIUM to its path.";

/** No host but this machine can be reached, so a page cannot depend on the network. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
];

export function findChromium() {
  const { WAYFORK_CHROMIUM, PATH = "" } = process.env;
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  return (WAYFORK_CHROMIUM ? [WAYFORK_CHROMIUM] : onPath).find((path) => existsSync(path));
}

export function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(MISSING);
  return chromium.launch({ executablePath, args: FLAGS });
}

/**
 * `test` with two fixtures: `browser`, which the tests of one file share, and `page`, which is new for each test.
 * Without Chromium the test is skipped, or fails if WAYFORK_REQUIRE_BROWSER is set.
 */
export const browserTest = test.extend({
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      const browser = findChromium() || process.env.WAYFORK_REQUIRE_BROWSER ? await launchChromium() : undefined;
      await use(browser);
      await browser?.close();
    },
    { scope: "file" },
  ],
  page: [
    async ({ browser, skip }, use) => {
      skip(!browser, MISSING);
      const page = await browser.newPage();
      await use(page);
      await page.close();
    },
    { auto: true },
  ],
});
