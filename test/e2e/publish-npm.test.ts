import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { nameFromId } from "../../src/publish/npm/name.js";
import { nextVersion, npmVersionOf } from "../../src/publish/npm/version.js";
import { fixture, fixtureDocument } from "../support/adventures.js";
import { jsonLines, workspace } from "../support/cli.js";
import { genre } from "../support/genres.mjs";
import { KEY, launch, neutralEnv } from "../support/pty.mjs";

const WELL = {
  id: "the-well",
  title: "The Well",
  author: "Ann Other",
  blurb: "It is deep.",
  start: "top",
  locations: {
    top: { text: "A rope hangs down.", fork: [{ label: "Climb", to: "ledge" }] },
    ledge: { text: "Halfway.", fork: [{ label: "Drop", to: "bottom" }] },
    bottom: { ending: "win" },
  },
};

/** A workspace where `publish` writes to the folder "pkg", and `game` runs what is there. */
function studio() {
  const space = workspace();
  const inherited = Object.entries(neutralEnv(space.env)).filter(([name]) => !/^npm_/i.test(name));
  const env = { ...Object.fromEntries(inherited), npm_config_cache: join(space.folder, "npm-cache") };
  const spawn = (command, args, input = "") =>
    spawnSync(command, args, { cwd: space.folder, env, input, encoding: "utf8", timeout: 100_000 });
  const read = (file) => readFileSync(join(space.folder, "pkg", file), "utf8");
  return {
    ...space,
    env,
    spawn,
    read,
    manifest: () => JSON.parse(read("package.json")),
    publish: (changes = {}, ...flags) =>
      space.run(["publish", space.write("well.json", { ...WELL, ...changes }), "--npm", "pkg", ...flags]),
    game: (args, input = "") => spawn(process.execPath, ["pkg/game/play.js", ...args], input),
    terminal(command, args) {
      const terminal = launch(command, args, { cwd: space.folder, env });
      onTestFinished(() => terminal.child.kill("SIGKILL"));
      return terminal;
    },
  };
}

describe("a published game", () => {
  it("is packed by npm, and plays through npx with nothing else installed", { timeout: 300_000 }, async () => {
    const { folder, write, publish, spawn, terminal } = studio();
    write("pkg/notes.txt", "private");
    expect(publish().stdout).toContain("Players type:  npx the-well");
    const packed = spawn("npm", ["pack", "./pkg", "--json"]);
    const [{ filename, files }] = JSON.parse(packed.stdout);
    const outsideGame = files.map(({ path }) => path).filter((path) => !path.startsWith("game/"));
    expect(outsideGame.sort()).toEqual(["README.md", "package.json"]);
    for (const source of ["pkg", "well.json"]) rmSync(join(folder, source), { recursive: true });

    const npx = ["--offline", "--yes", `file:${filename}`];
    const first = terminal("npx", npx);
    const title = await first.until("q quit");
    expect(title).toMatch(/^ The Well +by Ann Other[\s\S]*❯ 1 {2}New game +0 of 1 ending\n +It is deep\.\s+2 {2}Quit/);
    expect(title).not.toMatch(/wayfork|W A Y|Low Water/i);
    first.type(KEY.enter);
    await first.until("1  Climb");
    first.type("1");
    await first.until("1  Drop");
    first.type("q");
    await first.exited();
    expect(first.text()).toContain("To carry on: npx the-well resume the-well");

    expect(spawn("npx", [...npx, "resume"], "1\n").stdout).toMatch(/Halfway[\s\S]*THE END/);
    expect(await terminal("npx", npx).until("q quit")).toMatch(/❯ 1 {2}Continue[\s\S]*1 of 1 ending[\s\S]*Saved games/);
  });

  it("has its own help, version and errors", () => {
    const { publish, game, home } = studio();
    publish({ version: "2.1", title: "$0 down" });
    expect(game(["--version"]).stdout).toBe("2.1.0\n");
    const help = game(["--help"]).stdout;
    expect(help).toMatch(/^\$0 down, by Ann Other\nIt is deep\.\n/);
    expect(help).toContain(`Saves are kept in ${join(home, "games", "the-well")}`);
    const others = [["check"], ["resume"], ["resume", "x"], ["saves"], ["saves", "-h"], ["play", "low-water"]].map(
      (args) => game(args),
    );
    expect(others.map(({ status }) => status)).toEqual([2, 1, 1, 0, 0, 2]);
    for (const { stdout, stderr } of others)
      expect(stdout + stderr).toMatch(/^(?!.*wayfork).*node pkg.game.play\.js /s);
  });

  it("tells the same story as wayfork for the same seed", () => {
    const { run, game } = studio();
    run(["publish", "low-water", "--npm", "pkg", "--timeout", "1", "--force"]);
    const flags = ["--seed", "5", "--chooser", "random"];
    const expected = run(["play", "low-water", ...flags]).stdout;
    expect(expected).toContain("THE END");
    expect(game(flags).stdout).toBe(expected);
  });

  it("takes the flags of play", () => {
    const { publish, game } = studio();
    publish();
    const [fork] = jsonLines(game(["--json", "--route", "1"]).stdout);
    expect(fork.ways).toMatchObject([{ label: "Drop" }]);
    expect(game(["play", "--watch", "--plain"], "1\n1\n").stdout).toContain("THE END");
    expect(game(["saves", "--json"]).stdout).toBe("[]\n");
  });

  it("keeps its saves apart, through a new version, and exchanges them with wayfork", () => {
    const { publish, game, run } = studio();
    run(["play", "the-errand"]);
    publish();
    game(["play", "--save", "monday"], "1\n");
    const names = ({ stdout }) => JSON.parse(stdout).map(({ name }) => name);
    expect([names(game(["saves", "--json"])), names(run(["saves", "--json"]))]).toEqual([["monday"], ["the-errand"]]);

    run(["saves", "export", "the-errand", "errand.json"]);
    expect(game(["saves", "import", "errand.json"]).stderr).toContain('another adventure, "The Errand"');
    run(["play", "well.json", "--save", "authors"], "1\n");
    run(["saves", "export", "authors", "authors.json"]);
    game(["saves", "import", "authors.json"]);
    expect(game(["resume", "authors"])).toMatchObject({ stdout: expect.stringContaining("1. Drop"), stderr: "" });

    publish({ locations: { ...WELL.locations, ledge: { fork: [{ label: "Let go", to: "bottom" }] } } });
    expect(game(["resume", "monday"]).stdout).toContain("1. Let go");
  });

  it("finds a hint in a worker thread", () => {
    const { folder, run, spawn, write } = studio();
    run(["publish", write("mystery.json", genre("mystery")), "--npm", "pkg", "--timeout", "1", "--force"]);
    const spy = write(
      "spy.cjs",
      `process.on("worker", (worker) => worker.once("message", () => console.error("The worker answered.")));`,
    );
    const played = spawn(process.execPath, ["-r", spy, join(folder, "pkg/game/play.js"), "play"], "hint\n");
    expect(played).toMatchObject({ status: 0, stderr: expect.stringContaining("The worker answered.") });
  });

  it("has its title screen in the adventure's language and words", async () => {
    const { publish, game, terminal } = studio();
    publish({ ...fixtureDocument("languages/ja.json"), words: { "menu.quit": "おしまい" } }, "--name", "@me/todai");
    const title = await terminal(process.execPath, ["pkg/game/play.js"]).until("おしまい");
    expect(title).toMatch(/^ 灯台[\s\S]*❯ 1 {2}はじめから/);
    expect(game([], "1\n")).toMatchObject({ status: 0, stdout: expect.stringContaining("1. はじめから：灯台") });
  });
});

