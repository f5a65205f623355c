import type { Adventure } from "../adventure/model.js";
import type { Game, HistoryEntry } from "../engine/game.js";
import { endingOf } from "../engine/view.js";
import { type Message, message } from "../messages/message.js";
import { SAVE_VERSION, type SaveSummary } from "./document.js";
import { freeName } from "./names.js";
import { recordOf, renamesIn } from "./record.js";
import { type BackupReason, randomId, type SaveStorage, StorageError, type StoredSave } from "./storage.js";

/** One version of an adventure, and what a save needs to find and recognise it. */
export interface AdventureVersion {
  adventure: Adventure;
  /** Changes whenever the adventure's text does. */
  fingerprint: string;
  /** The absolute path of its main file, if it has one. */
  path?: string | undefined;
  /** A save finds a built-in adventure by its id, and does not store the path. */
  builtIn?: boolean | undefined;
}

export interface ResumedSave {
  stored: StoredSave;
  /** The game's history as it was rebuilt from the save, before any further move. */
  history: HistoryEntry[];
  /** The game's history differs from the stored one, because the adventure was edited. */
  edited: boolean;
}

/** Keeps one game's save up to date. If the storage fails, play goes on and the next move tries again. */
export class Autosaver {
  name: string;
  /** Why the latest move is not saved, if it is not. */
  error: Message | undefined;
  readonly #storage: SaveStorage;
  readonly #notify: (notice: Message) => void;
  /** Begins every revision that this game writes. */
  readonly #writerId = randomId();
  #writeCount = 0;
  #resumedRevision: string | undefined;
  /** What the storage held after the last successful read or write. */
  #stored: { revision: string; history: HistoryEntry[] } | undefined;
  #pendingBackup: BackupReason | undefined;
  /** Where the latest backup is, so that the player is told of it only once. */
  #lastBackup: string | undefined;
  /** Cached, because listing the renames takes longer as the adventure grows. */
  #renames: { adventure: Adventure; list: string[] } | undefined;

  constructor(storage: SaveStorage, name: string, notify: (notice: Message) => void) {
    this.#storage = storage;
    this.name = name;
    this.#notify = notify;
  }

  /** Takes over a stored save. One in an earlier format is not added to, but written again in full. */
  continueFrom({ stored, history, edited }: ResumedSave): void {
    this.#resumedRevision = stored.revision;
    if (stored.damage) this.#pendingBackup = "damaged";
    else if (edited) this.#pendingBackup = "before-edit";
    else if (stored.summary.version === SAVE_VERSION) this.#stored = { revision: stored.revision, history };
  }

  save(game: Game, version: AdventureVersion): void {
    try {
      this.#writeOrRename(game, version);
      if (this.error) this.#notify(message("save.worksAgain"));
      this.error = undefined;
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
      const problem = message("save.failed", { path: this.#storage.location, reason: error.wording });
      if (JSON.stringify(problem) !== JSON.stringify(this.error))
        this.#notify(message("save.failedWarning", { problem }));
      this.error = problem;
    }
  }

  /** If another game has taken the save over, this one moves to a free name, so that neither loses a move. */
  #writeOrRename(game: Game, version: AdventureVersion): void {
    const oldName = this.name;
    const refused: string[] = [];
    while (!this.#write(game, version)) {
      refused.push(this.name);
      this.name = freeName(this.#storage, oldName, refused);
      this.#stored = undefined;
      this.#pendingBackup = undefined;
    }
    if (this.name === oldName) return;
    this.#notify(message("save.takenOver", { name: oldName, newName: this.name }));
  }

  /** Returns false if the save belongs to another game. */
  #write(game: Game, version: AdventureVersion): boolean {
    // Drop the entries that have been undone. What is left is the start of the game's history.
    const history = this.#stored?.history ?? [];
    while (history.length > 0 && history.at(-1) !== game.history[history.length - 1]) history.pop();

    const revision = `${this.#writerId}-${++this.#writeCount}`;
    const isWritten = this.#storage.write(this.name, {
      summary: this.#summarize(game, version),
      revision,
      canReplace: (stored) => stored === this.#resumedRevision || stored.startsWith(this.#writerId),
      historyFrom: (index) => recordOf(game, index),
      unchanged: this.#stored && { revision: this.#stored.revision, entries: history.length },
      backup: this.#pendingBackup,
      onBackup: (reason, location) => {
        this.#pendingBackup = undefined;
        if (location === this.#lastBackup) return;
        this.#lastBackup = location;
        this.#notify(message(reason === "damaged" ? "save.keptDamaged" : "save.keptOld", { path: location }));
      },
    });
    if (!isWritten) return false;
    for (const entry of game.history.slice(history.length)) history.push(entry);
    this.#stored = { revision, history };
    this.#pendingBackup = undefined;
    return true;
  }

  #summarize({ adventure, seed, history, location, slots }: Game, version: AdventureVersion): SaveSummary {
    if (this.#renames?.adventure !== adventure) this.#renames = { adventure, list: renamesIn(adventure) };
    return {
      version: SAVE_VERSION,
      adventure: {
        id: adventure.id,
        title: adventure.title,
        path: pathToSave(version),
        fingerprint: version.fingerprint,
        renames: this.#renames.list,
      },
      seed,
      updated: new Date().toISOString(),
      moves: history.length - 1,
      place: location.name,
      ending: endingOf(adventure, slots)?.kind,
    };
  }
}

export function pathToSave({ path, builtIn }: AdventureVersion): string | undefined {
  return builtIn ? undefined : path;
}
