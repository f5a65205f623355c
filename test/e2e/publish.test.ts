import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fixture, forkOf } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { ladder } from "../support/stories.mjs";

const SOUND = forkOf([{ label: "Go", to: "end" }]);

function publisher() {
  const space = workspace();
  return {
    ...space,
    publish: (adventure, ...flags) => space.run(["publish", adventure, "--out", "game.html", ...flags]),
    read: (name = "game.html") => readFileSync(join(space.folder, name), "utf8"),
    wrote: () => existsSync(join(space.folder, "game.html")),
  };
}

describe("publish --out", () => {
  it("writes one page with its licences, and nothing about where or how the author works", () => {
    const { publish, write, read, folder } = publisher();
    const main = JSON.stringify({ ...SOUND, include: ["more.json"] }, null, 2);
    write("secret-place/adventure.json", `// The butler did it.\n${main}`);
    write("secret-place/more.json", '{ /* Or the cook. */ "locations": {}, }');
    const result = publish(join(folder, "secret-place"));
    expect(result).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringMatching(/^Checking Test, for up to 60 s.*\nProved.*\nWrote Test to game.html/),
    });
    expect(read()).not.toMatch(/butler|the cook|secret-place/);
    for (const notice of ["Wayfork", "react-dom 19", "zod 4", "Permission is hereby granted", "SIL Open Font License"])
      expect(read()).toContain(notice);
    expect(readdirSync(folder).filter((name) => name.startsWith("game"))).toEqual(["game.html"]);
  });

  it("holds the font only for a story that it can set", () => {
    const { publish, read } = publisher();
    const holdsFont = (language) =>
      publish(fixture(`languages/${language}.json`)).status === 0 && read().includes("@font-face");
    expect(["fr", "ja", "he"].map(holdsFont)).toEqual([true, false, false]);
  });

  it("refuses an adventure that fails its check, unless it is forced", () => {
    const { publish, wrote } = publisher();
    const refused = publish(fixture("cell.json"));
    expect([refused.status, wrote()]).toEqual([1, false]);
    expect(refused.stderr).toMatch(
      /Look innocent[\s\S]*Failed: a player can get stuck[\s\S]*Nothing was published.*--force/,
    );
    const forced = publish(fixture("cell.json"), "--force");
    expect([forced.status, wrote(), forced.stderr]).toEqual([0, true, expect.stringMatching(/^Warning: Failed/)]);
  });

  it("refuses an adventure that does not load, even if it is forced", () => {
    const { publish, write, wrote } = publisher();
    const { status, stderr } = publish(write("a.json", forkOf([{ label: "Go", to: "nowhere" }])), "--force");
    expect([status, wrote(), stderr]).toEqual([1, false, expect.stringContaining('"nowhere"')]);
  });

  it("warns of a check that is incomplete", () => {
    const { publish, write, wrote } = publisher();
    const { status, stdout, stderr } = publish(write("a.json", ladder(30, 8)), "--max-states", "10", "--timeout", "90");
    expect(stdout).toContain("for up to 90 s");
    expect([status, wrote(), stderr]).toEqual([0, true, expect.stringMatching(/^Warning: Incomplete/)]);
  });

  it("replaces its own page, through a link and after Git has changed its line ends", () => {
    const { publish, write, read, run, folder } = publisher();
    run(["publish", write("a.json", SOUND), "--out", "site/new/index.html"]);
    write("site/new/index.html", read("site/new/index.html").replaceAll("\n", "\r\n"));
    symlinkSync("site/new/index.html", join(folder, "game.html"));
    expect(publish(write("a.json", { ...SOUND, title: "Second" })).status).toBe(0);
    expect(read("site/new/index.html")).toContain("<title>Second</title>");
    expect(lstatSync(join(folder, "game.html")).isSymbolicLink()).toBe(true);
  });

  it("replaces nothing else, even if it is forced", () => {
    const { publish, write, read, run } = publisher();
    const adventure = write("a.json", SOUND);
    publish(adventure);
    const page = read();
    for (const [content, why] of [
      ["<h1>Mine</h1>", "did not write it"],
      [page.replace("<title>", "<title>My "), "has been edited"],
      [`${page}<p>Mine</p>`, "has been edited"],
    ]) {
      write("game.html", content);
      expect(publish(adventure, "--force")).toMatchObject({
        status: 1,
        stdout: "",
        stderr: expect.stringContaining(why),
      });
      expect(read()).toBe(content);
    }
    write("folder.html/file", "");
    expect(run(["publish", adventure, "--out", "folder.html"]).stderr).toContain("it is a folder");
    expect(run(["publish", adventure, "--out", "a.json/game.html"]).stderr).toContain(
      "part of the path is not a folder",
    );
  });

  it("needs the name of an HTML file", () => {
    const { run } = workspace();
    expect(run(["publish", "the-errand"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--out") });
    expect(run(["publish", "the-errand", "--out", "adventure.json"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(".html"),
    });
  });
});
