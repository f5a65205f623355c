import { UserError } from "../adventure/user-error.js";
import type { Message, Wording } from "../messages/message.js";
import type { Save, SavedEntry, SaveSummary } from "./document.js";

/** Where saves and the endings found are stored: in files, in memory, or in a browser. */
export interface SaveStorage {
  /** Names the storage in messages, as in "could not be saved in LOCATION". */
  readonly location: string;
  /** Every save, in any order. It should not have to read their histories. */
  list(): SaveListing[];
  has(name: string): boolean;
  /** Reads a save without changing it. Throws a `UserError` if it cannot be opened. */
  read(name: string): StoredSave;
  /**
   * Stores all of the update or none of it. Returns false, and changes nothing, if the save belongs to another game.
   * Throws a `StorageError` if the storage is full or refuses.
   */
  write(name: string, update: SaveUpdate): boolean;
  /** Throws a `StorageError` if the storage refuses. */
  remove(name: string): void;
  /** Throws a `StorageError` if the storage is full or refuses. */
  addEnding(adventureId: string, endingId: string): void;
  hasEnding(adventureId: string, endingId: string): boolean;
}

/** A save that cannot be opened has a `problem` instead of a `summary`. */
export interface SaveListing {
  name: string;
  updated: string;
  summary?: SaveSummary;
  problem?: Wording;
}

export interface StoredSave extends Save {
  /** Identifies the write that stored it. */
  revision: string;
  /** What was damaged, and how it was recovered. */
  damage?: Message | undefined;
}

export type BackupReason = "damaged" | "before-edit";

export interface SaveUpdate {
  summary: SaveSummary;
  /** Different for every write. */
  revision: string;
  /** Whether a stored save with this revision may be replaced. */
  canReplace(storedRevision: string): boolean;
  /** The history, from the entry at `index` to its end. */
  historyFrom(index: number): SavedEntry[];
  /** The first `entries` entries are the same as in `revision`. A storage that holds it need only write the rest. */
  unchanged?: { revision: string; entries: number } | undefined;
  /** Asks for a backup of the stored save before it is replaced. */
  backup?: BackupReason | undefined;
  /** Called when a backup has been made, even if the write then fails. */
  onBackup?(reason: BackupReason, location: string): void;
}

/** The message is a clause that gives the cause, such as "the disk is full". */
export class StorageError extends UserError {}

/** Sixteen random hexadecimal digits. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