describe("the package", () => {
  it("has no dependencies, carries its licences, and leaves out the author's comments and paths", () => {
    const { folder, write, run, read, manifest } = studio();
    write("drafts/well.json", `// The butler did it.\n${JSON.stringify({ ...WELL, include: ["more.json"] })}`);
    write("drafts/more.json", "{ /* Or the butler's wife. */ }");
    run(["publish", join(folder, "drafts/well.json"), "--npm", "pkg"]);
    expect(Object.keys(manifest()).filter((key) => /dependencies|scripts|license/i.test(key))).toEqual([]);
    for (const name of ["ink", "react", "yargs", "conf", "zod"])
      expect(read("game/LICENSES.txt")).toMatch(new RegExp(`^${name} \\d.*\\(MIT\\)`, "m"));
    for (const file of readdirSync(join(folder, "pkg/game"))) expect(read(`game/${file}`)).not.toMatch(/butler|drafts/);
  });

  it("is made from a Twine story, and leaves the importer out", () => {
    const { write, run, game, read } = studio();
    write("gate.twee", ":: StoryTitle\nThe Gate\n\n:: Start\n[[In]] [[Out]]\n\n:: In\nWarm.\n\n:: Out\nCold.\n");
    expect(run(["publish", "gate.twee", "--npm", "pkg"]).status).toBe(0);
    expect(game(["play"], "2\n").stdout).toMatch(/Cold\.\s+THE END/);
    expect(read("game/LICENSES.txt")).not.toMatch(/^(react-dom|htmlparser2|acorn) /m);
  });

  it("keeps an author's text as text", () => {
    const { publish, read, manifest } = studio();
    publish({ title: "<b>[x](y)</b>", author: "Ann <ann> (Other)", blurb: "1. A *deep* <well>" });
    expect(read("README.md")).toContain(
      "# \\<b\\>\\[x\\](y)\\</b\\>\n\nBy Ann \\<ann\\> (Other)\n\n1\\. A deep \\<well\\>\n",
    );
    expect(manifest()).toMatchObject({ author: { name: "Ann <ann> (Other)" }, description: "1. A deep <well>" });
  });

  it("is not written if the check fails, unless forced", () => {
    const { folder, publish } = studio();
    const stuck = { locations: { ...WELL.locations, ledge: { fork: [{ label: "Wait" }] } } };
    expect(publish(stuck).status).toBe(1);
    expect(existsSync(join(folder, "pkg"))).toBe(false);
    expect(publish(stuck, "--force")).toMatchObject({ status: 0, stderr: expect.stringContaining("Warning") });
  });

  it("warns of an incomplete check", () => {
    const published = studio().run(["publish", fixture("sluice.json"), "--npm", "pkg", "--max-states", "1"]);
    expect(published).toMatchObject({ status: 0, stderr: expect.stringContaining("Warning") });
  });

  it.each([
    ["Cave_2", "cave_2"],
    ["Forêt-Größe", "foret-grosse"],
    ["_x", "x"],
    ["ёлка-2", "ёлка-2"],
  ])("of the id %s is called %s", (id, name) => expect(nameFromId(id)).toBe(name));

  it.each([
    [{ id: "灯台" }],
    [{ id: "stream" }],
    [{}, "--name", "Well"],
    [{}, "--name", "../well"],
    [{}, "--name", "@me/node"],
  ])("asks for another name than %j %s %s", (changes, ...flags) => {
    const { folder, publish } = studio();
    expect(publish(changes, ...flags)).toMatchObject({ status: 1, stderr: expect.stringContaining("--name my-story") });
    expect(existsSync(join(folder, "pkg"))).toBe(false);
  });

  it.each([
    [undefined, undefined, true, "1.0.0"],
    ["second draft", undefined, true, "1.0.0"],
    ["v2", "1.0.3", false, "2.0.0"],
    ["1.10", "1.9.0", true, "1.10.0"],
    ["1.0.0", "1.0.0", false, "1.0.0"],
    ["1.0.0", "1.2.0", true, "1.2.1"],
    ["2.0.0-beta.1", "2.0.0-beta.1", true, "2.0.0-beta.2"],
  ])("of version %s, after %s, changed: %s, is %s", (given, last, changed, expected) =>
    expect(nextVersion(npmVersionOf(given), last, changed)).toBe(expected),
  );
});

