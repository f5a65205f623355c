import { setTimeout } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { fixture } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { KEY, open } from "../support/terminal.js";

const KEYS = fixture("screen/keys.json");
const paste = (text) => `\x1b[200~${text}\x1b[201~`;

/** The journal's count of choices, once every key sent so far has been taken. */
async function choicesMade(terminal) {
  terminal.type("j");
  return Number((await terminal.until(/^ Journal/)).match(/choice \d+ of (\d+)/)?.[1] ?? 0);
}

describe("a paste", () => {
  test("takes no way, however it arrives", async () => {
    const terminal = await open(workspace(), ["play", KEYS]);
    expect(terminal.emulator.modes.bracketedPasteMode).toBe(true);
    terminal.type(paste("buy 2 eggs"), paste("2"), paste("\r"), paste(""), paste("q\x1b[A\x03"), "\x1b[200~in two");
    await setTimeout(200);
    terminal.type(" 2 parts\x1b[201~");
    await terminal.until("Pasted text is ignored");
    expect(await choicesMade(terminal)).toBe(0);
  });

  test("is taken by a prompt, and its last line break does not submit it", async () => {
    const terminal = await open(workspace(), ["play", KEYS]);
    terminal.type("/", paste("third\r"));
    expect(await terminal.until("/ third")).not.toContain("took");
    terminal.type(KEY.enter);
    await terminal.until("took 3");
  });
});

describe("escape sequences", () => {
  const UNKNOWN = [
    ...["[27;2;13~", "[57376u", "[13;2u", "[29;5~", "[1;5P", "[15~", "[[A", "[2$", "O2Q", "Oq", "\r", "[I", "[?1;2c"],
    ...["[<0;12;3M", "[M 12", "[?2026;2$y", "]11;rgb:1212/2323/1111\x07", "P>|tmux 3.3\x1b\\", "_G1;2\x1b\\"],
  ]
    .map((tail) => `\x1b${tail}`)
    .concat("\x9b27;2;13~", "\x9b57376u", "\x9d11;1\x9c");

  test("unknown ones neither take a way nor undo one", async () => {
    const terminal = await open(workspace(), ["play", fixture("screen/undo-text.json")]);
    terminal.type("1", ...UNKNOWN, "\x1b[27;");
    await setTimeout(200);
    terminal.type("2;13~/", ...UNKNOWN, "end");
    await terminal.until(/\n \/ end /);
    terminal.type("\x15", KEY.enter);
    expect(await choicesMade(terminal)).toBe(1);
  });

  test("the keypad's Enter is Enter, and arrows work in either mode and with modifiers", async () => {
    const terminal = await open(workspace(), ["play", KEYS]);
    terminal.type("\x1bOB", "\x1b[1;2B", "\x1bOM");
    await terminal.until("took 3");
  });
});

describe("a held Enter", () => {
  async function hold(terminal, repeats) {
    terminal.type(KEY.enter);
    await setTimeout(400);
    for (let count = 0; count < repeats; count++) {
      terminal.type(KEY.enter);
      await setTimeout(20);
    }
  }

  test("reads on and stops at the fork, where a new press takes the way", async () => {
    const terminal = await open(workspace(), ["play", "low-water"]);
    expect(terminal.text()).not.toContain("❯");
    await hold(terminal, 60);
    await terminal.until("❯ 1");
    await setTimeout(300);
    terminal.type(KEY.enter);
    expect(await choicesMade(terminal)).toBe(1);
  });

  test("that begins at a fork takes one way", async () => {
    const terminal = await open(workspace(), ["play", fixture("screen/undo-text.json")]);
    await hold(terminal, 20);
    expect(await choicesMade(terminal)).toBe(1);
  });
});

describe("other keyboards", () => {
  test.each(["２", "٢", "२", "๒"])("%s is 2", async (digit) => {
    const terminal = await open(workspace(), ["play", KEYS]);
    terminal.type(digit);
    await terminal.until("took 2");
  });

  test("an unknown letter gets a line of help, and a full-width one works", async () => {
    const terminal = await open(workspace(), ["play", KEYS]);
    for (const letter of ["й", "é", "あ", "x"])
      expect(await terminal.turn(letter)).toContain(`"${letter}" is not a key here.`);
    expect(await terminal.turn("ｔ")).toContain("NEW GAME");
    expect(await terminal.turn("й")).toContain('"й" is not a key here.');
  });
});

