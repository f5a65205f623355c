import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
export const MISSING = "Chromium was not found. Put it on PATH, or set WAYFORK_CHROMIUM to its path.";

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
