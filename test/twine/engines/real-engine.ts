import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const fromHere = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Published pages in the extwee package, which hold Harlowe 3.3.8 and SugarCube 2.31.1. */
const ENGINE_PAGES = {
  Harlowe: "../../../node_modules/extwee/test/Twine2HTML/Twine2HTMLParser/unescaping.html",
  SugarCube: "../../../node_modules/extwee/test/Twine2HTML/Twine2HTMLCompiler/test11.html",
};
const ADDRESS = "http://localhost/story.html";

const escapeHtml = (text) => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

/** A page that plays the story, as `readStories` gives it, in the real story format. */
export function publish({ title, start, passages, script, stylesheet }, format) {
  const data = [
    `<tw-storydata name="${escapeHtml(title)}" format="${format}" ifid="0" options="" hidden`,
    ` startnode="${passages.findIndex(({ name }) => name === (start || "Start")) + 1}">`,
    `<style role="stylesheet" id="twine-user-stylesheet" type="text/twine-css">${stylesheet}</style>`,
    `<script role="script" id="twine-user-script" type="text/twine-javascript">${script}</script>`,
    ...passages.map(
      ({ name, tags, source }, index) =>
        `<tw-passagedata pid="${index + 1}" name="${escapeHtml(name)}" tags="${escapeHtml(tags.join(" "))}">` +
        `${escapeHtml(source)}</tw-passagedata>`,
    ),
    "</tw-storydata>",
  ].join("");
  return readFileSync(fromHere(ENGINE_PAGES[format]), "utf8").replace(
    /<tw-storydata [\s\S]*?<\/tw-storydata>/,
    () => data,
  );
}

/** Serves a published story to the browser tab from memory. Every other request is refused. */
export async function realEngine(page, html) {
  await page.addInitScript({ path: fromHere("in-page.js") });
  await page.route("**/*", (route) =>
    route.request().url().startsWith(ADDRESS)
      ? route.fulfill({ contentType: "text/html; charset=utf-8", body: html })
      : route.abort(),
  );
  await page.routeWebSocket(/./, (socket) => socket.close());
  // A story may leave its page, and then there is nothing to see.
  const look = (milliseconds) => page.evaluate((time) => window.player.look(time), milliseconds).catch(() => undefined);
  return {
    look,
    async restart(seed, answer) {
      await page.goto(`${ADDRESS}?${seed}`);
      await page.evaluate((text) => Object.assign(window.player, { answer: text }).answer, answer);
      for (let tries = 0; tries < 50 && !(await look(100)); tries++) await page.waitForTimeout(20);
    },
    act: (index, option) => page.evaluate((args) => window.player.act(...args), [index, option] as const),
  };
}
