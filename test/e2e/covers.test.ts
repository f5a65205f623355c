import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { builtInCovers } from "../../src/shelf/covers.js";
import { listBuiltIn } from "../../src/shelf/shelf.js";
import { ROOT, workspace } from "../support/cli.js";

it("the built covers are those that the loader gives", async () => {
  const built = JSON.parse(readFileSync(join(ROOT, "dist/covers.json"), "utf8"));
  expect(built).toEqual(await builtInCovers());
  expect(built.map(({ id }) => id)).toEqual(listBuiltIn().map(({ id }) => id));
});

it("the shelf is listed without loading a built-in adventure, and an added one shows its edits at once", () => {
  const { folder, env, write } = workspace();
  for (const part of ["bin", "dist", "content", "package.json"])
    cpSync(join(ROOT, part), join(folder, "copy", part), { recursive: true });
  const wayfork = (...args) =>
    execFileSync(process.execPath, ["copy/bin/wayfork.js", ...args], { cwd: folder, env, encoding: "utf8" });
  const story = (title) => write("mine.json", { id: "mine", title, start: 1, locations: { 1: { ending: "win" } } });
  writeFileSync(join(folder, "copy/content/the-errand/adventure.json"), "not JSON");
  wayfork("add", story("Draft"));
  story("Final");
  expect(wayfork("list")).toMatch(/the-errand +The Errand.*\nmine +Final +0 of 1 /);
});
