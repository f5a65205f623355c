import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { fixture, fixtureDocument, forkOf } from "../support/adventures.js";
import { BIN, jsonLines, ROOT, start, workspace } from "../support/cli.js";
import { randomness } from "../support/generate.js";
import { treadmill } from "../support/stories.mjs";

/** A workspace with the save `run`, some laps into the treadmill. */
function workspaceWithSave(laps = 3) {
  const space = workspace();
  space.write("mill.json", treadmill());
  expect(space.run(["play", "mill.json", "--json", "--save", "run"], "1\n".repeat(laps)).status).toBe(0);
  const files = join(space.home, "saves", "run");
  const resume = (name = "run", input = "") => {
    const result = space.run(["resume", name, "--json"], input);
    return { ...result, laps: jsonLines(result.stdout).at(-1)?.vars.laps };
  };
  const names = () => JSON.parse(space.run(["saves", "list", "--json"]).stdout).map(({ name }) => name);
  const file = (pattern) =>
    join(
      files,
      readdirSync(files).find((name) => pattern.test(name)),
    );
  return { ...space, files, file, resume, names };
}

const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

describe("a killed game", () => {
  it("resumes with every move that was shown, 60 times over", { timeout: 400_000 }, async () => {
    const space = workspaceWithSave(0);
    const { int } = randomness(5);
    let shown = 0;
    for (let kill = 0; kill <= 60; kill++) {
      const game = start(space, ["resume", "run", "--json"]);
      expect((await game.answer()).vars.laps).toBeGreaterThanOrEqual(shown);
      game.child.stdin.write("1\n".repeat(400));
      await setTimeout(int(0, 60));
      game.child.kill("SIGKILL");
      await game.closed;
      expect(game.output.stderr).toBe("");
      shown = game.lines().at(-1).vars.laps;
    }
    expect(shown).toBeGreaterThan(0);
    expect(space.names()).toEqual(["run"]);
  });
});

