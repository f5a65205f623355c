// The screen's speed, each figure against a baseline that is measured in turns with it.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { bundling } from "../../scripts/bundle.mjs";
import { launch, neutralEnv } from "../support/pty.mjs";
import { longPath } from "../support/stories.mjs";
import { BIN, compared, here } from "./tools.mjs";

const WINDOW = { cols: 120, rows: 35 };
const STARTS = 15;
const KEYS = 80;

const EMPTY_PROGRAM = `
import Conf from "conf";
import { render, Text } from "ink";
import { createElement } from "react";
import yargs from "yargs";
await yargs(process.argv.slice(2)).parseAsync();
new Conf({ cwd: process.env.WAYFORK_HOME }).get("key");
render(createElement(Text, null, "q quit"));
`;

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function close(terminal) {
  terminal.type("q");
  await terminal.exited();
}

/** From starting the process to the last row of its first frame. */
async function firstScreen({ folder, open }) {
  const stdin = { contents: EMPTY_PROGRAM, resolveDir: here(".") };
  await build({ ...bundling, stdin, outdir: folder, outExtension: { ".js": ".mjs" } });
  const programs = [[join(folder, "stdin.mjs")], [BIN], [BIN, "play", "low-water"]];
  const [empty, title, game] = programs.map(() => []);
  for (let round = 0; round < STARTS; round++) {
    for (const [at, times] of [empty, title, game].entries()) {
      const terminal = open(programs[at], `start-${round}`);
      times.push(await timed(() => terminal.until("q quit")));
      await (times === empty ? terminal.exited() : close(terminal));
    }
  }
  const what = "for an empty Ink + yargs + conf program, built the same way";
  return [
    compared("First screen: the title", title, empty, 1.5, what),
    compared("First screen: a new game of Low Water", game, empty, 2.5, what),
  ];
}

/** A saved game whose story and map grow with every move. Each move that is timed is then undone. */
async function keyToFrame({ folder, open }) {
  const file = join(folder, "long.json");
  writeFileSync(file, JSON.stringify(longPath(2100)));
  const games = [10, 2000].map((move) => {
    const route = Array(move - 1)
      .fill(1)
      .join();
    return { move, times: [], terminal: open([BIN, "play", file, "--route", route, "--save", "long"], `move-${move}`) };
  });
  for (const { terminal } of games) await terminal.until("q quit");
  for (let round = 0; round < KEYS; round++) {
    for (const { move, times, terminal } of games) {
      terminal.type("1");
      times.push(await timed(() => terminal.until(`1  On from ${move}.`)));
      terminal.type("u");
      await terminal.until(`1  On from ${move - 1}.`);
    }
  }
  for (const { terminal } of games) await close(terminal);
  return [compared("Key to frame at move 2,000", games[1].times, games[0].times, 1.2, "at move 10")];
}

/** V8's coverage report lists every file that a process has loaded. */
async function withoutInk({ folder, open, env }) {
  const loadedInk = (reports) =>
    readdirSync(reports)
      .flatMap((report) => JSON.parse(readFileSync(join(reports, report), "utf8")).result)
      .some(({ url }) => url.startsWith("file:") && readFileSync(new URL(url), "utf8").includes("ink-root"));
  const control = join(folder, "loaded-screen");
  const screen = open([BIN], "control", { NODE_V8_COVERAGE: control });
  await screen.until("q quit");
  await close(screen);
  if (!loadedInk(control)) throw new Error("Ink was not seen even in the screen, so the check would prove nothing.");

  const onErrand = ["check", "simulate", "map", "play --plain", "play --json"].map((words) => `${words} the-errand`);
  const commands = ["--help", "list", "saves list", "new story", "--version", ...onErrand];
  const offenders = commands.filter((command, at) => {
    const reports = join(folder, `loaded-${at}`);
    const options = { cwd: folder, input: "", env: { ...env, NODE_V8_COVERAGE: reports } };
    const { status, stderr } = spawnSync(process.execPath, [BIN, ...command.split(" ")], options);
    if (status !== 0) throw new Error(`"wayfork ${command}" failed: ${stderr}`);
    return loadedInk(reports);
  });
  const detail = [`${offenders.length} of ${commands.length} commands`, ...offenders].join(", ");
  const ratio = offenders.length / commands.length;
  return [{ work: "Commands with no screen that load Ink", ratio, target: "0", met: ratio === 0, detail }];
}

export async function measure() {
  const folder = mkdtempSync(join(tmpdir(), "wayfork-bench-"));
  const env = { ...neutralEnv(process.env), WAYFORK_HOME: join(folder, "home") };
  const open = (args, home, more) =>
    launch(process.execPath, args, {
      ...WINDOW,
      cwd: folder,
      env: { ...env, WAYFORK_HOME: join(folder, home), ...more },
    });
  try {
    const rows = [];
    for (const part of [firstScreen, keyToFrame, withoutInk]) rows.push(...(await part({ folder, open, env })));
    return rows;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
