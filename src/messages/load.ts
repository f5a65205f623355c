import { type CatalogLanguage, findCatalogLanguage } from "./language.js";
import type { Catalog } from "./message.js";
import { createTranslator, type LanguageSettings, type Translator } from "./translator.js";

// Each catalogue is a chunk of its own in the bundle. A web page that holds one catalogue does not import this file.
const CATALOGS: Record<CatalogLanguage, () => Promise<{ default: Catalog }>> = {
  en: () => import("./catalogs/en.js"),
  fr: () => import("./catalogs/fr.js"),
  de: () => import("./catalogs/de.js"),
  es: () => import("./catalogs/es.js"),
  pt: () => import("./catalogs/pt.js"),
  ja: () => import("./catalogs/ja.js"),
};

/** Loads the one catalogue for a language, or the English one if it has none. */
export async function loadCatalog(language = "en"): Promise<Catalog> {
  return (await CATALOGS[findCatalogLanguage(language) ?? "en"]()).default;
}

/** `settings` is usually an adventure. Without it the translator speaks English. */
export async function loadTranslator(settings: LanguageSettings = {}): Promise<Translator> {
  return createTranslator(await loadCatalog(settings.language), settings);
}
