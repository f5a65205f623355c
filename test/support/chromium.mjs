import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
export const MISSING = process.env.WAYFORK_CHROMIUM
  ? `WAYFORK_CHROMIUM is ${process.env.WAYFORK_CHROMIUM}, but there is no such file.`
  : "Chromium was not found. Put it on PATH, or set WAYFORK_CHROMIUM to its path.";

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

export async function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(MISSING);
  // Every test run loads this file, and Playwright is slow to load.
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: FLAGS });
}
