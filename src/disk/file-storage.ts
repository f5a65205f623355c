import { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "../adventure/user-error.js";
import { message, type Wording } from "../messages/message.js";
import { type Head, NewerSaveError, summaryOf } from "../saves/document.js";
import {
  randomId,
  type SaveListing,
  type SaveStorage,
  type SaveUpdate,
  StorageError,
  type StoredSave,
} from "../saves/storage.js";
import { pathForName } from "../shelf/file-names.js";
import { describeFileError, errorCode, fileErrorWording, fileSize, fileStamp } from "../shelf/files.js";
import { homeFolder } from "../shelf/home.js";
import { flushFolder } from "../shelf/store.js";
import { backUp } from "./backup.js";
import { headFile, holdsSave, journalFile, REPLICAS, saveFolder, saveNames, savesFolder } from "./folder.js";
import { withLock } from "./lock.js";
import { readHead, readSave } from "./read.js";
import { writeSave } from "./write.js";

/** Stores saves and endings in the home folder, with conf stores for heads and plain files for the rest. */
class FileStorage implements SaveStorage {
  /** By save folder: the state of its files when they were last known to be good. */
  readonly #verified = new Map<string, string>();

  get location(): string {
    return savesFolder();
  }

  list(): SaveListing[] {
    return saveNames().map(listSave);
  }

  has(name: string): boolean {
    return holdsSave(saveFolder(name));
  }

  read(name: string): StoredSave {
    const folder = saveFolder(name);
    const { appendableHead, ...save } = readSave(folder);
    if (appendableHead) this.#verified.set(folder, stampSave(folder, appendableHead));
    return save;
  }

  write(name: string, update: SaveUpdate): boolean {
    const folder = saveFolder(name);
    try {
      return asStorageErrors(() => withLock(folder, () => this.#writeLocked(folder, update)));
    } catch (error) {
      if (error instanceof NewerSaveError) return false;
      throw error;
    }
  }

  remove(name: string): void {
    // The folder is renamed first, so that a kill cannot leave half a save. No save's folder begins with a dot.
    const trash = join(savesFolder(), `.deleted-${randomId()}`);
    asStorageErrors(() => {
      renameSync(saveFolder(name), trash);
      flushFolder(savesFolder());
      rmSync(trash, { recursive: true, force: true });
    });
  }

  addEnding(adventureId: string, endingId: string): void {
    const file = endingFile(adventureId, endingId);
    asStorageErrors(() => {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, "");
    });
  }

  hasEnding(adventureId: string, endingId: string): boolean {
    return existsSync(endingFile(adventureId, endingId));
  }

  #writeLocked(folder: string, update: SaveUpdate): boolean {
    const mainHead = readHead(folder, "save");
    const latestHead = mainHead ?? readHead(folder, "copy");
    if (latestHead && !update.canReplace(latestHead.revision)) return false;

    const backupReason = !mainHead && existsSync(headFile(folder, "save")) ? "damaged" : update.backup;
    if (backupReason) {
      const backup = backUp(folder, backupReason);
      update.onBackup?.(backupReason, backup);
    }

    const { unchanged } = update;
    const canAppend =
      mainHead &&
      mainHead.revision === unchanged?.revision &&
      unchanged.entries > 0 &&
      stampSave(folder, mainHead) === this.#verified.get(folder);
    const head = writeSave(folder, update, canAppend ? mainHead : undefined);
    if (!latestHead) flushFolder(savesFolder());
    this.#verified.set(folder, stampSave(folder, head));
    return true;
  }
}

export const fileStorage: SaveStorage = new FileStorage();

/** Each ending found is an empty file. Two games cannot overwrite each other's, and there is no content to damage. */
function endingFile(adventureId: string, endingId: string): string {
  return pathForName(pathForName(join(homeFolder(), "endings"), adventureId), endingId);
}

/** Changes if the save has a new revision, or if anything writes to one of its journals. */
function stampSave(folder: string, { revision, journal }: Head): string {
  return [revision, ...REPLICAS.map((replica) => fileStamp(journalFile(folder, replica, journal)))].join();
}

function listSave(name: string): SaveListing {
  const folder = saveFolder(name);
  let problem: Wording = message("damage.unrecoverable");
  try {
    const head = readHead(folder, "save") ?? readHead(folder, "copy");
    // The journals are not read, so that the title screen does not wait for every game ever played.
    const hasJournal = REPLICAS.some((replica) => head && fileSize(journalFile(folder, replica, head.journal)) > 0);
    if (head && hasJournal) return { name, updated: head.updated, summary: summaryOf(head) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    problem = error.wording;
  }
  const modified = statSync(headFile(folder, "save"), { throwIfNoEntry: false })?.mtime ?? new Date(0);
  return { name, updated: modified.toISOString(), problem };
}

function asStorageErrors<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw errorCode(error)
      ? new StorageError(describeFileError(error), { cause: error, wording: fileErrorWording(error) })
      : error;
  }
}