test("the cursor is shown at a prompt's caret, and only there", async () => {
  const terminal = await open(workspace(), ["play", KEYS]);
  const cursor = () => {
    const { output, emulator } = terminal;
    const shown = output.lastIndexOf("\x1b[?25h") > output.lastIndexOf("\x1b[?25l");
    return shown ? `${emulator.buffer.active.cursorX},${emulator.buffer.active.cursorY}` : "hidden";
  };
  const steps = [
    ["/", "3,23"],
    ["a雪स्त्री", "10,23"],
    [KEY.left, "6,23"],
    [KEY.home, "3,23"],
  ];
  for (const [keys, place] of steps) {
    terminal.type(keys);
    await terminal.until(() => cursor() === place);
  }
  terminal.resize(60, 20);
  await terminal.until(() => cursor() === "3,19");
  terminal.type(KEY.escape);
  await terminal.until("q quit");
  expect(cursor()).toBe("hidden");
});

describe.skipIf(process.platform === "win32")("signals", () => {
  // The inner shell says its process number and then becomes the program.
  const shell = `set -m; was=$(stty -g); sh -c 'echo "pid $$"; exec "$@"' sh "$@"; echo "status $?"
    [ "$was" = "$(stty -g)" ] && echo "settings kept"; read line; stty "$was"; fg`;
  const signal = (name) => (terminal) => process.kill(Number(terminal.output.match(/pid (\d+)/)[1]), name);

  async function restored(terminal) {
    await terminal.until("settings kept");
    const { buffer, modes } = terminal.emulator;
    expect([buffer.active.type, modes.wraparoundMode, modes.bracketedPasteMode]).toEqual(["normal", true, false]);
    expect(terminal.output.lastIndexOf("\x1b[?25h")).toBeGreaterThan(terminal.output.lastIndexOf("\x1b[?25l"));
  }

  test.each([
    ["SIGTSTP", signal("SIGTSTP")],
    ["Ctrl+Z", (terminal) => terminal.type("\x1a")],
  ])("%s restores the terminal, and fg takes it again", async (_, stop) => {
    const terminal = await open(workspace(), ["play", KEYS], { shell });
    const before = terminal.text();
    stop(terminal);
    await restored(terminal);
    terminal.type(KEY.enter);
    await terminal.until((text) => text === before);
    terminal.type("2");
    await terminal.until("took 2");
  });

  test("after SIGSTOP, which cannot be caught, fg takes the terminal again", async () => {
    const terminal = await open(workspace(), ["play", KEYS], { shell });
    const before = terminal.text();
    signal("SIGSTOP")(terminal);
    await terminal.until((text) => text !== before);
    terminal.type("\n");
    await terminal.until((text) => text === before);
    terminal.type("2");
    await terminal.until("took 2");
  });

  test("SIGQUIT restores the terminal and says how to resume", async () => {
    const terminal = await open(workspace(), ["play", KEYS], { shell });
    signal("SIGQUIT")(terminal);
    await restored(terminal);
    expect(terminal.text()).toMatch(/wayfork resume keys\nstatus 131/);
  });
});

test.skipIf(process.platform === "win32")("the program ends when its terminal is closed", async () => {
  const terminal = await open(workspace(), ["play", KEYS]);
  terminal.child.destroy();
  await vi.waitFor(() => expect(() => process.kill(terminal.child.pid, 0)).toThrow(), 30_000);
});

test("a way that asks has the cursor at its caret, and a held Enter does not answer it", async () => {
  const space = workspace();
  const hall = { fork: [{ label: "Sign", ask: "name", text: "Hello, {name}." }] };
  const vars = { name: { start: "", typed: true } };
  const terminal = await open(space, [
    "play",
    space.write("ask.json", { title: "Ask", start: "hall", vars, locations: { hall } }),
  ]);
  terminal.type(KEY.enter.repeat(5), "Zoë", KEY.left);
  await terminal.until((text) => text.includes("Sign › Zoë") && terminal.emulator.buffer.active.cursorX === 10);
  terminal.type(KEY.enter);
  await terminal.until("Hello, Zoë.");
});
