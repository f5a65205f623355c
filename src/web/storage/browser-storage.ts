import { errorMessage, UserError } from "../../adventure/user-error.js";
import { message } from "../../messages/message.js";
import type { Translator } from "../../messages/translator.js";
import {
  type BrowserHead,
  browserHeadSchema,
  entrySchema,
  NewerSaveError,
  parseDocument,
  type SavedEntry,
  summaryOf,
} from "../../saves/document.js";
import { freeName } from "../../saves/names.js";
import {
  randomId,
  type SaveListing,
  type SaveStorage,
  type SaveUpdate,
  StorageError,
  type StoredSave,
} from "../../saves/storage.js";
import { keyFor, keysAfter, readItem } from "./items.js";

/**
 * One adventure's saves in local storage. A save is a small head, and a journal with an item for each entry, so a move
 * costs the same however long the game is. The head is written last, and no entry that it counts is ever changed.
 */
export class BrowserStorage implements SaveStorage {
  readonly location: string;
  readonly #adventureId: string;
  readonly #t: Translator;
  /** The endings found since the page was loaded, which count even if they cannot be stored. */
  readonly #endings = new Set<string>();

  constructor(adventureId: string, t: Translator) {
    this.#adventureId = adventureId;
    this.#t = t;
    this.location = t("web.storage");
  }

  list(): SaveListing[] {
    return this.#names().map((name) => {
      try {
        const head = this.#goodHead(name);
        return { name, updated: head.updated, summary: summaryOf(head) };
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        return { name, updated: "", problem: error.wording };
      }
    });
  }

  has(name: string): boolean {
    return readItem("localStorage", this.#headKey(name)) !== null;
  }

  /** If an entry is missing or damaged, the game goes back to just before it. */
  read(name: string): StoredSave {
    const head = this.#goodHead(name);
    const history: SavedEntry[] = [];
    while (history.length < head.entries) {
      const text = readItem("localStorage", this.#entryKey(head.journal, history.length));
      const entry = parseDocument(entrySchema, text ?? "");
      if (!entry) break;
      history.push(entry);
    }
    if (history.length === 0) throw damaged();
    const lost = head.entries - history.length;
    const damage = lost > 0 ? message("web.damagedMoves", { count: lost }) : undefined;
    return { summary: summaryOf(head), revision: head.revision, history, damage };
  }

  write(name: string, update: SaveUpdate): boolean {
    const stored = this.#head(name);
    if (stored ? !update.canReplace(stored.revision) : this.has(name)) return false;
    asStorageErrors(() => {
      if (!stored || !this.#append(name, stored, update)) this.#rewrite(name, stored, update);
    });
    return true;
  }

  remove(name: string): void {
    const head = this.#head(name);
    asStorageErrors(() => {
      localStorage.removeItem(this.#headKey(name));
      if (head) this.#removeJournal(head.journal);
    });
  }

  addEnding(adventureId: string, endingId: string): void {
    const key = keyFor(adventureId, "ending", endingId);
    this.#endings.add(key);
    asStorageErrors(() => localStorage.setItem(key, "1"));
  }

  hasEnding(adventureId: string, endingId: string): boolean {
    const key = keyFor(adventureId, "ending", endingId);
    return this.#endings.has(key) || readItem("localStorage", key) !== null;
  }

  /** Adds entries to the end of the journal, or takes them off. Returns false if the update needs more than that. */
  #append(name: string, stored: BrowserHead, { summary, revision, unchanged, historyFrom }: SaveUpdate): boolean {
    // A backup that is played is written afresh, and so becomes a save like any other.
    if (stored.revision !== unchanged?.revision || stored.backupOf !== undefined) return false;
    const added = historyFrom(unchanged.entries);
    if (added.length > 0 && unchanged.entries < stored.entries) return false;
    const head = { ...summary, revision, journal: stored.journal, entries: unchanged.entries + added.length };
    this.#commit(name, head, added);
    this.#removeEntries(head.journal, head.entries, stored.entries);
    return true;
  }

  /** Writes a new journal. The old one is removed, or stays as the journal of a backup. */
  #rewrite(name: string, stored: BrowserHead | undefined, update: SaveUpdate): void {
    const { summary, revision, backup } = update;
    const history = update.historyFrom(0);
    const head = { ...summary, revision, journal: randomId(), entries: history.length };
    const backupName = stored && backup && freeName(this, `${name}-old`);
    const before = stored && backupName ? { [this.#headKey(backupName)]: { ...stored, backupOf: name } } : {};
    this.#commit(name, head, history, before);
    if (backup && backupName) {
      this.#pruneBackups(name);
      update.onBackup?.(backup, `${this.#t("menu.savedGames")} (${backupName})`);
    } else if (stored) this.#removeJournal(stored.journal);
  }

  /** Stores the last entries of a journal, any `others`, and then the head. If one does not fit, none is left. */
  #commit(name: string, head: BrowserHead, added: SavedEntry[], others: Record<string, BrowserHead> = {}): void {
    const first = head.entries - added.length;
    const entries = added.map((entry, offset) => [this.#entryKey(head.journal, first + offset), entry] as const);
    const items = [...entries, ...Object.entries(others)];
    try {
      for (const [key, value] of items) localStorage.setItem(key, JSON.stringify(value));
      localStorage.setItem(this.#headKey(name), JSON.stringify(head));
    } catch (error) {
      for (const [key] of items) localStorage.removeItem(key);
      throw error;
    }
  }

  /** Keeps the first and the latest backup of a save, since a browser has little room. */
  #pruneBackups(name: string): void {
    const backups = this.#names()
      .map((other) => ({ other, head: this.#head(other) }))
      .filter(({ head }) => head?.backupOf === name)
      .sort((a, b) => a.head!.updated.localeCompare(b.head!.updated));
    for (const { other } of backups.slice(1, -1)) this.remove(other);
  }

  #removeEntries(journal: string, from: number, to: number): void {
    for (let index = from; index < to; index++) localStorage.removeItem(this.#entryKey(journal, index));
  }

  #removeJournal(journal: string): void {
    for (const index of keysAfter(this.#entryKey(journal, ""))) localStorage.removeItem(this.#entryKey(journal, index));
  }

  #names(): string[] {
    return keysAfter(this.#headKey(""));
  }

  /** Throws a `UserError` if the head is damaged, or is from a newer wayfork. */
  #goodHead(name: string): BrowserHead {
    const head = parseDocument(browserHeadSchema, readItem("localStorage", this.#headKey(name)) ?? "");
    if (!head) throw damaged();
    return head;
  }

  /** The head, if there is one that can be read. */
  #head(name: string): BrowserHead | undefined {
    try {
      return parseDocument(browserHeadSchema, readItem("localStorage", this.#headKey(name)) ?? "");
    } catch (error) {
      if (error instanceof NewerSaveError) return undefined;
      throw error;
    }
  }

  #headKey(name: string): string {
    return keyFor(this.#adventureId, "save", name);
  }

  #entryKey(journal: string, index: number | string): string {
    return keyFor(this.#adventureId, "journal", journal, index);
  }
}

const damaged = () => new UserError("This save is damaged.", { wording: message("web.damaged") });

function asStorageErrors(work: () => void): void {
  try {
    work();
  } catch (error) {
    // Some browsers that forbid storage throw, and others have `null` in its place.
    if (!(error instanceof DOMException) && window.localStorage) throw error;
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    const wording = message(isFull ? "web.storageFull" : "web.storageForbidden");
    throw new StorageError(errorMessage(error), { cause: error, wording });
  }
}
