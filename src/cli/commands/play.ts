import type { LaunchOptions } from "../../launch/start.js";
import { listShelf } from "../../shelf/shelf.js";
import type { Mode } from "../front-end.js";
import { ADVENTURE, command, textFlag, wholeFlag } from "../usage.js";

const PLAIN_FLAG = { type: "boolean", describe: "Lines in, lines out, with no cursor movement" } as const;

export const PLAY_FLAGS = {
  plain: PLAIN_FLAG,
  json: { type: "boolean", describe: "Speak the JSON protocol on standard input and output" },
  route: textFlag("route", "Play these steps first, as in 2,1,3:fail"),
  chooser: {
    type: "string",
    array: true,
    requiresArg: true,
    describe: "[PARTY=]NAME: hand the choices to random, first, explorer or a JavaScript module",
  },
  watch: { type: "boolean", describe: "Reload on every edit and keep the place" },
} as const;

export const NEW_GAME_FLAGS = {
  ...PLAY_FLAGS,
  seed: wholeFlag("seed", "Fix the dice"),
  save: textFlag("save", "Name the save. With --json, --route, --chooser or --watch there is none otherwise"),
} as const;

export const SAVE_NAME = { type: "string", describe: "The save's name", defaultDescription: "the latest" } as const;

type Flags = Mode & Pick<LaunchOptions, "route" | "watch"> & { seed?: number; save?: string; adventure?: string };

type StartModule = typeof import("../../launch/start.js");

async function launch(mode: Mode, open?: (start: StartModule) => ReturnType<StartModule["startSession"]>) {
  const [frontEnd, start] = await Promise.all([import("../front-end.js"), open && import("../../launch/start.js")]);
  await frontEnd.runFrontEnd(mode, open && start && (() => open(start)));
}

export const openTitle = ({ plain }: Mode) => launch({ plain });

export const beginGame = (flags: Flags) =>
  launch(flags, ({ startByName }) => {
    const { json, route, chooser: choosers, watch, seed } = flags;
    const isTestRun = json || watch || route !== undefined || choosers !== undefined;
    const save = flags.save ?? (isTestRun ? false : undefined);
    return startByName(flags.adventure ?? listShelf()[0]?.path ?? "", { route, choosers, watch, seed, save });
  });

export const resumeGame = (flags: Flags) =>
  launch(flags, ({ resumeSession }) => resumeSession(flags.save, { ...flags, choosers: flags.chooser }));

export const title = command({
  command: "$0",
  describe: false,
  builder: (cli) => cli.option("plain", PLAIN_FLAG),
  handler: (flags) => openTitle(flags),
});

export const play = command({
  command: "play [adventure]",
  describe: "Begin a new game",
  builder: (cli) =>
    cli
      .positional("adventure", { ...ADVENTURE, defaultDescription: "the first on the shelf" })
      .options(NEW_GAME_FLAGS)
      .example("wayfork play the-errand", "Learn to play")
      .example("wayfork play my-story --watch", "Play while you write")
      .example("wayfork play my-story --route 2,1:fail", "Jump to a place")
      .example("wayfork play --plain --chooser random", "Read a random game"),
  handler: (flags) => beginGame(flags),
});

export const resume = command({
  command: "resume [save]",
  describe: "Continue a saved game",
  builder: (cli) =>
    cli
      .positional("save", SAVE_NAME)
      .options({ ...PLAY_FLAGS, adventure: textFlag("adventure", "Where the adventure is now, if it has moved") })
      .example("wayfork resume", "Carry on with the latest game")
      .example("wayfork resume tuesday --adventure ~/my-story", "The adventure has moved"),
  handler: (flags) => resumeGame(flags),
});
