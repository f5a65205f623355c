import { existsSync } from "node:fs";
import { quote } from "../adventure/printable.js";
import type { Game, HistoryEntry } from "../engine/game.js";
import { endingOf } from "../engine/view.js";
import { describeFileError, errorCode } from "../shelf/files.js";
import type { LoadedAdventure } from "../shelf/shelf.js";
import { type Head, NewerSave, SAVE_VERSION, type SaveSummary } from "./document.js";
import { folderOf, freeName, headFile, savesFolder, setAside } from "./folder.js";
import { type LoadedSave, readHead } from "./read.js";
import { recordOf, renamesIn } from "./record.js";
import { randomId, stampJournals, withLock, writeSave } from "./write.js";

/** Keeps one game's save up to date. It never throws for the disk's sake: play goes on, and the next move tries again. */
export class Autosaver {
  name: string;
  /** Why the latest move is not saved, if it is not. */
  error: string | undefined;
  readonly #notify: (notice: string) => void;
  readonly #writer = randomId();
  #count = 0;
  /** The revision that the game was resumed from. */
  readonly #resumed: string | undefined;
  /** The head on the disk and the entries in its journal, while moves can be appended to it. */
  #written: { head: Head; entries: HistoryEntry[]; stamp: string } | undefined;
  /** The files on the disk must be copied before they are replaced. */
  #toSetAside: "damaged" | "before-edit" | undefined;
  #described: { found: LoadedAdventure; adventure: SaveSummary["adventure"] } | undefined;

  constructor(
    name: string,
    notify: (notice: string) => void,
    resumed?: { reading: LoadedSave; game: Game; edited: boolean },
  ) {
    this.name = name;
    this.#notify = notify;
    if (!resumed) return;
    const { reading, game, edited } = resumed;
    this.#resumed = reading.revision;
    this.#toSetAside = reading.damage ? "damaged" : edited ? "before-edit" : undefined;
    if (reading.sound && !edited)
      this.#written = {
        head: reading.head,
        entries: game.history.slice(0, reading.history.length),
        stamp: stampJournals(folderOf(name), reading.head),
      };
  }

  save(game: Game, found: LoadedAdventure): void {
    try {
      const taken = this.name;
      while (!withLock(folderOf(this.name), () => this.#write(game, found))) {
        this.name = freeName(taken);
        this.#written = this.#toSetAside = undefined;
      }
      if (taken !== this.name) {
        this.#notify(
          `The save ${quote(taken)} was changed by another game. This one carries on as ${quote(this.name)}.`,
        );
      }
      if (this.error) this.#notify("Saving works again, and nothing was lost.");
      this.error = undefined;
    } catch (error) {
      if (!errorCode(error)) throw error;
      const trouble = `The game could not be saved in ${savesFolder()}: ${describeFileError(error)}.`;
      if (trouble !== this.error) this.#notify(`Warning: ${trouble} Play goes on, and each move will try again.`);
      this.error = trouble;
    }
  }

  /** Returns false if the save is no longer this game's to write. */
  #write(game: Game, found: LoadedAdventure): boolean {
    const folder = folderOf(this.name);
    let [main, latest]: (Head | undefined)[] = [];
    try {
      main = readHead(folder, "save");
      latest = main ?? readHead(folder, "copy");
    } catch (error) {
      if (error instanceof NewerSave) return false;
      throw error;
    }
    if (latest && latest.revision !== this.#resumed && !latest.revision.startsWith(this.#writer)) return false;
    if (!main && existsSync(headFile(folder, "save"))) this.#toSetAside = "damaged";
    if (this.#toSetAside) {
      const what = this.#toSetAside === "damaged" ? "The damaged files are" : "The save as it was is";
      this.#notify(`${what} kept in ${setAside(folder, this.#toSetAside)}`);
      this.#written = this.#toSetAside = undefined;
    }

    const written = this.#written;
    const base =
      written && main?.revision === written.head.revision && stampJournals(folder, main) === written.stamp
        ? written
        : undefined;
    const entries = base?.entries ?? [];
    while (entries.length > 0 && entries.at(-1) !== game.history[entries.length - 1]) entries.pop();
    const from = entries.length;
    const update = { summary: this.#summary(game, found), revision: `${this.#writer}-${++this.#count}`, from };
    const head = writeSave(folder, { ...update, entries: recordOf(game, from) }, from > 0 ? base?.head : undefined);
    for (const entry of game.history.slice(from)) entries.push(entry);
    this.#written = { head, entries, stamp: stampJournals(folder, head) };
    return true;
  }

  #summary({ adventure, seed, history, location, slots }: Game, found: LoadedAdventure): SaveSummary {
    if (this.#described?.found !== found) {
      const { id, title } = adventure;
      const path = found.builtIn ? undefined : found.path;
      this.#described = {
        found,
        adventure: { id, title, path, fingerprint: found.fingerprint, renames: renamesIn(adventure) },
      };
    }
    return {
      version: SAVE_VERSION,
      adventure: this.#described.adventure,
      seed,
      updated: new Date().toISOString(),
      moves: history.length - 1,
      place: location.name,
      ending: endingOf(adventure, slots)?.kind,
    };
  }
}
