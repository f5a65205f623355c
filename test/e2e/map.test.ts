import { linkSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";

test("map prints text unless told otherwise", () => {
  const { run } = workspace();
  expect(run(["map", "the-errand"])).toMatchObject({ status: 0, stdout: expect.stringContaining("(pump)  [fork]") });
  expect(run(["map", "the-errand", "--format", "dot"]).stdout).toMatch(/^digraph/);
});

test.each([
  [["--out", "new/map.SVG"], /^<svg/],
  [["--out", "map.mmd"], /^flowchart/],
  [["--out", "map.svg", "--format", "dot"], /^digraph/],
  [["--out", "map"], /^The Errand/],
])("map %j writes the format that was meant", (flags, start) => {
  const { run, folder } = workspace();
  expect(run(["map", "the-errand", ...flags]).status).toBe(0);
  expect(readFileSync(join(folder, flags[1]), "utf8")).toMatch(start);
});

test("map never writes over a file of the adventure, by any name", () => {
  const { run, write, folder } = workspace();
  const main = write("tale/adventure.json", {
    title: "T",
    start: "a",
    include: ["more.json"],
    locations: { a: { next: "b" } },
  });
  const more = write("tale/more.json", { locations: { b: { ending: "win" } } });
  linkSync(more, join(folder, "alias.txt"));
  const read = () => [main, more].map((file) => readFileSync(file, "utf8"));
  const before = read();
  for (const out of [main, "tale/../tale/more.json", "alias.txt"]) {
    expect(run(["map", "tale", "--out", out])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("own files"),
    });
  }
  expect(read()).toEqual(before);
});

test.each([
  [["--format", "png"], 2, "text, mermaid, dot or svg"],
  [["--out", "map.png"], 2, "Write an .svg"],
  [["--out", ""], 2, "name of a file"],
  [["--out", "."], 1, "it is a folder"],
])("map %j is refused with the cause", (flags, status, cause) => {
  expect(workspace().run(["map", "the-errand", ...flags])).toMatchObject({
    status,
    stderr: expect.stringContaining(cause),
  });
});

test("a screen reader gets the player's map in sentences", () => {
  const { stdout } = workspace().run(["play", "the-errand"], "map\n", { INK_SCREEN_READER: "true" });
  expect(stdout).toMatch(/^You are at .+\. You have seen \d+ places?\.\n.+ Not yet taken from there: /m);
  expect(stdout).not.toContain("@ you");
});
