import type { SaveListing, SaveStorage, SaveUpdate, StoredSave } from "./storage.js";

/** Holds saves for as long as the program runs. It makes no backups. */
export class MemoryStorage implements SaveStorage {
  readonly location = "memory";
  readonly #saves = new Map<string, StoredSave>();
  readonly #endings = new Set<string>();

  list(): SaveListing[] {
    return [...this.#saves].map(([name, { summary }]) => ({ name, updated: summary.updated, summary }));
  }

  has(name: string): boolean {
    return this.#saves.has(name);
  }

  read(name: string): StoredSave {
    const save = this.#saves.get(name)!;
    return { ...save, history: [...save.history] };
  }

  write(name: string, { summary, revision, canReplace, historyFrom, unchanged }: SaveUpdate): boolean {
    const stored = this.#saves.get(name);
    if (stored && !canReplace(stored.revision)) return false;
    const history = stored && stored.revision === unchanged?.revision ? stored.history.slice(0, unchanged.entries) : [];
    this.#saves.set(name, { summary, revision, history: history.concat(historyFrom(history.length)) });
    return true;
  }

  remove(name: string): void {
    this.#saves.delete(name);
  }

  addEnding(adventureId: string, endingId: string): void {
    this.#endings.add(`${adventureId} ${endingId}`);
  }

  hasEnding(adventureId: string, endingId: string): boolean {
    return this.#endings.has(`${adventureId} ${endingId}`);
  }
}
