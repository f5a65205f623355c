import { titleLanguage } from "../messages/language.js";
import { loadTranslator } from "../messages/load.js";
import type { Translator } from "../messages/translator.js";
import type { Session } from "../session/session.js";

/** A game is in its adventure's language. The title screen is in the system's. */
export function loadScreenTranslator(session?: Session): Promise<Translator> {
  return loadTranslator(session?.game.adventure ?? { language: titleLanguage(process.env) });
}
