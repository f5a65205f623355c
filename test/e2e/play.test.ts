import { existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fixture, forkOf } from "../support/adventures.js";
import { jsonLines, start, workspace } from "../support/cli.js";

const [cell, sluice] = ["cell.json", "sluice.json"].map(fixture);

describe("the plain prompt", () => {
  it("plays a game to its ending by words, with commands in between", () => {
    const input = [
      "help",
      "xyzzy",
      "hint",
      "look innocent",
      "hint",
      "undo",
      "POCKET",
      "inventory",
      "map",
      "look",
      "unlock",
    ];
    const { status, stdout } = workspace().run(["play", cell], input.join("\r\n"));
    expect(status).toBe(0);
    const expected = [
      "Boots are coming",
      "take back your last",
      "matches no way",
      'Take "Pocket the key"',
      "locked: You have no key",
      "lost 1 choice back",
      "Taken back",
      "\\[\\+ Key\\]",
      "Carrying:\n  Key",
      "Hall",
      "Rain",
      "THE END: Out \\(a win\\)",
      "1 of 2",
    ];
    expect(stdout).toMatch(new RegExp(expected.join("[\\s\\S]*")));
    expect(stdout).not.toMatch(/File the bars|\p{Cc}(?<!\n)/u);
  });

  it("says whose turn it is, and describes their place again", () => {
    expect(workspace().run(["play", sluice], "send\nwind\n").stdout).toMatch(
      /Scouts to choose[\s\S]*== Bank \(Company\) ==[\s\S]*Company to choose/,
    );
  });

  it("keeps the parties' names in the journal's headings after they rejoin", () => {
    const { run, write } = workspace();
    const fork = [
      { label: "Part", split: { party: "scouts", to: "hill" } },
      { label: "Follow", to: "hill" },
    ];
    const locations = { here: { name: "Here", fork }, hill: { name: "Hill", do: "regroup()", fork: [{ to: "end" }] } };
    const file = write("a.json", forkOf([], { parties: [{ id: "company" }, { id: "scouts" }], locations }));
    const headings = (text) => text.match(/== .* ==/g);
    const [played, journal] = run(["play", file], "part\nfollow\nhelp\njournal\n").stdout.split("saved after");
    expect(headings(journal)).toEqual(["== Here ==", "== Hill (Scouts) ==", "== Hill =="]);
    expect(headings(played)).toEqual(expect.arrayContaining(headings(journal)));
  });

  it("describes a place again with its again text, if it has one", () => {
    const { run, write } = workspace();
    const file = write(
      "a.json",
      forkOf([], { locations: { here: { text: "You fall in.", again: "Still wet.", fork: [{ to: "end" }] } } }),
    );
    expect(run(["play", file], "look\n").stdout.match(/You fall in|Still wet/g)).toEqual(["You fall in", "Still wet"]);
  });

  it("gives one heading to locations of one name that follow each other", () => {
    const { run, write } = workspace();
    const locations = {
      here: { name: "Here", fork: [{ to: "on" }] },
      on: { name: "Here", next: "end" },
      end: { text: "Done.", ending: "win" },
    };
    const file = write("a.json", forkOf([], { locations }));
    expect(run(["play", file], "1\n").stdout.match(/== .* ==/g)).toEqual(["== Here ==", "== End =="]);
  });

  it("says in its help whether the game is being saved", () => {
    const { run } = workspace();
    expect(run(["play", cell], "help\n").stdout).toContain("saved after every move");
    expect(run(["play", cell, "--route", "1"], "help\n").stdout).toContain("not being saved");
  });

  it("offers undo when stuck, and after resuming a finished game", () => {
    const { run, write } = workspace();
    const file = write(
      "a.json",
      forkOf([{ to: "pit" }, { to: "end" }], { locations: { pit: { fork: [{ to: "end", if: "false" }] } } }),
    );
    expect(run(["play", file], "1\n")).toMatchObject({ status: 1, stdout: expect.stringContaining("stuck") });
    expect(run(["resume"], "undo\n2\n")).toMatchObject({ status: 0, stdout: expect.stringContaining("THE END") });
    expect(run(["resume"], "undo\nquit\n").stdout).toMatch(/THE END[\s\S]*1\. Pit[\s\S]*wayfork resume test/);
  });

  it("has a title menu that puts Continue first", () => {
    const { run } = workspace();
    expect(run([], "errand\nquit\n").stdout).toContain("wayfork resume the-errand");
    expect(run([], "1\n").stdout).toMatch(/1\. Continue the-errand[\s\S]*wayfork resume the-errand\n$/);
  });
});

