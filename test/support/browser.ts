import { test } from "vitest";
import { findChromium, launchChromium, MISSING } from "./chromium.mjs";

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
  skipWithoutBrowser: [
    async ({ browser, skip }, use) => {
      skip(!browser, MISSING);
      await use();
    },
    { auto: true },
  ],
  page: async ({ browser }, use) => {
    const page = await browser.newPage();
    await use(page);
    await page.close();
  },
});
