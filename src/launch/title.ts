import { fileStorage } from "../disk/file-storage.js";
import { titleLanguage } from "../messages/language.js";
import { loadTranslator } from "../messages/load.js";
import type { Translator } from "../messages/translator.js";
import { endingsFound } from "../saves/endings.js";
import { describeLength } from "../session/messages.js";
import type { Session } from "../session/session.js";
import { shelfWithCovers } from "../shelf/covers.js";
import { publishedGame } from "../shelf/published-game.js";
import { findAdventure } from "../shelf/shelf.js";
import { startSession } from "./start.js";

// What the title screen shows, whether it is drawn or printed in plain lines.

/** A game is in its adventure's language, and so is a published game's title screen. Wayfork's is in the system's. */
export function loadTranslatorFor(session?: Session): Promise<Translator> {
  return loadTranslator(session?.game.adventure ?? publishedGame?.cover ?? { language: titleLanguage(process.env) });
}

/** Each adventure on the shelf. One that does not load has no `cover`, and its `start` says why. */
export function listNewGames(t: Translator) {
  return shelfWithCovers().map(({ id, path, cover }) => {
    const { found, total } = endingsFound(fileStorage, cover ?? { id, locations: [] });
    const start = async () => startSession(findAdventure(path));
    return { id, cover, length: cover && describeLength(cover, t), endings: { count: found.length, total }, start };
  });
}
