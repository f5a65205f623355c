import { fileStorage } from "../disk/file-storage.js";
import { titleLanguage } from "../messages/language.js";
import { loadTranslator } from "../messages/load.js";
import type { Translator } from "../messages/translator.js";
import { endingsFound } from "../saves/endings.js";
import { describeLength } from "../session/messages.js";
import type { Session } from "../session/session.js";
import { type CoveredEntry, shelfWithCovers } from "../shelf/covers.js";
import { publishedGame } from "../shelf/published-game.js";

// What the title screen shows, whether it is drawn or printed in plain lines.

/** A game is in its adventure's language, and so is a published game's title screen. Wayfork's is in the system's. */
export function loadTranslatorFor(session?: Session): Promise<Translator> {
  return loadTranslator(session?.game.adventure ?? publishedGame?.cover ?? { language: titleLanguage(process.env) });
}

/** The code that reads and plays adventures. The title screen loads it only once a game is chosen. */
export const loadLauncher = () => import("./start.js");

export interface ViewData {
  t: Translator;
  /** Empty in a game. */
  shelf: CoveredEntry[];
}

/** Loads what must be there before a game, or else the title screen, can be drawn. */
export async function loadView(session?: Session): Promise<ViewData> {
  const [t, shelf] = await Promise.all([loadTranslatorFor(session), session ? [] : shelfWithCovers()]);
  return { t, shelf };
}

/** Each adventure on the shelf. One that does not load has no `cover`, and its `start` says why. */
export function listNewGames(shelf: readonly CoveredEntry[], t: Translator) {
  return shelf.map(({ id, path, cover }) => {
    const { found, total } = endingsFound(fileStorage, cover ?? { id, locations: [] });
    const start = async () => (await loadLauncher()).startByName(path);
    return { id, cover, length: cover && describeLength(cover, t), endings: { count: found.length, total }, start };
  });
}
