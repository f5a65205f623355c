import { basename, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { withoutMarkup } from "../adventure/markup.js";
import { shellWord } from "../adventure/printable.js";
import { program } from "../adventure/program.js";
import { breakLines } from "../chart/line-breaks.js";
import type { Cover } from "../shelf/covers.js";
import { homeFolder } from "../shelf/home.js";
import { GAME_FILE, type GameFile, readPackageFile, runAsPublishedGame } from "../shelf/published-game.js";
import { beginGame, NEW_GAME_FLAGS, openTitle, PLAY_FLAGS, resumeGame, SAVE_NAME } from "./commands/play.js";
import { saves } from "./commands/saves.js";
import { helpWidth, runCommandLine, withErrorReport } from "./run.js";
import { command } from "./usage.js";

// The command of a package made by "wayfork publish --npm".

const title = command({
  command: "$0",
  describe: false,
  builder: (cli) => cli.options(NEW_GAME_FLAGS),
  handler(flags) {
    // Any flag of "play" but --plain says how a new game is to be played.
    const isGiven = (name: string) => name !== "plain" && flags[name] !== undefined && flags[name] !== false;
    return Object.keys(NEW_GAME_FLAGS).some(isGiven) ? beginGame(flags) : openTitle(flags);
  },
});

const play = command({
  command: "play",
  describe: "Begin a new game",
  builder: (cli) => cli.options(NEW_GAME_FLAGS).example("$0 play --save tuesday", "Name the save"),
  handler: (flags) => beginGame(flags),
});

const resume = command({
  command: "resume [save]",
  describe: "Continue a saved game",
  builder: (cli) =>
    cli.positional("save", SAVE_NAME).options(PLAY_FLAGS).example("$0 resume", "Carry on with the latest game"),
  handler: (flags) => resumeGame(flags),
});

export function main(args: string[]): Promise<void> {
  return withErrorReport(async () => {
    const besideProgram = (file: string) => fileURLToPath(new URL(file, import.meta.url));
    // It is read now, since the author may have changed the name or the version after the package was made.
    const { name, version } = readPackageFile<{ name: string; version: string }>(besideProgram("../package.json"));
    const path = besideProgram(GAME_FILE);
    const { cover } = readPackageFile<GameFile>(path);
    runAsPublishedGame({ packageName: name, path, cover });
    program.command = commandAsTyped(name);
    await runCommandLine(args, {
      commands: [title, play, resume, saves],
      version,
      describe: (cli) => cli.usage("$0 opens the title screen. With any flag but --plain, it begins a new game."),
      frameHelp: (help) => `${describeCover(cover)}\n\n${help}\n\nSaves are kept in ${homeFolder()}`,
    });
  });
}

/** The command that will start the game again: through npx, as an installed command, or from its folder. */
function commandAsTyped(packageName: string): string {
  const script = process.argv[1] ?? "";
  const commandName = basename(packageName);
  // Every package manager sets this for what it runs.
  if (process.env.npm_config_user_agent) return `npx ${packageName}`;
  const parts = script.split(sep);
  const isInstalled = parts.includes("node_modules") || parts.slice(-2).join() === `bin,${commandName}`;
  return isInstalled ? commandName : `node ${shellWord(relative(".", script))}`;
}

function describeCover({ title, author, blurb }: Cover): string {
  const text = [author ? `${title}, by ${author}` : title, withoutMarkup(blurb ?? "")].join("\n").trim();
  return breakLines(text, helpWidth())
    .map(({ start, end }) => text.slice(start, end))
    .join("\n");
}