describe("a damaged save", () => {
  it.each([
    ["an empty store", /^save\.json$/, () => ""],
    ["half a store", /^save\.json$/, (text) => text.slice(0, 99)],
    ["a store of the wrong shape", /^save\.json$/, () => '{"version":1}'],
    ["a changed digit in the store", /^save\.json$/, (text) => text.replace('"moves": 3', '"moves": 1')],
    ["a changed digit in the journal", /^save-/, (text) => text.replace('"laps",3', '"laps",8')],
    ["a cut journal", /^save-/, (text) => text.slice(0, -50)],
    ["a scrambled journal", /^save-/, (text) => text.replace('"n":1', "\0\0\0\0\0")],
  ])("with %s falls back to its copy, says so, and keeps the damaged file", (_name, pattern, damage) => {
    const { file, files, resume } = workspaceWithSave();
    const damaged = damage(readFileSync(file(pattern), "utf8"));
    writeFileSync(file(pattern), damaged);
    expect(resume()).toMatchObject({
      status: 0,
      laps: 3,
      stderr: expect.stringMatching(/damaged.*good copy[\s\S]*kept in/),
    });
    expect(Object.values(contents(join(files, "kept")))).toContain(damaged);
    expect(resume("run", "1\n")).toMatchObject({ laps: 4, stderr: "" });
  });

  it("with only its copy damaged says so, and makes the copy again", () => {
    const { file, resume } = workspaceWithSave();
    writeFileSync(file(/^copy-/), "");
    expect([resume(), resume()]).toMatchObject([
      { laps: 3, stderr: expect.stringContaining("spare copy") },
      { stderr: "" },
    ]);
  });

  it("is rewritten by a game that still holds it", async () => {
    const space = workspaceWithSave();
    const game = start(space, ["resume", "run", "--json"]);
    await game.answer();
    for (const file of [/^save-/, /^copy-/].map(space.file)) writeFileSync(file, readFileSync(file).fill(0));
    await game.send(1);
    await game.end();
    expect(space.resume()).toMatchObject({ laps: 4, stderr: "" });
  });

  it("with no journal left is listed as damaged, and passed over", () => {
    const { run, file, files } = workspaceWithSave();
    cpSync(files, `${files} (backup)`, { recursive: true });
    run(["resume", "run"], "1\n");
    for (const pattern of [/^save-/, /^copy-/]) rmSync(file(pattern));
    expect(run(["saves"]).stdout).toMatch(/^run +\S+ \S+ +This save is damaged/m);
    expect(run(["resume"]).stdout).toContain("wayfork resume 'run (backup)'");
  });

  it("keeps as many moves as it can when both journals are cut", () => {
    const { file, resume } = workspaceWithSave();
    for (const pattern of [/^save-/, /^copy-/])
      writeFileSync(file(pattern), readFileSync(file(pattern)).subarray(0, -20));
    expect(resume()).toMatchObject({ laps: 2, stderr: expect.stringContaining("went back 1 move") });
  });

  it("beyond repair is left untouched, and the other saves still open", () => {
    const { run, files, resume, names } = workspaceWithSave();
    run(["play", "mill.json", "--json", "--save", "other"], "1\n");
    for (const name of readdirSync(files)) writeFileSync(join(files, name), "junk");
    const before = contents(files);
    expect(resume()).toMatchObject({ status: 1, stderr: expect.stringContaining("damaged") });
    expect(names().sort()).toEqual(["other", "run"]);
    expect(run(["resume", "--json"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('"laps":1'),
      stderr: expect.stringContaining('Passed over "run"'),
    });
    expect(contents(files)).toEqual(before);
  });

  it("from a newer wayfork is refused and untouched", () => {
    const { file, files, resume, run } = workspaceWithSave();
    writeFileSync(file(/^save\.json$/), '{"version":3}');
    const before = contents(files);
    expect(resume()).toMatchObject({ status: 1, stderr: expect.stringContaining("needs a newer wayfork") });
    expect(run(["saves"]).stdout).toContain("needs a newer wayfork");
    expect(contents(files)).toEqual(before);
  });
});

describe("two games on one save", () => {
  it("lose no move: the later to write carries on under a new name", async () => {
    const space = workspaceWithSave(1);
    const [a, b] = [0, 1].map(() => start(space, ["resume", "run", "--json"]));
    await Promise.all([a.answer(), b.answer()]);
    for (const game of [a, b, a, b, b]) await game.send(1);
    await Promise.all([a.end(), b.end()]);
    expect([a.output.stderr, b.output.stderr]).toEqual(["", expect.stringContaining('carries on as "run-2"')]);
    expect([space.resume("run").laps, space.resume("run-2").laps]).toEqual([3, 4]);
  });

  it("lose no move when they race", async () => {
    const space = workspaceWithSave(0);
    const games = [0, 1].map(() => start(space, ["resume", "run", "--json"]));
    await Promise.all(games.map((game) => game.answer()));
    for (const [index, game] of games.entries()) game.child.stdin.write("1\n".repeat(40 + index));
    await Promise.all(games.map((game) => game.end()));
    expect(space.names().map((name) => space.resume(name).laps)).toEqual(expect.arrayContaining([40, 41]));
  });
});

describe("a full or read-only disk", () => {
  it("warns when it is full, plays on, and leaves the last good save whole", async () => {
    const space = workspaceWithSave(0);
    const game = start(space, ["resume", "run", "--json"], ["sh", "-c", 'ulimit -f 4; exec "$@"', "sh"]);
    let good = 0;
    for (let lap = 1; lap <= 30; lap++) {
      expect((await game.send(1)).vars.laps).toBe(lap);
      if (!game.output.stderr) good = lap;
    }
    expect(await game.end()).toBe(0);
    expect(game.output.stderr.match(/could not be saved/g)).toHaveLength(1);
    const { laps, stderr } = space.resume();
    expect([stderr, laps > 2, good - laps <= 1]).toEqual(["", true, true]);
  });

  it("leaves the save whole inside a Snap, where conf writes in place", () => {
    const { files, folder, env, write, resume } = workspaceWithSave();
    const before = contents(files);
    // The journal is appended to, and then the disk is full for every store.
    const fullDisk = write(
      "full.cjs",
      `const fs = require("node:fs"); const write = fs.writeFileSync;
      fs.writeFileSync = (file, ...rest) => write(file, .../json/.test(file) ? [""] : rest);`,
    );
    const options = { cwd: folder, env: { ...env, SNAP: "/snap/wayfork" }, input: "1\n".repeat(6), encoding: "utf8" };
    const { stderr } = spawnSync(process.execPath, ["--require", fullDisk, BIN, "resume", "run"], options);
    expect(stderr).toContain("the disk is full");
    expect(Object.keys(contents(files))).toEqual(Object.keys(before));
    expect(contents(files)["save.json"]).toBe(before["save.json"]);
    expect(resume()).toMatchObject({ laps: 3, stderr: "" });

    writeFileSync(join(files, "save.json"), "");
    const damaged = spawnSync(process.execPath, ["--require", fullDisk, BIN, "resume", "run"], options);
    expect([damaged.stderr.match(/kept in/g).length, readdirSync(join(files, "kept")).length]).toEqual([1, 1]);
    expect(resume().laps).toBe(3);
  });

  it.skipIf(process.platform === "win32")("flushes each store before it is renamed, and its folder after", () => {
    const { folder, env, write } = workspaceWithSave();
    const trace = write(
      "trace.cjs",
      `const fs = require("node:fs"); const { fsyncSync, renameSync } = fs;
      fs.fsyncSync = (fd) => (fs.writeSync(2, fs.fstatSync(fd).isDirectory() ? "folder " : "file "), fsyncSync(fd));
      fs.renameSync = (from, to) => (to.endsWith(".json") && fs.writeSync(2, "rename "), renameSync(from, to));
      require("node:module").syncBuiltinESMExports();`,
    );
    const options = { cwd: folder, env: { ...env, SNAP: "/snap/wayfork" }, input: "1\n", encoding: "utf8" };
    const { stderr } = spawnSync(process.execPath, ["--require", trace, BIN, "resume", "run"], options);
    // For the save and then its copy: the journal, the store, the rename and the folder.
    expect(stderr).toMatch(/^(file file rename folder ){2,}$/);
  });

  it("tries again at each move, and catches up when it can", async () => {
    const space = workspaceWithSave(1);
    const game = start(space, ["resume", "run", "--json"]);
    await game.answer();
    const saves = join(space.home, "saves");
    renameSync(saves, `${saves}-away`);
    writeFileSync(saves, "in the way");
    await game.send(1);
    await game.sees("stderr", "could not be saved");
    rmSync(saves);
    renameSync(`${saves}-away`, saves);
    await game.send(1);
    await game.sees("stderr", "Saving works again");
    await game.end();
    expect(space.resume().laps).toBe(3);
  });

  it("plays on from a read-only folder", () => {
    const { folder, files, env, resume } = workspaceWithSave();
    // Root may write anywhere, so it runs a copy of the program as nobody.
    for (const part of ["bin", "dist", "package.json"])
      cpSync(join(ROOT, part), join(folder, part), { recursive: true });
    chmodSync(folder, 0o755);
    chmodSync(files, 0o555);
    const options = {
      cwd: folder,
      env,
      input: "1\n1\n",
      encoding: "utf8",
      uid: process.getuid() === 0 ? 65534 : undefined,
    };
    const result = spawnSync(process.execPath, ["bin/wayfork.js", "resume", "run"], options);
    chmodSync(files, 0o755);
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("permission is denied") });
    expect(result.stdout).toMatch(/Lap 5[\s\S]*not saved/);
    expect(resume().laps).toBe(3);
  });
});

