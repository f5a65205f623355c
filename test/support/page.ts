import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, vi } from "vitest";
import { renderPage } from "../../src/publish/page.js";
import { loadPath } from "../../src/shelf/load.js";
import { workspace } from "./cli.js";

const PATIENCE_MS = 60_000;

/**
 * Publishes a document, or the adventure at a path, with no check. Gives its workspace, with the paths of the adventure
 * and the page, and the page's address. Pass that back as `space` to publish over it.
 */
export async function publish(adventure, space = workspace()) {
  const source = typeof adventure === "string" ? adventure : space.write("adventure.json", adventure);
  const file = space.write("game.html", await renderPage(loadPath(source)));
  return { ...space, source, file, url: pathToFileURL(file).href };
}

/** Serves files on this machine, by name. Gives the address that the names follow, and the paths that were asked for. */
export async function serve(files, headers = {}) {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    const file = files[url.slice(1)];
    response.writeHead(file ? 200 : 404, { "content-type": "text/html", ...headers }).end(file && readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { base: `http://127.0.0.1:${server.address().port}/`, requests };
}

/** A browser profile of its own. When the test ends, none of its tabs may have logged or thrown an error. */
export async function profile(browser, options = {}) {
  const context = await browser.newContext({ reducedMotion: "reduce", ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  const errors = [];
  context.on("weberror", (error) => errors.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  return {
    context,
    errors,
    /** Opens a tab. */
    async open(url) {
      const page = await context.newPage();
      await page.goto(url);
      return player(page);
    },
  };
}

/** Publishes an adventure, and opens it in a new profile. By default a game has begun; with `hash: ""` it has not. */
export async function play(browser, adventure, { hash = "#seed=1", ...options } = {}) {
  const published = await publish(adventure);
  const { open, ...rest } = await profile(browser, options);
  const tab = await open(published.url + hash);
  await tab.ready();
  return { ...tab, ...rest, open, published };
}

/** What a player can do and see in a tab, or in a frame of it. */
export function player(page, frame = page) {
  const button = (name) => frame.getByRole("button", { name, exact: false }).first();
  const text = async (selector) => (await frame.locator(selector).allInnerTexts()).join("\n").replace(/\s+/g, " ");
  const ready = () => frame.locator(".cover, .game:not([data-status=busy])").waitFor();
  return {
    page,
    button,
    text,
    ready,
    /** Clicks buttons by a part of their names. Those behind a panel do not count. */
    async click(...names) {
      for (const name of names) {
        const panel = frame.getByRole("dialog");
        await ((await panel.count()) ? panel.getByRole("button", { name }).first() : button(name)).click();
      }
    },
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** Waits until the elements that a selector finds hold a text, or match a pattern. */
    sees: (selector, expected) =>
      vi.waitFor(async () => expect(await text(selector)).toMatch(expected), { timeout: PATIENCE_MS / 3 }),
    focused: () => text(":focus"),
    async reload() {
      await page.reload();
      await ready();
    },
  };
}
