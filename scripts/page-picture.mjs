// Makes docs/page.png from screenshots of two published games in Chromium: node scripts/page-picture.mjs
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchChromium } from "../test/support/chromium.mjs";

const HEIGHT = 740;
const SHOTS = [
  {
    id: "last-reel",
    route:
      "1:3:3:4,2:4:1,2:2:1:1,3,2,2,2,3:1:2:1,1,2,1,6,2:3:2,10,4,4,1:2:3,2,2,7,1,5,3:2:3,2,8,6,2:3:2:4:2,2:pass,1,4,6,2:2:2:1,3,1",
    width: 1080,
    colorScheme: "light",
  },
  { id: "low-water", route: "2,4,1,2,3,3,1,1,2,3,2,3,3,2,3,1,2,1", width: 375, colorScheme: "dark" },
];

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "wayfork-picture-"));
const browser = await launchChromium();

async function screenshot({ id, route, width, colorScheme }) {
  const file = join(folder, `${id}.html`);
  const command = [inRepository("bin/wayfork.js"), "publish", id, "--out", file, "--timeout", "1"];
  execFileSync(process.execPath, command, { stdio: "pipe" });
  const page = await browser.newPage({ viewport: { width, height: HEIGHT }, colorScheme, reducedMotion: "reduce" });
  await page.goto(`${pathToFileURL(file)}#seed=1&route=${route}`);
  await page.locator(".ways, [role=alert]").waitFor();
  const [problem] = await page.getByRole("alert").allInnerTexts();
  if (problem) throw new Error(`The route no longer fits ${id}: ${problem}`);
  await page.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
  return (await page.screenshot()).toString("base64");
}

try {
  let images = "";
  for (const shot of SHOTS) images += `<img src="data:image/png;base64,${await screenshot(shot)}">`;
  const sheet = await browser.newPage();
  const style =
    "body { display: inline-flex; gap: 20px; margin: 0 } img { border: 1px solid #888; border-radius: 8px }";
  await sheet.setContent(`<!doctype html><style>${style}</style>${images}`);
  await sheet.locator("body").screenshot({ path: inRepository("docs/page.png"), omitBackground: true });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
