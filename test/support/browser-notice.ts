import { findChromium, MISSING } from "./chromium.mjs";

/** Vitest counts skipped tests but does not show why, so this says it under the summary. */
export function teardown() {
  if (findChromium() || process.env.WAYFORK_REQUIRE_BROWSER) return;
  console.warn(`The browser tests are skipped. ${MISSING}`);
}