describe("the JSON protocol", () => {
  it("gives a line for each choice, answers bad input, and ends", () => {
    const { status, stdout, stderr } = workspace().run(["play", sluice, "--json"], "3\nswim\n1:fail\n1:pass\n1\n");
    expect([status, stderr]).toEqual([0, ""]);
    expect(jsonLines(stdout)).toMatchObject([
      {
        type: "fork",
        party: "company",
        location: "bank",
        text: ["You have 2 loaves.", "A mill race blocks the road."],
        vars: { food: 2, drained: false },
        members: ["ilse", "tam"],
        items: ["crank"],
        ways: [{ step: 1, label: "Swim", open: true }, { step: 2 }, { step: 3, open: false }],
      },
      { type: "error", message: expect.stringContaining("Too deep") },
      { type: "error", message: expect.stringContaining("not a step") },
      {
        text: ["It throws you back.", "The race again."],
        rolls: [{ passed: false }],
        changes: [{ id: "food", to: 1 }],
      },
      { location: "far-side" },
      { type: "ending", kind: "win", location: "town", text: ["Wet, but on time."] },
    ]);
  });

  it("exits with 1 when stuck", () => {
    const { run, write } = workspace();
    const { status, stdout } = run(["play", write("a.json", forkOf([{ to: "end", if: "false" }])), "--json"]);
    expect([status, jsonLines(stdout)]).toMatchObject([1, [{ type: "stuck", location: "here" }]]);
  });
});

describe("--chooser", () => {
  it("hands one party to a bot and asks for the other", () => {
    const { stdout } = workspace().run(["play", sluice, "--json", "--chooser", "scouts=first"], "2\n3\n");
    expect(jsonLines(stdout).map(({ type, party }) => `${type} ${party}`)).toEqual([
      "fork company",
      "fork company",
      "ending company",
    ]);
  });

  it("takes a module, and asks the player where it declines", () => {
    const { run, write } = workspace();
    write("bot.mjs", "export default { choose: async (fork) => fork.ways.find((way) => /key/.test(way.label)) };");
    expect(jsonLines(run(["play", cell, "--json", "--chooser", "bot.mjs"]).stdout)).toMatchObject([
      { location: "cell", items: ["key"] },
    ]);
  });

  it.each(["SIGINT", "SIGTERM"])("ends on %s while a module is in an endless loop", async (signal) => {
    const space = workspace();
    space.write(
      "loop.mjs",
      'import fs from "node:fs"; export default () => { fs.writeSync(2, "looping"); for (;;); };',
    );
    const game = start(space, ["play", cell, "--plain", "--save", "x", "--chooser", "loop.mjs"]);
    await game.sees("stderr", "looping");
    game.child.kill(signal);
    await game.closed;
    expect(game.child.signalCode).toBe(signal);
  });

  it("stops a bot that is in an endless loop", () => {
    expect(workspace().run(["play", cell, "--json", "--chooser", "first"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("100,000 choices"),
    });
  });
});

describe("bad input", () => {
  it.each([
    [["play", "nowhere.json"], 1, "no such file"],
    [["play", "the-erand"], 1, 'Did you mean "the-errand"'],
    [["play", "."], 1, "adventure.json"],
    [["play", "broken.json"], 1, "broken.json:1:12"],
    [["play", cell, "--route", "2,2", "--save", "x"], 1, "Step 2"],
    [["play", cell, "--chooser", "throws.mjs"], 1, 'failed at "hall": no idea'],
    [["play", cell, "--chooser", "invents.mjs"], 1, "not offered"],
    [["play", cell, "--route", "2", "--chooser", "locked.mjs"], 1, "not open"],
    [["play", cell, "--chooser", "empty.mjs"], 1, "not a chooser"],
    [["play", cell, "--chooser", "randm"], 2, 'Did you mean "random"'],
    [["play", cell, "--chooser", "nobody=first"], 2, "no party"],
    [["play", cell, "--seed", "1.5"], 2, "whole number"],
    [["play", cell, "--sed", "1"], 2, "Unknown argument"],
    [["play", cell, "--chooser", "silent.mjs"], 1, "never answered"],
    [["play", cell, "--no-route"], 2, "Unknown argument"],
    [["play", "--", cell], 2, '"--"'],
    [["resume"], 1, "no saved game"],
    [["resume", "nothing"], 1, "no save called"],
    [["chekc"], 2, 'Did you mean "check"'],
    [["check"], 2, "wayfork check --help"],
    [["check", cell, "--timeout", "soon"], 2, "seconds"],
    [["simulate", cell, "--runs", "0"], 2, "from 1"],
    [["saves", "delete"], 2, "wayfork saves delete <save>"],
    [["saves", "lsit"], 2, "list"],
  ])("%j exits with %i, names the cause and harms no save", (args, code, cause) => {
    const { run, write, home } = workspace();
    write("broken.json", '{ "title": }');
    write("throws.mjs", 'export default { choose() { throw new Error("no idea"); } };');
    write("invents.mjs", 'export default { choose: () => ({ label: "Fly" }) };');
    write("locked.mjs", "export default (fork) => Object.assign(fork.ways[1], { open: true });");
    write("silent.mjs", "export default () => new Promise(() => {});");
    write("empty.mjs", "");
    const { status, stderr } = run(args);
    expect([status, existsSync(home)]).toEqual([code, false]);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at |wayfork failed/m);
  });
});

