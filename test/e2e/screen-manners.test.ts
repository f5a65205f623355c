import { describe, expect, test } from "vitest";
import { fixture } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { FRAME_END, FRAME_START } from "../support/pty.mjs";
import { dividerColumns, KEY, open, start } from "../support/terminal.js";

const CELL = fixture("cell.json");

/** An adventure of one fork, whose ways each lead to an ending of their own. */
function oneFork(space, text, labels) {
  const endings = labels.map((label, at) => [`end-${at}`, { text: `You chose ${label}.`, ending: "win" }]);
  const fork = labels.map((label, at) => ({ label, to: `end-${at}` }));
  const locations = { hall: { text, fork }, ...Object.fromEntries(endings) };
  return space.write("one.json", { title: "One fork", start: "hall", locations });
}

describe("the window", () => {
  test("long text is paged from its beginning, and no word is missed across a resize", async () => {
    const space = workspace();
    const words = Array.from({ length: 400 }, (_, at) => `w${at}`);
    const file = oneFork(space, words.join(" "), ["Leave"]);
    const terminal = await open(space, ["play", file], { cols: 50, rows: 15 });
    const seen = [terminal.text(), await terminal.turn(KEY.enter)];
    expect(seen[0]).toMatch(/HALL\n w0 w1 /);
    expect(seen[0]).not.toContain("Leave");
    terminal.resize(64, 12);
    seen.push(await terminal.until(/─{62}\n.*q quit$/));
    while (!seen.at(-1).includes("Leave")) seen.push(await terminal.turn(KEY.enter));
    expect([...new Set(seen.join(" ").match(/\bw\d+/g))]).toEqual(words);
  });

  test("forty ways scroll, and are taken by two digits", async () => {
    const space = workspace();
    const doors = Array.from({ length: 40 }, (_, at) => `door ${at + 1}`);
    const terminal = await open(space, ["play", oneFork(space, "Doors.", doors)]);
    expect(terminal.text()).toMatch(/❯ {2}1 {2}door 1 [\s\S]*↓ \d+ more/);
    terminal.type(KEY.down.repeat(39));
    expect(await terminal.until("❯ 40  door 40")).toMatch(/Doors\.[\s\S]*↑ \d+ more/);
    terminal.type("27");
    await terminal.until("You chose door 27.");
  });

  test("after a resize, even through a tiny one, it looks as if it had started at that size", async () => {
    const terminal = await open(workspace(), ["play", CELL], { cols: 120, rows: 35 });
    const wide = terminal.text();
    terminal.resize(50, 15);
    const narrow = (await open(workspace(), ["play", CELL], { cols: 50, rows: 15 })).text();
    expect(narrow).not.toContain("│");
    await terminal.until((text) => text === narrow);
    terminal.resize(12, 4);
    await terminal.until(/Make the\nwindow\nlarger/);
    terminal.resize(120, 35);
    await terminal.until((text) => text === wide);
  });

  test("wide characters and emoji leave the divider straight", async () => {
    const space = workspace();
    const text = ["雪が降っている。".repeat(9), "🐈 👩‍👩‍👧 ❤️ 🇬🇧 👍🏽 e\u0301\u200b ".repeat(7), "x".repeat(130)];
    const terminal = await open(space, ["play", oneFork(space, text, ["扉を開ける 🚪", "Wait"])]);
    await terminal.turn(KEY.down);
    const columns = dividerColumns(terminal);
    expect(columns).toEqual(Array(22).fill(columns[0]));
    expect(terminal.text().match(/雪/g)).toHaveLength(9);
  });

  test("a key repaints only the rows that it changes, and nothing is ever cleared, even with CI set", async () => {
    const terminal = await open(workspace(), ["play", CELL], { env: { CI: "true" } });
    while (!terminal.output.includes("\x1b[22m")) await terminal.turn(KEY.down);
    await terminal.turn(KEY.down);
    const { output } = terminal;
    const frame = output.slice(output.lastIndexOf(FRAME_START), output.lastIndexOf(FRAME_END));
    expect(frame.match(/\[\d+;1H/g)).toHaveLength(2);
    expect(output).not.toMatch(/\[[0-3]?J|\[2K/);
  });
});

describe("other terminals", () => {
  const coloured = (terminal) =>
    terminal
      .cells()
      .flat()
      .some((cell) => !cell.isFgDefault());

  test.each([{ NO_COLOR: "1" }, { FORCE_COLOR: "0" }])("%o takes the colour away and leaves the words", async (off) => {
    const [usual, bare] = await Promise.all([{}, off].map((env) => open(workspace(), [], { env })));
    expect([coloured(usual), coloured(bare)]).toEqual([true, false]);
    expect(bare.text()).toBe(usual.text());
  });

  test.each([{ LANG: "C" }, { WAYFORK_ASCII: "1" }])("%o keeps every page to ASCII", async (env) => {
    const terminal = await open(workspace(), ["play", "the-errand", "--route", "1"], { env });
    for (const key of ["m", "m", "i", "i", "j", "j", "?", "?", "/", KEY.enter, "t"]) await terminal.turn(key);
    expect(terminal.text()).toContain("NEW GAME");
    expect(terminal.output).not.toMatch(/\P{ASCII}/u);
  });

  test.each([{ TERM: "dumb" }, { INK_SCREEN_READER: "true" }, { WAYFORK_PLAIN: "1" }])(
    "%o gets the plain prompt",
    async (env) => {
      const terminal = start(workspace(), ["play", CELL], { env });
      await terminal.until("1. Pocket the key");
      expect(terminal.output).not.toContain("\x1b");
    },
  );
});

describe.skipIf(process.platform === "win32")("the terminal is given back", () => {
  // The inner shell says its process number and then becomes the program.
  const shell = `echo before; was=$(stty -g); sh -c 'echo "pid $$"; exec "$@"' sh "$@"; echo "status $?"
    [ "$was" = "$(stty -g)" ] && echo "settings kept"`;

  async function left(terminal) {
    await terminal.exited();
    const { output, emulator } = terminal;
    expect(output).toContain("\x1b[?1049h");
    expect(emulator.buffer.active.type).toBe("normal");
    expect(emulator.modes.wraparoundMode).toBe(true);
    expect(output.lastIndexOf("\x1b[?25h")).toBeGreaterThan(output.lastIndexOf("\x1b[?25l"));
    expect(terminal.text().trim()).toMatch(/^before\n[^│]*settings kept$/);
    return terminal.text();
  }

  test.each([
    ["q", (terminal) => terminal.type("q"), 0],
    ["Ctrl+C, even while typing", (terminal) => terminal.type("/wa", KEY.ctrlC), 0],
    ["SIGTERM", (terminal) => process.kill(Number(terminal.output.match(/pid (\d+)/)[1]), "SIGTERM"), 143],
  ])("on %s, with a line on how to resume", async (_, leave, status) => {
    const terminal = await open(workspace(), ["play", CELL], { shell });
    await terminal.turn("1");
    leave(terminal);
    const text = await left(terminal);
    expect(text).toContain("To carry on: wayfork resume the-cell");
    expect(text).toContain(`status ${status}`);
  });

  test.each([
    ["a chooser that fails", 'console.log("a note"); throw new Error("no idea")', /a note\n.*no idea\nstatus 1/],
    ["a crash", 'setTimeout(() => { throw new Error("boom"); })', /wayfork failed: boom\n.*\nstatus 1/],
    ["an exit from elsewhere", "process.exit(7)", /status 7/],
  ])("on %s", async (_, code, expected) => {
    const space = workspace();
    const bot = space.write("bot.mjs", `export default () => { ${code}; };`);
    expect(await left(start(space, ["play", CELL, "--chooser", bot], { shell }))).toMatch(expected);
  });

  test.each([
    ["never answers", "new Promise(() => setInterval(() => {}, 1000))"],
    ["never stops", "new Promise((resolve) => setTimeout(resolve, 5, fork.ways[0]))"],
  ])("on q while a chooser %s", async (_, answer) => {
    const space = workspace();
    const bot = space.write("bot.mjs", `export default (fork) => ${answer};`);
    const terminal = await open(space, ["play", CELL, "--chooser", bot], { shell });
    terminal.type("mq");
    expect(await left(terminal)).toContain("status 0");
  });
});
