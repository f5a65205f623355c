import { existsSync } from "node:fs";
import { quote, shellWord } from "../adventure/printable.js";
import { slug } from "../adventure/read.js";
import { UserError } from "../adventure/user-error.js";
import { randomSeed } from "../engine/dice.js";
import { Game } from "../engine/game.js";
import { followRoute } from "../engine/route.js";
import type { SaveSummary } from "../saves/document.js";
import { checkNewName, folderOf, freeName } from "../saves/folder.js";
import { existingName, listSaves } from "../saves/manage.js";
import { readSave } from "../saves/read.js";
import { describeAdjustments, reconcileSave } from "../saves/reconcile.js";
import { findAdventure, type LoadedAdventure, listShelf } from "../shelf/shelf.js";
import { assignBots } from "./bots.js";
import { Session } from "./session.js";

export interface Options {
  route?: string | undefined;
  /** `[PARTY=]NAME` for each. */
  choosers?: readonly string[] | undefined;
  watch?: boolean | undefined;
}

export interface NewGame extends Options {
  seed?: number | undefined;
  /** A name for the save, or `false` for no save. By default it is named after the adventure. */
  save?: string | false | undefined;
}

export async function startSession(found: LoadedAdventure, options: NewGame = {}): Promise<Session> {
  const { seed = randomSeed(), save } = options;
  const name = typeof save === "string" ? checkNewName(save) : undefined;
  const session = await prepare(new Game(found.adventure, seed), found, options, false);
  if (save !== false) session.startSaving(name ?? freeName(found.adventure.id));
  return session;
}

/** Without a name, resumes the latest save that can be opened. `adventure` says where the adventure has moved to. */
export async function resumeSession(given?: string, options: Options & { adventure?: string | undefined } = {}) {
  const { name, reading, passedOver } = firstReadable(
    given === undefined ? listSaves().map((save) => save.name) : [existingName(given)],
  );
  const { summary, history } = reading;
  const found = adventureOf(summary, name, options.adventure);
  const { game, adjustments } = reconcileSave(found.adventure, {
    seed: summary.seed,
    renames: summary.adventure.renames,
    history,
  });
  const changed = found.fingerprint !== summary.adventure.fingerprint;
  const edited = changed || game.history.length !== history.length;
  const moved = (found.builtIn ? undefined : found.path) !== summary.adventure.path;
  const session = await prepare(game, found, options, true);
  for (const notice of passedOver) session.notify(notice);
  if (reading.damage) session.notify(reading.damage);
  const lead = changed ? "The adventure has changed since this was saved" : "This game could not go on as it stood";
  if (edited) session.notify(`${lead}: ${describeAdjustments(adjustments)}.`);
  session.startSaving(name, {
    reading,
    edited,
    advanced: moved || game.history.length > history.length || Boolean(options.route),
  });
  return session;
}

/** The route is played before anything is saved, so that a bad one leaves no trace. */
async function prepare(
  game: Game,
  found: LoadedAdventure,
  { route, choosers = [], watch }: Options,
  resumed: boolean,
): Promise<Session> {
  const bots = await assignBots(choosers, game.adventure, game.seed);
  if (route !== undefined) await followRoute(game, route);
  const session = new Session(game, found, bots, resumed);
  if (watch) session.watch();
  return session;
}

function firstReadable(names: string[]) {
  const faults: UserError[] = [];
  for (const name of names) {
    try {
      const passedOver = faults.map(({ message }, index) => `Passed over ${quote(names[index] ?? "")}. ${message}`);
      return { name, reading: readSave(folderOf(name)), passedOver };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.push(error);
    }
  }
  throw faults[0] ?? new UserError('There is no saved game yet. Begin one with "wayfork play".');
}

function adventureOf({ adventure: saved }: SaveSummary, name: string, given: string | undefined): LoadedAdventure {
  const inPlace = saved.path !== undefined && existsSync(saved.path) ? saved.path : undefined;
  const path = given ?? inPlace ?? listShelf().find(({ id, path }) => id === saved.id && existsSync(path))?.path;
  if (path === undefined) {
    throw new UserError(
      `${quote(saved.title)} is no longer ${saved.path ? `at ${saved.path}` : "built in"}. ` +
        `Say where it is now: wayfork resume ${shellWord(name)} --adventure PATH`,
    );
  }
  const found = findAdventure(path);
  const { id } = found.adventure;
  // An adventure with no "id" of its own gets a new one whenever its title is edited.
  const retitled = found.path === saved.path && saved.id === slug(saved.title);
  if (id === saved.id || retitled) return found;
  throw new UserError(
    `The save ${quote(name)} belongs to the adventure ${quote(saved.id)}, but ${path} is ${quote(id)}. ` +
      `Give the right one with --adventure PATH, or if it is the same adventure, set its "id" to ${quote(saved.id)}.`,
  );
}