describe("--watch", () => {
  it("reloads in place after edits to any file, and recovers from a broken one", async () => {
    const space = workspace();
    const room = (text, more = []) => ({ locations: { room: { text, fork: [...more, { to: "end" }] } } });
    space.write("adventure.json", forkOf([{ to: "room", do: "n = 5" }], { vars: { n: 0 }, include: ["room.json"] }));
    const file = space.write("room.json", room("Bare."));
    const game = start(space, ["play", ".", "--watch", "--route", "1"]);
    await game.sees("stdout", "n = 5");

    renameSync(space.write("draft", room("Painted {n}.")), file);
    await game.sees("stdout", "Painted 5.");
    space.write("room.json", room("Painted.", [{ to: "atic" }]));
    await game.sees("stderr", 'Unknown location "atic"');
    space.write("room.json", { ...room("Painted.", [{ to: "attic" }]), include: ["attic.json"] });
    await game.sees("stderr", "no such file");
    space.write("attic.json", { locations: { attic: { text: "Dust.", ending: "win" } } });
    await game.sees("stdout", "1. Attic");
    game.child.stdin.write("1\n");
    await game.sees("stdout", "Dust.");
    expect(await game.end()).toBe(0);
  });
});

describe("the commands for authors", () => {
  it("makes an adventure that passes a strict check, and never overwrites it", () => {
    const { run, folder, write } = workspace();
    expect(run(["new", "my $& story"]).status).toBe(0);
    expect(run(["check", "my $& story", "--strict"]).status).toBe(0);
    const made = JSON.parse(readFileSync(join(folder, "my $& story", "adventure.json"), "utf8"));
    expect([made.id, made.title, existsSync(join(folder, "my $& story", made.$schema))]).toEqual([
      "my-story",
      "My $& story",
      true,
    ]);
    const mine = write("my $& story/adventure.json", "mine");
    expect([run(["new", "my $& story"]).status, readFileSync(mine, "utf8")]).toEqual([1, "mine"]);
  });

  it("adds to the shelf and removes from it", () => {
    const { run, write } = workspace();
    const ids = () => JSON.parse(run(["list", "--json"]).stdout).map(({ id }) => id);
    const file = write("a.json", forkOf([{ to: "end" }], { id: "__proto__" }));
    expect(run(["add", "a.json"]).status).toBe(0);
    expect(run(["play", "__proto__"], "1\n").stdout).toContain("THE END");
    write("a.json", "{");
    expect(ids()).toEqual(expect.arrayContaining(["the-errand", "__proto__"]));
    expect([run(["remove", "the-errand"]).status, run(["remove", "__proto__"]).status, existsSync(file)]).toEqual([
      1,
      0,
      true,
    ]);
    expect(ids()).not.toContain("__proto__");
  });

  it("has help with examples for every command, a version and completion", () => {
    const { run } = workspace();
    const commands = run(["--help"])
      .stdout.split("Options:")[0]
      .match(/(?<=^ {2}wayfork )[a-z]+/gm);
    expect(commands).toEqual([
      "play",
      "resume",
      "saves",
      "list",
      "add",
      "remove",
      "new",
      "check",
      "find",
      "simulate",
      "map",
      "publish",
      "import",
      "completion",
    ]);
    for (const command of commands)
      expect(run(["help", command]).stdout).toMatch(new RegExp(`Examples:[\\s\\S]*wayfork ${command}`));
    expect(run(["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(run(["completion"]).stdout).toContain("wayfork --get-yargs-completions");
    expect(run(["--get-yargs-completions", "wayfork", "che"]).stdout).toContain("check");
    expect(run(["--get-yargs-completions", "wayfork", ""]).stdout).not.toContain("$0");
  });
});
