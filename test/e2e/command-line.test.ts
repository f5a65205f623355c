import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { shellWord } from "../../src/adventure/printable.js";
import { BIN, ROOT, workspace } from "../support/cli.js";

describe("arguments", () => {
  it("reads the value given to a switch", () => {
    const { run } = workspace();
    const isJson = (...args) => run(args).stdout.startsWith("[");
    expect([isJson("list", "--json=1"), isJson("saves", "--json=YES"), isJson("list", "--json=0")]).toEqual([
      true,
      true,
      false,
    ]);
    expect(run(["list", "--json=maybe"])).toMatchObject({ status: 2, stderr: expect.stringContaining('"maybe"') });
    expect(run(["play", "the-errand", "--save=1", "--plain=on"]).stdout).toContain("wayfork resume 1\n");
  });

  it('takes "help" after a command as an ordinary argument', () => {
    const { run, folder } = workspace();
    expect(run(["new", "help"]).status).toBe(0);
    expect(existsSync(join(folder, "help", "adventure.json"))).toBe(true);
    expect(run(["check", "help"]).stdout).toContain("Proved");
    expect(run(["new", "other", "-h"]).stdout).toContain("Examples:");
    expect(existsSync(join(folder, "other"))).toBe(false);
  });
});

it("an installed copy reads nothing from the folders around it", () => {
  const { folder, write, env } = workspace();
  const installed = join(folder, "node_modules", "wayfork");
  for (const part of ["bin", "dist", "package.json"])
    cpSync(join(ROOT, part), join(installed, part), { recursive: true });
  for (const parent of [".", "node_modules"]) write(`${parent}/locales/en.json`, { "Options:": "Replaced:" });
  write("package.json", "{}");
  const trace = write(
    "trace.cjs",
    `const fs = require("node:fs");
     for (const name of ["readFileSync", "readdirSync", "statSync"]) {
       const real = fs[name];
       fs[name] = (path, ...rest) => (fs.writeSync(2, path + "\\n"), real(path, ...rest));
     }
     require("node:module").syncBuiltinESMExports();`,
  );
  const args = ["--require", trace, join(installed, "bin", "wayfork.js"), "--help"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, env, encoding: "utf8" });
  expect(stdout).toContain("Options:");
  expect(stderr.split("\n").filter((path) => path && !path.includes(installed))).toEqual([]);
});

describe("completion in bash", () => {
  it("offers commands, flags, files, shelf ids and saves", () => {
    const { run, write, folder, env } = workspace();
    write("the tower.json", "{}");
    write("tales/one.json", "{}");
    run(["play", "the-errand", "--save", "tuesday"]);
    chmodSync(write("bin/wayfork", `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`), 0o755);
    const script = run(["completion"], "", { SHELL: "/bin/bash" }).stdout;
    const complete = (...words) => {
      const program = `${script}
        COMP_WORDS=(wayfork "$@"); COMP_CWORD=$#; _wayfork_yargs_completions; printf '%s\\n' "\${COMPREPLY[@]}"`;
      const options = { cwd: folder, env: { ...env, PATH: `${join(folder, "bin")}:${env.PATH}` }, encoding: "utf8" };
      return spawnSync("bash", ["-c", program, "bash", ...words], options)
        .stdout.trim()
        .split("\n");
    };
    expect(complete("che")).toEqual(["check"]);
    expect(complete("check", "")).toEqual(expect.arrayContaining(["low-water", "the tower.json", "tales"]));
    expect(complete("check", "--strict", "--timeout", "5", "the")).toEqual(["the-errand", "the tower.json"]);
    expect(complete("map", "tales/")).toEqual(["tales/one.json"]);
    expect(complete("check", "--str")).toEqual(["--strict"]);
    expect(complete("saves", "ex")).toEqual(["export"]);
    expect(complete("saves", "export", "t")).toEqual(["tuesday"]);
    expect(complete("play", "--chooser", "ra")).toEqual(["random"]);
    expect(script).not.toMatch(/mapfile|readarray|compopt|declare -A/);
  });
});

it.each([
  ["C:\\games\\cave.json", "C:\\games\\cave.json"],
  ["Tom's cave", '"Tom\'s cave"'],
  ["2,1:fail", '"2,1:fail"'],
  ["my games\\", '"my games\\\\"'],
  ['a "b" & c', '"a ""b"" & c"'],
  ["a%PATH%b", '"a"^%"PATH%b"'],
])("a printed command on Windows writes %s as %s", (word, quoted) => {
  expect(shellWord(word, "win32")).toBe(quoted);
});

it("every built-in file names a schema that has its keys and demands no others", () => {
  const content = join(ROOT, "content");
  const files = readdirSync(content, { recursive: true }).filter((file) => /[\\/].*\.json$/.test(file));
  expect(files.length).toBeGreaterThan(10);
  for (const file of files.map((name) => join(content, name))) {
    const document = JSON.parse(readFileSync(file, "utf8"));
    const { properties, required = [] } = JSON.parse(readFileSync(join(dirname(file), document.$schema), "utf8"));
    expect(Object.keys(properties)).toEqual(expect.arrayContaining(Object.keys(document)));
    expect(Object.keys(document)).toEqual(expect.arrayContaining(required));
  }
});
