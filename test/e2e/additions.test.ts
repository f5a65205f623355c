import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hint, loadAdventure, travel } from "../../src/index.js";
import { fixture, fixtureDocument, forkOf } from "../support/adventures.js";
import { jsonLines, start, workspace } from "../support/cli.js";

const marsh = fixture("format-2/adventure.json");
const play = (input, ...flags) => workspace().run(["play", marsh, "--seed", "1", ...flags], input);

describe("the plain prompt", () => {
  it("asks for an answer, which stays text and is never a command", () => {
    const { stdout } = play(`sign\n${"x".repeat(101)}\na\u0007b\n  *quit* {hp}\nsign\n\nsign\nundo\njournal\n`);
    expect(stdout).toMatch(/Enter for "Sam"[\s\S]*at most 100 characters[\s\S]*no control characters/);
    const told = ["*quit* {hp}", "*quit* {hp}", "undo"].map((name) => `Go carefully, ${name}.`);
    expect(stdout.match(/Go carefully.*/g)).toEqual([...told, ...told]);
    expect(stdout).toContain("> Sign the book\n> undo\n");
  });

  it("takes no way if the input ends at the question", () => {
    const { run } = workspace();
    expect(run(["play", marsh], "sign\n").status).toBe(0);
    expect(JSON.parse(run(["saves", "--json"]).stdout)).toMatchObject([{ moves: 0 }]);
  });

  it("shows what lies here, the pack, and the gauges in order, and keeps quiet changes quiet", () => {
    const { stdout } = play("take\ninventory\nput down\ncamp\ninventory\n");
    expect(stdout.match(/Lying here.*|\[[^\]]*\]|Carrying.*(\n {2}.*)*|Wit: .*\nHealth/g)).toEqual([
      "Lying here: Lamp.",
      "[+ Lamp]",
      "Carrying:\n  Lamp\n  Figs: 1",
      "Wit: 5 of 9\nHealth",
      "[Put down: Lamp]",
      "Lying here: Lamp.",
      "[Figs -1]",
      "Lying here: Lamp.",
      "Carrying nothing.",
      "Wit: 6 of 9\nHealth",
    ]);
  });

  it("describes the place again after a return, and gives no heading to a location with no name or text", () => {
    expect(play("leeches\npull\n").stdout).toMatch(/> Pull them off\n\n== Gate ==\n\nThe gate creaks\./);
    const { run, write } = workspace();
    expect(run(["play", write("a.json", forkOf([{ to: "end" }]))], "look\n").stdout).not.toContain("==");
  });

  it("names who helps with a roll, and hides the odds and dice of a quiet one", () => {
    const { stdout } = play("set out\ncamp\nguess\n");
    expect(stdout).toMatch(/Wade \[67% chance, Ada's wade helps\]\n {2}\d\. Guess\n/);
    expect(stdout).not.toContain("Rolled");
  });

  it("makes the same draw after undo and after resume", () => {
    const { run } = workspace();
    const stdout = run(["play", marsh], "leeches\nundo\nleeches\nundo\n").stdout + run(["resume"], "leeches\n").stdout;
    const [first, ...others] = stdout.match(/Leeches\.\n\n\[Health -\d\]/g);
    expect(others).toEqual([first, first]);
  });
});

describe("the protocol", () => {
  it("takes answers and fixed draws, and refuses bad ones without changing anything", () => {
    const input = `1=a%07\n1=${"x".repeat(101)}\n2=Al\n6:7\n1=Open%20up\n6:4\n`;
    expect(jsonLines(play(input, "--json", "--route", "0:9").stdout)).toMatchObject([
      { vars: { luck: 9 }, near: ["lamp"], ways: [{ ask: "name" }, {}, { step: 3 }, { step: 5 }, { step: 6 }] },
      { type: "error", message: expect.stringContaining("control characters") },
      { type: "error", message: expect.stringContaining("100 characters") },
      { type: "error", message: expect.stringContaining("no answer") },
      { type: "error", message: expect.stringContaining("cannot be 7") },
      { vars: { name: "Open up", hp: 20 } },
      { location: "leeches", vars: { hp: 16 } },
    ]);
  });
});

it("bots play on without answering, and a module can answer", () => {
  const { run, write } = workspace();
  for (const bot of ["random", "explorer"]) {
    const { stdout } = run(["play", marsh, "--json", "--seed", "1", "--chooser", bot]);
    expect(jsonLines(stdout)).toMatchObject([{ type: "ending", vars: { name: "Sam" } }]);
  }
  write(
    "bot.mjs",
    'export default ({ vars, ways }) => (vars.name === "Sam" ? { ...ways[0], answer: "Bo" } : undefined);',
  );
  expect(jsonLines(run(["play", marsh, "--json", "--chooser", "bot.mjs"]).stdout)).toMatchObject([
    { vars: { name: "Bo" } },
  ]);
});

it("--watch keeps an answer and a pending call across a rename, and interrupts a question", async () => {
  const space = workspace();
  const document = fixtureDocument("format-2/adventure.json");
  space.write("a.json", document);
  const game = start(space, ["play", "a.json", "--watch", "--route", "1=Al,2,7"]);
  await game.sees("stdout", "Pull them off");
  const renamed = JSON.parse(JSON.stringify(document).replaceAll('"reeds"', '"rushes"'));
  renamed.locations.rushes.was = "reeds";
  space.write("a.json", renamed);
  await game.sees("stderr", '"reeds" is now "rushes"');
  game.child.stdin.write("pull\ngo back\nsign\n");
  await game.sees("stdout", 'Enter for "Al"');
  expect(game.output.stdout).toContain("== Rushes ==");
  renamed.locations.gate.again = "Oiled.";
  space.write("a.json", renamed);
  await game.sees("stdout", "Oiled.");
  game.child.stdin.write("set out\n");
  await game.end();
  expect(game.output.stdout).toContain("> Set out");
});

it("only --watch reports a broken expect, with its line, once for each time that it is broken", () => {
  const { run, write } = workspace();
  write("a.json", forkOf([{ label: "Count", expect: "n < 1", do: "n += 1" }, { to: "end" }], { vars: { n: 0 } }));
  const { stderr } = run(["play", "a.json", "--watch", "--route", "1,1"], "undo\nundo\n1\n1\n");
  expect(stderr).toMatch(/^(a\.json:\d+:\d+: This "expect" does not hold: n < 1\n){2}$/);
  expect(run(["play", "a.json"], "1\n1\n").stderr).toBe("");
});

it("the library answers, and a state carries everything on through JSON", async () => {
  const adventure = await loadAdventure(marsh);
  const steps = [1, 3, 2, 5, 6, 7, 1, 7, 1];
  const taking = (list) => ({
    choose({ ways }) {
      const next = list.shift();
      return next && { ...ways.find(({ step }) => step === next), answer: "Zoë, 50%" };
    },
  });
  const straight = await travel(adventure, { seed: 1, chooser: taking([...steps]) });
  let journey = await travel(adventure, { seed: 1, chooser: taking([]) });
  for (const step of steps) {
    journey = await travel(adventure, { state: JSON.parse(JSON.stringify(journey.state)), chooser: taking([step]) });
  }
  expect(journey).toEqual(straight);
  expect(journey.scene).toMatchObject({ location: "reeds", near: ["lamp"], vars: { name: "Zoë, 50%" } });
  expect(jsonLines(play("", "--json", "--route", journey.state.route).stdout)[0].vars).toEqual(journey.scene.vars);
  expect(await hint(adventure, journey.state)).toMatchObject({ win: "possible" });
});

it.each(["format-2/save", "format-2/exported.json"])("the frozen %s opens whole", (name) => {
  const { run, home } = workspace();
  if (name.endsWith(".json")) run(["saves", "import", fixture(name)]);
  else cpSync(fixture(name), join(home, "saves", "frozen"), { recursive: true });
  const { stdout, stderr } = run(["resume", "frozen", "--adventure", marsh, "--json"], "1\n7\n2\n");
  expect(stderr).toBe("");
  expect(jsonLines(stdout)).toMatchObject(fixtureDocument("format-2/expected.json"));
  expect(run(["resume", "frozen"], `journal\n${"undo\n".repeat(12)}`).stdout).toMatch(
    /> \*Zoë\*[\s\S]*nothing to undo/,
  );
});
