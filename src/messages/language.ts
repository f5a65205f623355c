/** The languages that have a catalogue. */
export const CATALOG_LANGUAGES = ["en", "fr", "de", "es", "pt", "ja"] as const;

export type CatalogLanguage = (typeof CATALOG_LANGUAGES)[number];

const RIGHT_TO_LEFT_SCRIPTS = ["Adlm", "Arab", "Aran", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa", "Yezi"];

/** The standard form of a BCP 47 tag, or `undefined` if it is not one. */
export function canonicalTag(tag: string): string | undefined {
  // Intl also accepts "french", since the standard reserves longer codes. None has been given out.
  if (!/^[a-z]{2,3}(-|$)/i.test(tag)) return undefined;
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

/** The language that has a catalogue for this tag: "fr" for "fr-CA". */
export function findCatalogLanguage(tag: string): CatalogLanguage | undefined {
  return CATALOG_LANGUAGES.find((language) => language === tag.split("-")[0]);
}

/** The four-letter code of the script that a language is written in, such as "Latn". */
export function scriptOf(tag: string): string | undefined {
  return new Intl.Locale(tag).maximize().script;
}

export function textDirection(tag: string): "ltr" | "rtl" {
  return RIGHT_TO_LEFT_SCRIPTS.includes(scriptOf(tag) ?? "") ? "rtl" : "ltr";
}

/** The language that the system asks programs to speak, read from the variables that gettext reads, in its order. */
export function systemLanguage(env: Record<string, string | undefined>): string {
  const locale = env.LC_ALL || env.LC_MESSAGES || env.LANG || Intl.DateTimeFormat().resolvedOptions().locale;
  if (/^(C|POSIX)(\.|$)/.test(locale)) return "en";
  const wanted = [...(env.LANGUAGE?.split(":") ?? []), locale];
  const tags = wanted.flatMap((name) => canonicalTag(name.replace(/[.@].*/, "").replaceAll("_", "-")) ?? []);
  return tags.find(findCatalogLanguage) ?? "en";
}

/** With no locale at all, as on Windows and in containers, the terminal very likely uses UTF-8. */
export function usesUtf8(env: Record<string, string | undefined>): boolean {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  return env.WAYFORK_ASCII === "0" || !locale || /utf-?8/i.test(locale);
}

/** The language of the title screen: the system's, if the terminal can show its letters. */
export function titleLanguage(env: Record<string, string | undefined>): string {
  const language = systemLanguage(env);
  return usesUtf8(env) || scriptOf(language) === "Latn" ? language : "en";
}
