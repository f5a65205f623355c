import { scriptOf, systemLanguage } from "../messages/language.js";
import { loadTranslator } from "../messages/load.js";
import type { Translator } from "../messages/translator.js";
import type { Session } from "../session/session.js";
import { UTF8 } from "./text/theme.js";

/** A game is in its adventure's language. The title screen is in the system's, if the terminal can show its letters. */
export function loadScreenTranslator(session?: Session): Promise<Translator> {
  if (session) return loadTranslator(session.game.adventure);
  const language = systemLanguage(process.env);
  return loadTranslator(UTF8 || scriptOf(language) === "Latn" ? { language } : {});
}
