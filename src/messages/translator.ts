import { IntlMessageFormat } from "intl-messageformat";
import { findCatalogLanguage, textDirection } from "./language.js";
import type { Catalog, Message, MessageKey, PlainKey, ValuesFor, Wording } from "./message.js";
import { PLACEHOLDERS, type Placeholder } from "./placeholders.js";

/** An adventure's `language` and `words`, already checked by the loader. */
export interface LanguageSettings {
  language?: string | undefined;
  words?: Partial<Catalog> | undefined;
}

/** Puts messages into one language. Every result is plain text on one line, never markup. */
export interface Translator {
  <Key extends MessageKey>(key: Key, ...values: ValuesFor<Key>): string;
  /** The BCP 47 tag of the story. */
  readonly language: string;
  textDirection(): "ltr" | "rtl";
  /** Words a message that came as data. */
  format(wording: Wording): string;
  /** Joins the parts that are not empty with the language's separator. */
  join(separator: "item" | "clause" | "sentence", parts: readonly (string | false | undefined)[]): string;
  /** The words of a message that lists them with commas, such as `direction.north`. */
  synonyms(key: PlainKey): string[];
  upperCase(text: string): string;
  /** A number with no grouping of its digits. */
  number(value: number): string;
  /** A probability from 0 to 1. It never rounds to 0% or 100%. */
  percent(chance: number): string;
  /** How long ago something happened, in its largest whole unit. */
  timeAgo(milliseconds: number): string;
}

const MINUTES_IN = [
  ["day", 1440],
  ["hour", 60],
  ["minute", 1],
] as const;

/** Makes a value when it is first needed. The first use of each part of Intl takes milliseconds. */
function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** `catalog` is the one that `loadCatalog` gives for the language. */
export function createTranslator(catalog: Catalog, { language = "en", words = {} }: LanguageSettings = {}): Translator {
  // For a language that it does not know, Intl would use the machine's.
  const ownLocales = [language, "en"];
  // English messages keep English plurals and lists. Under Russian rules they would say "21 move".
  const catalogLocales = findCatalogLanguage(language) ? ownLocales : ["en"];
  const compiled = new Map<MessageKey, IntlMessageFormat>();
  const numbers = lazy(() => new Intl.NumberFormat(catalogLocales, { useGrouping: false }));
  const percents = lazy(() => new Intl.NumberFormat(catalogLocales, { style: "percent" }));
  const times = lazy(() => new Intl.RelativeTimeFormat(catalogLocales));

  function format(wording: Wording): string {
    if (typeof wording === "string") return wording;
    const { key, values = {} } = wording;
    const source = words[key] ?? catalog[key];
    if (!/\{|'['}]/.test(source)) return source;
    const locales = words[key] === undefined ? catalogLocales : ownLocales;
    const compiledMessage = compiled.get(key) ?? new IntlMessageFormat(source, locales, {}, { ignoreTag: true });
    compiled.set(key, compiledMessage);
    const entries = Object.entries(values).map(([name, value]) => [name, formatValue(name, value, locales)]);
    return String(compiledMessage.format(Object.fromEntries(entries)));
  }

  function formatValue(name: string, value: NonNullable<Message["values"]>[string], locales: string[]) {
    if (typeof value === "number") return value;
    if (typeof value === "string" || "key" in value) return format(value);
    const type = PLACEHOLDERS[name as Placeholder];
    const parts = value.map(format);
    if (type === "clauses") return join("clause", parts);
    // The English messages are British, with no comma before "and".
    const listLocales = locales.map((locale) => (locale === "en" ? "en-GB" : locale));
    return new Intl.ListFormat(listLocales, { type: type === "or" ? "disjunction" : "conjunction" }).format(parts);
  }

  const join: Translator["join"] = (separator, parts) =>
    parts.filter(Boolean).join(format({ key: `separator.${separator}` }));

  const translate = (key: MessageKey, values?: object) => format({ key, values: values as Message["values"] });
  return Object.assign(translate as <Key extends MessageKey>(key: Key, ...values: ValuesFor<Key>) => string, {
    language,
    format,
    join,
    textDirection: lazy(() => textDirection(language)),
    synonyms: (key: PlainKey) =>
      format({ key })
        .split(/[,、，،]/)
        .map((word) => word.trim())
        .filter(Boolean),
    upperCase: (text: string) => (language === "en" ? text.toUpperCase() : text.toLocaleUpperCase(language)),
    // Adding 0 turns -0 into 0.
    number: (value: number) => numbers().format(value + 0),
    percent: (chance: number) =>
      percents().format(chance === 0 || chance === 1 ? chance : Math.min(0.99, Math.max(0.01, chance))),
    timeAgo(milliseconds: number) {
      const minutes = milliseconds / 60_000;
      const [unit, length] = MINUTES_IN.find(([, length]) => minutes >= length) ?? [];
      return unit && length ? times().format(-Math.floor(minutes / length), unit) : format({ key: "save.justNow" });
    },
  });
}
