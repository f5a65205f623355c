import { existsSync } from "node:fs";
import { quote, shellWord } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import { fileStorage } from "../disk/file-storage.js";
import { message } from "../messages/message.js";
import {
  type NewGameOptions,
  type OpenOptions,
  openNewSession,
  openSavedSession,
  readSaveToResume,
  type SaveToResume,
} from "../session/open.js";
import type { HintFinder, PlayableAdventure, Session } from "../session/session.js";
import { findAdventureOrStory } from "../shelf/find.js";
import { publishedGame } from "../shelf/published-game.js";
import { listShelf } from "../shelf/shelf.js";
import { runInWorker } from "../threads/run-in-worker.js";
import { assignBots } from "./choosers.js";
import { watchAdventure } from "./watch.js";

// Opens sessions on this machine: saves are files, choosers may be modules, and the adventure's files can be watched.

export interface LaunchOptions {
  route?: string | undefined;
  /** `[PARTY=]NAME` for each. */
  choosers?: readonly string[] | undefined;
  watch?: boolean | undefined;
}

export function startSession(
  loaded: PlayableAdventure,
  options: LaunchOptions & NewGameOptions = {},
): Promise<Session> {
  return openNewSession(fileStorage, loaded, { ...options, ...toOpenOptions(loaded, options) });
}

/** Begins a game of what a command line calls ADVENTURE. */
export async function startByName(name: string, options?: LaunchOptions & NewGameOptions): Promise<Session> {
  return startSession(await findAdventureOrStory(name), options);
}

/** Without a name, resumes the latest save that can be opened. `adventure` says where the adventure has moved to. */
export async function resumeSession(
  name?: string,
  options: LaunchOptions & { adventure?: string | undefined } = {},
): Promise<Session> {
  const save = readSaveToResume(fileStorage, name);
  const loaded = await findAdventureOrStory(options.adventure ?? publishedGame?.path ?? locateAdventure(save));
  return openSavedSession(fileStorage, loaded, save, toOpenOptions(loaded, options));
}

const findHint: HintFinder = async (game, options) =>
  (await import("../analysis/hint.js")).hintFor(game, { ...options, runner: runInWorker });

function toOpenOptions(loaded: PlayableAdventure, { route, choosers = [], watch }: LaunchOptions): OpenOptions {
  const { path } = loaded;
  return {
    route,
    findHint,
    loadBots: ({ adventure, seed }) => assignBots(choosers, adventure, seed),
    watcher: watch && path ? (onEdit) => watchAdventure({ ...loaded, path }, onEdit) : undefined,
  };
}

/** Returns the path in the save if it still exists, or else the path of the same id on the shelf. */
function locateAdventure({ name, stored }: SaveToResume): string {
  const saved = stored.summary.adventure;
  if (saved.path !== undefined && existsSync(saved.path)) return saved.path;
  const onShelf = listShelf().find(({ id, path }) => id === saved.id && existsSync(path));
  if (onShelf) return onShelf.path;
  const { title, path } = saved;
  const command = `wayfork resume ${shellWord(name)} --adventure PATH`;
  const wording = path
    ? message("error.adventureMoved", { title, path, command })
    : message("error.adventureMissing", { title, command });
  throw new UserError(
    `${quote(title)} is ${path ? `no longer at ${path}` : "not on the shelf"}. Say where it is now: ${command}`,
    { wording },
  );
}
