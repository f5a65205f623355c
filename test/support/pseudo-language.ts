import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import english from "../../src/messages/catalogs/en.js";

const CYRILLIC = "абцдефгхийклмнопщрстувшжыз";

/** Writes each Latin letter as a Cyrillic one. */
export const disguise = (text) =>
  text.replace(/[a-z]/gi, (letter) => CYRILLIC[letter.toLowerCase().charCodeAt(0) - 97]);

/** Disguises the text of a message, and leaves its placeholders and their syntax alone. */
function disguiseMessage(source) {
  const letters = source.split("");
  const visit = (parts) => {
    for (const { type, location, options = {} } of parts) {
      if (type === TYPE.literal) {
        for (let at = location.start.offset; at < location.end.offset; at++) letters[at] = disguise(letters[at]);
      }
      for (const { value } of Object.values(options)) visit(value);
    }
  };
  visit(parse(source, { ignoreTag: true, captureLocation: true }));
  return letters.join("");
}

/** Every message, with no Latin letter left but the keys for yes and no. */
export const pseudoCatalog = Object.fromEntries(
  Object.entries(english).map(([key, text]) => [key, /^key\.(yes|no)$/.test(key) ? text : disguiseMessage(text)]),
);

/** The runs of two or more Latin letters. A single letter is the name of a key. */
export const latinWordsIn = (text) => [...new Set(text.match(/[a-z]{2,}/gi))];
