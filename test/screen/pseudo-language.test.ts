import { expect, it, vi } from "vitest";
import { fixtureDocument } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { disguise, latinWordsIn } from "../support/pseudo-language.js";
import { screen } from "../support/screen.js";

const shelf = vi.hoisted(() => ({ path: "" }));

vi.mock("../../src/messages/catalogs/ja.js", async () => ({
  default: (await import("../support/pseudo-language.js")).pseudoCatalog,
}));
// The built-in adventures are in English, so the shelf holds only the sample.
vi.mock("../../src/shelf/shelf.js", async (original) => {
  const real = await original();
  return { ...real, listShelf: () => [{ id: "灯台", path: shelf.path }] };
});

it.each([
  { width: 80, height: 24 },
  { width: 50, height: 15 },
])("a game in a pseudo-language shows no English on any page, at $width by $height", async (size) => {
  const { home, write } = workspace();
  shelf.path = write("game.json", { ...fixtureDocument("languages/ja.json"), minutes: 5 });
  for (const [name, value] of Object.entries({ WAYFORK_HOME: home, LC_ALL: "ja_JP.UTF-8", LANGUAGE: "" }))
    vi.stubEnv(name, value);
  const { press, text } = await screen(undefined, size);
  const frames = [text()];
  /** Presses the keys, and waits for a page that has this English text in its disguise. */
  const visit = async (keys, expected) => {
    for (const key of keys.split(" ")) frames.push((await press(key)).join("\n"));
    await vi.waitFor(() => expect(text()).toContain(disguise(expected)), 30_000);
    frames.push(text());
  };

  await visit("1", "Lying here");
  await visit("u", "nothing to undo");
  await visit("x", "is not a key");
  await visit("v 9", "no way with that number");
  await visit("n", "No way leads north");
  await visit("/ 雲 enter", "matches no way");
  await visit("h", "tells more");
  await visit("h", "Take");
  await visit("? pagedown pagedown", "LEAVING");
  await visit("escape i", "COMPANY");
  await visit("escape 3", "cancel");
  await visit("海 enter end 4 end", "to choose");
  await visit("i", "to move");
  await visit("escape m z", "way not taken");
  await visit("escape j enter", "Take back 1 choice");
  await visit("y", "Taken back");
  await visit("1 end", "Walk on");
  await visit("enter end", "needs 2 on");
  await visit("u", "Taken back");
  await visit("2 end", "The end");
  await visit("enter", "Play again");
  await visit("e", "Endings found");
  await visit("escape t", "Continue");
  await visit("3 c", "Name the copy");
  await visit("灯 台 enter", "There is already a save");
  await visit("c 写 enter", "Copied");
  await visit("d", "Delete");
  await visit("y", "Deleted");

  expect(latinWordsIn(frames.join("\n"))).toEqual(["Wayfork"]);
});
