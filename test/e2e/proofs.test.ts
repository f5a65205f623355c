import { describe, expect, it } from "vitest";
import { fixture, forkOf } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { genre } from "../support/genres.mjs";
import { KEY, start } from "../support/terminal.js";

/** Whether every game can end is an open question here: the Collatz problem, with numbers that have no bound. */
const COLLATZ = forkOf(
  [
    { label: "Count", if: "not begun", do: ["n += 1", "m += n"] },
    { label: "Begin", if: "not begun", do: "begun = true" },
    { label: "Step", if: "begun", do: "n = n % 2 == 0 ? n / 2 : 3 * n + 1" },
    { label: "Give up", if: "begun and (n == 1 or n > 100000000)", to: "end" },
    { label: "Secret", if: "m * m == 2 * n * n", to: "secret" },
  ],
  { vars: { n: 1, m: 1, begun: false }, locations: { secret: { ending: "win" } } },
);

describe("wayfork check", () => {
  it.each(["auto", "explicit", "symbolic"])("finds the trap in the cell with --method %s", (method) => {
    const { status, stdout } = workspace().run(["check", fixture("cell.json"), "--method", method, "--json"]);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      {
        method: method === "symbolic" ? method : "explicit",
        findings: [{ code: "trap", route: "2" }, { code: "unusable-way" }, { code: "unreachable-location" }],
        undecided: [],
      },
    ]);
  });

  it("proves a large game by itself, and writes no progress to a pipe", () => {
    const { run, write } = workspace();
    const { status, stdout, stderr } = run(["check", write("a.json", genre("novel")), "--strict"]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/triumph +win +81 moves[\s\S]*Proved.* About 10\^\d+ states, no warnings/);
  });

  it.each(["auto", "symbolic"])("says what it does not know when --method %s runs out of time", (method) => {
    const { run, write } = workspace();
    const { status, stdout } = run(["check", write("a.json", COLLATZ), "--method", method, "--timeout", "3"]);
    expect(status).toBe(3);
    expect(stdout).toMatch(/Endings that no search.*: secret[\s\S]*Of 100 random games[\s\S]*Undecided[\s\S]*no bound/);
    expect(stdout).not.toContain("no warnings");
  });

  it("shows progress on a terminal, and Ctrl+C ends it", async () => {
    const space = workspace();
    const terminal = start(space, ["check", space.write("a.json", COLLATZ), "--timeout", "1000"]);
    await terminal.until(/Searching: [\d,]+ states, \d+ of 1000 s/);
    terminal.type(KEY.ctrlC);
    expect(await terminal.exited()).toMatchObject({ signal: 2 });
  });
});

describe("wayfork find", () => {
  it.each([
    ["at(out)", 0, { verdict: "found", route: "1,2" }],
    ["at(out) and not has(key)", 1, { verdict: "none" }],
  ])("answers %s with exit %i", (condition, code, result) => {
    for (const method of ["explicit", "symbolic"]) {
      const { status, stdout } = workspace().run([
        "find",
        fixture("cell.json"),
        condition,
        "--json",
        "--method",
        method,
      ]);
      expect([status, JSON.parse(stdout)]).toMatchObject([code, { ...result, method }]);
    }
  });

  it("exits with 3 when it does not know, and with 2 for a mistake in the condition", () => {
    const { run, write } = workspace();
    expect(run(["find", write("a.json", COLLATZ), "at(secret)", "--timeout", "1"])).toMatchObject({
      status: 3,
      stdout: expect.stringContaining("none is ruled out"),
    });
    expect(run(["find", "a.json", "begnu"])).toMatchObject({ status: 2, stderr: expect.stringContaining("begun") });
  });
});