describe("resume", () => {
  it("keeps undo and the journal, and saves an undo", () => {
    const { run, resume } = workspaceWithSave();
    expect(run(["resume"], "journal\nundo\nundo\n").stdout).toMatch(/Lap 3[\s\S]*Lap 0[\s\S]*Lap 1[\s\S]*Lap 2/);
    expect([resume().laps, resume("run", "1\n").laps, resume().laps]).toEqual([1, 2, 2]);
  });

  it("tells in a line what an edit changed, and keeps the save as it was", () => {
    const { write, run, files, resume } = workspaceWithSave();
    const before = contents(files);
    write("mill.json", { ...treadmill(), title: "The Mill", vars: { laps: { start: 0, max: 2 } } });
    expect(resume()).toMatchObject({ laps: 2, stderr: expect.stringContaining('"laps" went from 3 to 2') });
    expect(resume().stderr).toBe("");
    const kept = join(files, "kept", readdirSync(join(files, "kept"))[0]);
    expect(contents(kept)).toEqual(before);
    write("mill.json", treadmill());
    expect(run(["saves", "import", kept, "--name", "old"]).status).toBe(0);
    expect(resume("old").laps).toBe(3);
  });

  it("keeps the first backup and the latest four, however many edits there are", () => {
    const { write, files, resume } = workspaceWithSave();
    const before = contents(files);
    for (let edit = 1; edit <= 7; edit++) {
      write("mill.json", { ...treadmill(), blurb: `Edit ${edit}` });
      resume();
    }
    const backups = readdirSync(join(files, "kept")).sort();
    expect([backups.length, contents(join(files, "kept", backups[0]))]).toEqual([5, before]);
  });

  it("takes a game that stopped on an endless road back to its last fork", () => {
    const { write, run } = workspace();
    write("a.json", forkOf([{ to: "ring" }, { to: "end" }], { locations: { ring: { next: "ring" } } }));
    expect(run(["play", "a.json"], "1\n")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("10,000 steps"),
    });
    expect(run(["resume"], "2\n")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('it was on a road with no end, so it went back to "Here"'),
    });
    expect(run(["play", "a.json", "--watch"], "1\n2\n")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("THE END"),
    });
  });

  it("leaves the save alone while the adventure is broken", () => {
    const { write, files, resume } = workspaceWithSave();
    const before = contents(files);
    write("mill.json", "{");
    expect(resume()).toMatchObject({ status: 1, stderr: expect.stringContaining("mill.json:1:") });
    expect(contents(files)).toEqual(before);
  });

  it("asks where a moved adventure is, refuses another one, and remembers", () => {
    const { folder, run, resume } = workspaceWithSave();
    renameSync(join(folder, "mill.json"), join(folder, "moved.json"));
    expect(resume()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("wayfork resume run --adventure PATH"),
    });
    expect(run(["resume", "--adventure", fixture("cell.json")])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("belongs to"),
    });
    expect(run(["resume", "--adventure", "moved.json"]).status).toBe(0);
    expect(resume().laps).toBe(3);
  });

  it("finds a built-in adventure by its id, and stores no path", () => {
    const { run, home } = workspace();
    run(["play", "the-errand"], "1\n");
    expect(JSON.stringify(contents(home))).not.toContain("adventure.json");
    expect(run(["resume", "--json"])).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("managing saves", () => {
  it("never overwrites one", () => {
    const { run, resume, names } = workspaceWithSave();
    expect(run(["play", "mill.json", "--save", "run"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("already"),
    });
    for (const flags of [[], [], ["--json"], ["--route", "1"], ["--watch"]]) run(["play", "mill.json", ...flags]);
    expect([names(), resume().laps]).toEqual([["treadmill-2", "treadmill", "run"], 3]);
  });

  it("exports, imports and deletes", () => {
    const { run, resume, names } = workspaceWithSave();
    expect(run(["saves", "export", "run", "out.json"]).status).toBe(0);
    expect(run(["saves", "export", "run", "mill.json"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--force"),
    });
    expect(run(["saves", "import", "out.json"]).stdout).toContain('"run-2"');
    expect(run(["saves", "import", "mill.json"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("not a save"),
    });
    expect(run(["saves", "delete", "rnu"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Did you mean "run"'),
    });
    expect(run(["saves", "delete", "run"]).status).toBe(0);
    expect([names(), resume("run-2").laps]).toEqual([["run-2"], 3]);
  });

  it("imports an export of over 64 MB", () => {
    const { run, write, folder, resume } = workspaceWithSave();
    run(["saves", "export", "run", "out.json"]);
    write("big.json", readFileSync(join(folder, "out.json"), "utf8") + " ".repeat(65 * 2 ** 20));
    expect(run(["saves", "import", "big.json"])).toMatchObject({ status: 0, stderr: "" });
    expect(resume("run-2").laps).toBe(3);
  });

  it("gives names and ids that differ only in case files that differ on any disk", () => {
    const { run, write, home } = workspace();
    const ids = ["cave", "Cave", "CAVE", "caſe", "case"];
    for (const [index, id] of ids.entries()) {
      write(`${index}.json`, forkOf([{ to: "end" }, { to: "End" }], { id, locations: { End: { ending: "loss" } } }));
      run(["add", `${index}.json`]);
      run(["play", id], "1\n");
    }
    run(["resume", "Cave"], "undo\n2\n");
    const files = readdirSync(home, { recursive: true });
    expect(new Set(files.map((file) => file.toUpperCase())).size).toBe(files.length);
    const list = (...args) => JSON.parse(run([...args, "--json"]).stdout);
    expect(list("saves").map(({ name }) => name)).toEqual(expect.arrayContaining(ids));
    expect(list("list").find(({ endingsFound }) => endingsFound === 2).id).toBe("Cave");
  });

  it("still finds the files that version 0.1 named with capitals", () => {
    const { run, write, home, files, resume } = workspaceWithSave();
    const path = write("cave.json", forkOf([{ to: "End" }], { id: "Cave", locations: { End: { ending: "win" } } }));
    write("home/shelf/Cave.json", { id: "Cave", path });
    write("home/endings/Cave/End", "");
    renameSync(files, join(home, "saves", "My%20Run"));
    expect(JSON.parse(run(["list", "--json"]).stdout).at(-1)).toMatchObject({ id: "Cave", endingsFound: 1 });
    expect([resume("My Run", "1\n").laps, run(["remove", "Cave"]).status]).toEqual([4, 0]);
    expect(readdirSync(join(home, "saves"))).toEqual(["My%20Run"]);
  });

  it("keeps any name inside the home folder", () => {
    const { run, folder, home, resume, names } = workspaceWithSave();
    const oddNames = ["../../out", "..", "/etc/x", "a.b", "__proto__", "CON", "Zoë 雪", "007"];
    for (const name of oddNames) run(["play", "mill.json", "--json", "--save", name], "1\n");
    expect(names().sort()).toEqual([...oddNames, "run"].sort());
    expect([resume("..").laps, resume("007").laps, run(["saves", "delete", ".."]).status]).toEqual([1, 1, 0]);
    expect([readdirSync(folder).sort(), readdirSync(home)]).toEqual([["home", "mill.json"], ["saves"]]);
    for (const name of ["", "help", "x".repeat(300), "a\u001b[2J"])
      expect(run(["play", "mill.json", "--save", name]).status).toBe(1);
  });

  it("never prints a control character from an imported save", () => {
    const { run, folder, write } = workspaceWithSave();
    run(["saves", "export", "run", "out.json"]);
    const hostile = readFileSync(join(folder, "out.json"), "utf8").replace(
      /"(run|Mill|Treadmill|Again|Lap \d\.)"/g,
      '"../\\u001b]0;x\\u0007\\u009b$1"',
    );
    write("out.json", hostile);
    const results = [run(["saves", "import", "out.json"]), run(["saves"]), run(["saves", "list", "--json"])];
    const { name } = JSON.parse(results[2].stdout).find((save) => save.name !== "run");
    results.push(run(["resume", name], "journal\n"));
    for (const { status, stdout, stderr } of results)
      expect([status, /(?!\n)\p{Cc}/u.test(stdout + stderr)]).toEqual([0, false]);
  });
});

describe("format version 1, frozen", () => {
  const adventure = fixture("format-1/adventure.json");

  it.each(["format-1/save", "format-1/exported.json"])("opens %s whole", (name) => {
    const { run, home } = workspace();
    if (name.endsWith(".json")) run(["saves", "import", fixture(name)]);
    else cpSync(fixture(name), join(home, "saves", "frozen"), { recursive: true });
    const { stdout, stderr } = run(["resume", "frozen", "--adventure", adventure, "--json"], "1\n1\n");
    // The frozen lines are from before a scene had "near".
    const expected = fixtureDocument("format-1/expected.json").map((line) => ({ ...line, near: [] }));
    expect([jsonLines(stdout), stderr]).toEqual([expected, ""]);
    const again = run(["resume", "frozen"], `journal\n${"undo\n".repeat(7)}`).stdout;
    expect(again).toMatch(/The kettle is on[\s\S]*nothing to undo/);
    expect(jsonLines(run(["resume", "frozen", "--json"]).stdout)).toMatchObject([
      { location: "yard", items: ["lamp"], vars: { oil: 3 } },
    ]);
  });
});
