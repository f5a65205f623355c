import { checkWording, messageKeys } from "../messages/check-words.js";
import { canonicalTag } from "../messages/language.js";
import type { Catalog } from "../messages/message.js";
import type { Diagnostics } from "./diagnostics.js";
import { childPath, keyPath, type SourcePath } from "./locate.js";
import { quote } from "./printable.js";
import { didYouMean } from "./suggest.js";

/** Returns the standard form of the adventure's `language`. */
export function readLanguage(tag: string | undefined, where: SourcePath, diagnostics: Diagnostics): string {
  if (tag === undefined) return "en";
  const language = canonicalTag(tag);
  if (language) return language;
  const mended = canonicalTag(tag.trim().replace(/\..*/, "").replaceAll("_", "-"));
  const advice = mended ? `Did you mean ${quote(mended)}?` : 'Use a BCP 47 tag, such as "fr" or "pt-BR".';
  diagnostics.add(where, `${quote(tag)} is not a language tag. ${advice}`);
  return "en";
}

/** Checks the adventure's `words` against the English messages. */
export function readWords(
  document: Record<string, string | undefined> | undefined,
  where: SourcePath,
  diagnostics: Diagnostics,
): Partial<Catalog> {
  const words: Partial<Catalog> = {};
  for (const [name, text] of Object.entries(document ?? {})) {
    const here = childPath(where, name);
    const key = messageKeys().find((known) => known === name);
    if (!key) {
      // An author may give only the part after the dot.
      const lengthened = messageKeys().find((known) => known.endsWith(`.${name}`)) ?? name;
      const advice =
        didYouMean(lengthened, messageKeys()) || " The JSON Schema lists the keys, and your editor completes them.";
      diagnostics.add(keyPath(here), `There is no message called ${quote(name)}.${advice}`);
    } else if (text !== undefined) {
      // A message may be shown where there is only one line.
      const line = text.replaceAll("\n", " ");
      for (const { message, offset } of checkWording(key, line)) diagnostics.add({ ...here, within: offset }, message);
      words[key] = line;
    }
  }
  return words;
}
