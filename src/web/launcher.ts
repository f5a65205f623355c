import { quote } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import { message } from "../messages/message.js";
import { importSave, type NamedSave } from "../saves/manage.js";
import { freeName } from "../saves/names.js";
import { randomId, type SaveStorage } from "../saves/storage.js";
import { checkSameAdventure, openNewSession, openSavedSession, readSaveToResume } from "../session/open.js";
import type { HintFinder, PlayableAdventure, Session } from "../session/session.js";
import { keyFor, readItem, writeItem } from "./storage/items.js";

/** Opens sessions of the page's adventure. */
export class Launcher {
  readonly loaded: PlayableAdventure;
  readonly storage: SaveStorage;
  readonly #findHint: HintFinder;
  /** In session storage, which each tab has to itself, it holds the name of the save that is being played. */
  readonly #tabKey: string;

  constructor(loaded: PlayableAdventure, storage: SaveStorage, findHint: HintFinder) {
    this.loaded = loaded;
    this.storage = storage;
    this.#findHint = findHint;
    this.#tabKey = keyFor(loaded.adventure.id, "playing");
  }

  /** A new game if the address ends in `#seed=N` or `#route=R`, or else the game that a reload interrupted, if any. */
  async openAtStart(): Promise<Session | undefined> {
    const asked = gameInAddress();
    if (asked) {
      // A reload must resume this game, and not begin it again.
      history.replaceState(null, "", location.href.replace(/#.*/s, ""));
      return this.newGame({ seed: readSeed(asked.get("seed")), route: asked.get("route") ?? undefined });
    }
    const name = readItem("sessionStorage", this.#tabKey);
    return name !== null && this.storage.has(name) ? this.resume(name) : undefined;
  }

  /** Says which save a reload of this tab resumes. Without one, a reload shows the cover. */
  resumeOnReload(name: string | undefined): void {
    writeItem("sessionStorage", this.#tabKey, name);
  }

  newGame(options: { seed?: number | undefined; route?: string | undefined } = {}): Promise<Session> {
    return openNewSession(this.storage, this.loaded, { ...options, findHint: this.#findHint });
  }

  async resume(name: string): Promise<Session> {
    const save = readSaveToResume(this.storage, name);
    return openSavedSession(this.storage, this.loaded, save, { findHint: this.#findHint });
  }

  /** Stores an exported save and opens it. If it cannot be stored it opens all the same, and the session says so. */
  async import(save: NamedSave): Promise<Session> {
    const name = freeName(this.storage, save.name);
    const unstored = { name, stored: { ...save, revision: randomId() }, skipped: [] };
    checkSameAdventure({ ...unstored, name: save.name }, this.loaded);
    try {
      importSave(this.storage, save, name);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const session = await openSavedSession(this.storage, this.loaded, unstored, { findHint: this.#findHint });
      session.notify(message("save.failedWarning", { problem: error.wording }));
      return session;
    }
    return this.resume(name);
  }
}

export function gameInAddress(): URLSearchParams | undefined {
  const asked = new URLSearchParams(location.hash.slice(1));
  return asked.has("seed") || asked.has("route") ? asked : undefined;
}

function readSeed(text: string | null): number | undefined {
  if (text === null) return undefined;
  if (text.trim() && Number.isSafeInteger(Number(text))) return Number(text);
  throw new UserError(`"seed" takes a whole number, not ${quote(text)}.`);
}
