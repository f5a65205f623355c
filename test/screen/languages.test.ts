import { describe, expect, it, vi } from "vitest";
import { textWidth } from "../../src/chart/text-cells.js";
import { CATALOG_LANGUAGES } from "../../src/messages/language.js";
import { loadTranslator } from "../../src/messages/load.js";
import { fixtureDocument } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { screen } from "../support/screen.js";

const shelf = vi.hoisted(() => ({ path: "" }));

vi.mock("../../src/shelf/shelf.js", async (original) => ({
  ...(await original()),
  listShelf: () => [{ id: "sample", path: shelf.path }],
}));

describe.each([
  { width: 80, height: 24 },
  { width: 50, height: 15 },
])("at $width by $height", (size) => {
  it.each(CATALOG_LANGUAGES)("nothing is cut off on any page in %s", async (language) => {
    const { home, write } = workspace();
    const sample = fixtureDocument(`languages/${language === "ja" ? "ja" : "fr"}.json`);
    shelf.path = write("game.json", { ...sample, language, minutes: 5 });
    const env = { WAYFORK_HOME: home, LC_ALL: `${language}.UTF-8`, LANGUAGE: "" };
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    const t = await loadTranslator({ language });
    const { press, rows, text } = await screen(undefined, size);
    const frames = [rows()];
    const unbroken = (words) => words.replace(/\s|│.*/g, "");
    /** Presses the keys, and waits for a page that shows the whole of a message. */
    const visit = async (keys, key, values) => {
      for (const name of keys.split(" ")) frames.push(await press(name));
      await vi.waitFor(() => expect(unbroken(text())).toContain(unbroken(t(key, values))), 30_000);
      frames.push(rows());
    };

    await visit("1 x", "input.unknownKey", { text: "x" });
    await visit("й", "input.unknownLetter", { text: "й" });
    await visit("/ 9 enter", "input.advice", { count: 4, helpCommand: t.synonyms("command.help")[0] });
    await visit("?", "help.enter");
    await visit("pagedown pagedown pagedown", "help.journal");
    await visit("escape 3 a enter end 4 end i", "party.acting");
    await visit("escape m z", "map.untaken");
    await visit("escape j up enter", "journal.confirmRewind", { count: 2 });
    await visit("y 1 end enter end u 2 end enter", "menu.rewind");
    await visit("e", "ending.listTitle");
    await visit("escape t", "title.tagline");
    await visit("3 c", "save.nameCopy");
    await visit("b enter d", "save.confirmDelete", { name: "b" });

    expect(frames.filter((frame) => frame.length > size.height)).toEqual([]);
    expect(frames.flat().filter((row) => textWidth(row) > size.width || row.includes("…"))).toEqual([]);
  });
});