describe("publishing again", () => {
  it("raises the version only after a change, and keeps the name and all that the author has added", () => {
    const { publish, write, read, manifest, game } = studio();
    publish({}, "--name", "@me/well");
    expect(publish().stdout).toContain("as @me/well 1.0.0");
    const { keywords, ...rest } = manifest();
    write("pkg/package.json", { ...rest, version: "1.1.0", license: "CC-BY-4.0" });
    write("pkg/README.md", "My own words.");
    write("pkg/LICENSE", "Mine.");
    expect(game(["--version"]).stdout).toBe("1.1.0\n");
    for (const blurb of ["Deeper.", "Deepest."]) expect(publish({ blurb }).stdout).toContain("Your README was kept");
    expect(manifest()).toEqual({ ...rest, version: "1.1.2", license: "CC-BY-4.0", description: "Deepest." });
    expect([read("README.md"), read("LICENSE")]).toEqual(["My own words.", "Mine."]);
  });

  it("removes the files of an earlier wayfork, and finishes a write that was cut short", () => {
    const { folder, publish, write, read, game } = studio();
    publish();
    const record = JSON.parse(read(".wayfork-publish.json"));
    record.checksums["game/old.js"] = record.checksums["game/play.js"];
    write("pkg/.wayfork-publish.json", record);
    write("pkg/game/old.js", read("game/play.js"));
    for (const file of ["package.json", "game/game.js"]) rmSync(join(folder, "pkg", file));
    expect(publish().status).toBe(0);
    expect(existsSync(join(folder, "pkg/game/old.js"))).toBe(false);
    expect(game(["play"]).stdout).toContain("A rope hangs down.");
  });

  it.each([
    ["package.json", false, 'exists, and "wayfork publish" did not write it'],
    ["game/play.js", false, 'exists, and "wayfork publish" did not write it'],
    ["game", false, "it is not a folder"],
    ["game/notes.txt", true, 'exists, and "wayfork publish" did not write it'],
    ["game/play.js", true, "has been edited since it was published"],
    ["package.json", true, "is not valid JSON"],
  ])("leaves the author's %s alone, even with --force (published before: %s)", (file, again, problem) => {
    const { folder, publish, write, read } = studio();
    if (again) {
      publish();
      appendFileSync(join(folder, "pkg", file), "{}");
    } else write(`pkg/${file}`, "{}");
    const snapshot = () => [readdirSync(join(folder, "pkg"), { recursive: true }), read(file)];
    const before = snapshot();
    const refused = publish({ blurb: "New." }, "--force");
    expect(refused).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(problem) });
    expect(snapshot()).toEqual(before);
  });

  it("refuses another id, which the players' saves would not open in", () => {
    const { publish } = studio();
    publish();
    expect(publish({ id: "shaft" })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('"id" to "the-well"'),
    });
  });
});
