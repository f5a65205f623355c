import { createContext, runInContext } from "node:vm";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { fixtureDocument } from "../support/adventures.js";
import { ROOT } from "../support/cli.js";

const PAGE = `
  import { readAdventure } from "./src/adventure/read.ts";
  import { MemoryStorage } from "./src/saves/memory-storage.ts";
  import { openNewSession, openSavedSession, readSaveToResume } from "./src/session/open.ts";
  import { Session } from "./src/session/session.ts";

  globalThis.playGame = async (text) => {
    const storage = new MemoryStorage();
    const loaded = { adventure: readAdventure({ file: "cell.json", text }), fingerprint: "1", notices: [] };
    const first = await openNewSession(storage, loaded);
    await first.play({ choose: ({ ways }) => ways.find(({ label }) => /pocket/i.test(label)) });
    const resumed = await openSavedSession(storage, loaded, readSaveToResume(storage));
    const { items } = resumed.game.scene();
    const stop = await resumed.play({ choose: ({ ways }) => ways.find(({ label }) => /unlock/i.test(label)) });
    const found = resumed.endings().found.map(({ id }) => id);
    return JSON.stringify({ isSession: resumed instanceof Session, items, stop, found });
  };`;

it("a session bundles for the browser, and plays, saves and resumes with none of Node's globals", async () => {
  const { outputFiles } = await build({
    stdin: { contents: PAGE, resolveDir: ROOT },
    bundle: true,
    platform: "browser",
    write: false,
  });
  const browser = createContext({ crypto, performance, setTimeout, TextEncoder });
  runInContext(outputFiles[0].text, browser);
  const result = await browser.playGame(JSON.stringify(fixtureDocument("cell.json")));
  expect(JSON.parse(result)).toEqual({ isSession: true, items: ["key"], stop: "ending", found: ["out"] });
});
