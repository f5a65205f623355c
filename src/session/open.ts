import { quote } from "../adventure/printable.js";
import { program } from "../adventure/program.js";
import { slug } from "../adventure/read.js";
import { UserError } from "../adventure/user-error.js";
import { randomSeed } from "../engine/dice.js";
import { Game } from "../engine/game.js";
import { followRoute } from "../engine/route.js";
import { type Message, message } from "../messages/message.js";
import { pathToSave } from "../saves/autosaver.js";
import { listSaves } from "../saves/manage.js";
import { migrateHistory } from "../saves/migrate.js";
import { checkExistingName, checkNewName, freeName } from "../saves/names.js";
import { reconcileSave, summarizeAdjustments } from "../saves/reconcile.js";
import type { SaveStorage, StoredSave } from "../saves/storage.js";
import { type Bots, type HintFinder, type PlayableAdventure, Session, type Watcher } from "./session.js";

export interface OpenOptions {
  /** Steps to play before the session begins. */
  route?: string | undefined;
  loadBots?: ((game: Game) => Promise<Bots>) | undefined;
  watcher?: Watcher | undefined;
  findHint?: HintFinder | undefined;
}

export interface NewGameOptions {
  seed?: number | undefined;
  /** A name for the save, or `false` for no save. By default it is named after the adventure. */
  save?: string | false | undefined;
}

export interface SaveToResume {
  name: string;
  stored: StoredSave;
  /** A notice for each later save that could not be opened. */
  skipped: Message[];
}

export async function openNewSession(
  storage: SaveStorage,
  loaded: PlayableAdventure,
  options: OpenOptions & NewGameOptions = {},
): Promise<Session> {
  const { seed = randomSeed(), save } = options;
  const name = typeof save === "string" ? checkNewName(storage, save) : undefined;
  const session = await createSession(storage, new Game(loaded.adventure, seed), loaded, options);
  if (save !== false) session.startSaving(name ?? freeName(storage, loaded.adventure.id));
  return session;
}

/** Reads the save with this name, or else the latest one that can be opened. */
export function readSaveToResume(storage: SaveStorage, given?: string): SaveToResume {
  const names = given === undefined ? listSaves(storage).map(({ name }) => name) : [checkExistingName(storage, given)];
  const skipped: Message[] = [];
  let firstError: UserError | undefined;
  for (const name of names) {
    try {
      return { name, stored: storage.read(name), skipped };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      firstError ??= error;
      skipped.push(message("save.skipped", { name, problem: error.wording }));
    }
  }
  throw firstError ?? new UserError(`There is no saved game yet. Begin one with "${program.command} play".`);
}

/** Resumes a save in its adventure, which may have been edited since. */
export async function openSavedSession(
  storage: SaveStorage,
  loaded: PlayableAdventure,
  save: SaveToResume,
  options: OpenOptions = {},
): Promise<Session> {
  checkSameAdventure(save, loaded);
  const { name, stored, skipped } = save;
  const { seed, adventure: saved } = stored.summary;
  const recording = { seed, renames: saved.renames, history: migrateHistory(stored) };
  const { game, adjustments } = reconcileSave(loaded.adventure, recording);
  const history = [...game.history];
  const textChanged = loaded.fingerprint !== saved.fingerprint;
  const edited = textChanged || history.length !== stored.history.length;
  const session = await createSession(storage, game, loaded, { ...options, resumed: true });

  for (const notice of skipped) session.notify(notice);
  if (stored.damage) session.notify(stored.damage);
  if (edited) {
    const clauses = summarizeAdjustments(adjustments);
    session.notify(message(textChanged ? "edit.changed" : "edit.repaired", { clauses }));
  }

  const hasMoved = Boolean(options.route) || game.history.length > history.length;
  const upToDate = !edited && !stored.damage && !hasMoved && pathToSave(loaded) === saved.path;
  session.startSaving(name, { stored, history, edited, upToDate });
  return session;
}

/** The route is played before anything is saved, so that a bad route changes no save. */
async function createSession(
  storage: SaveStorage,
  game: Game,
  loaded: PlayableAdventure,
  { route, loadBots, watcher, findHint, resumed }: OpenOptions & { resumed?: boolean },
): Promise<Session> {
  const bots = await loadBots?.(game);
  if (route !== undefined) await followRoute(game, route);
  const session = new Session(game, loaded, { storage, bots, findHint, resumed });
  if (watcher) session.watch(watcher);
  return session;
}

/** Throws if the save belongs to another adventure. */
export function checkSameAdventure(
  { name, stored }: SaveToResume,
  { adventure: { id }, path }: PlayableAdventure,
): void {
  const saved = stored.summary.adventure;
  // An adventure with no "id" of its own gets a new one whenever its title is edited.
  const retitled = path !== undefined && path === saved.path && saved.id === slug(saved.title);
  if (id === saved.id || retitled) return;
  const mismatch = `The save ${quote(name)} belongs to the adventure ${quote(saved.id)}, but ${path ?? "this"} is ${quote(id)}.`;
  const advice = `Give the right one with --adventure PATH, or if it is the same adventure, set its "id" to ${quote(saved.id)}.`;
  throw new UserError(path === undefined ? mismatch : `${mismatch} ${advice}`, {
    wording: message("error.otherAdventure", { name, title: saved.title }),
  });
}
