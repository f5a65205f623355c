import { escapeName, MAX_ESCAPED_BYTES, utf8Length } from "../adventure/escape-name.js";
import { excerpt, oneLine, printable, quote } from "../adventure/printable.js";
import { program } from "../adventure/program.js";
import { didYouMean } from "../adventure/suggest.js";
import { UserError } from "../adventure/user-error.js";
import { message } from "../messages/message.js";
import type { SaveStorage } from "./storage.js";

// The rules for names are the same in every storage, so that a save can move from one to another.

function isValidName(name: string): boolean {
  // The command line would read these as a flag, or as a request for help.
  if (/^(-|help$|$)/.test(name)) return false;
  return name === oneLine(printable(name)).trim() && utf8Length(escapeName(name)) <= MAX_ESCAPED_BYTES;
}

/** Returns the name as it will be stored. Throws if it cannot name a new save. */
export function checkNewName(storage: SaveStorage, given: string): string {
  const name = given.normalize("NFC");
  if (!isValidName(name)) {
    throw new UserError(
      `${quote(given)} cannot name a save. Use a short name with no control characters, outer spaces or leading "-", and not "help".`,
      { wording: message("error.badSaveName", { name: excerpt(given) }) },
    );
  }
  if (storage.has(name)) {
    throw new UserError(
      `There is already a save called ${quote(name)}. Pick another name, or resume or delete that one.`,
      { wording: message("error.saveExists", { name }) },
    );
  }
  return name;
}

/** Returns the name as it is stored. Throws if there is no such save. */
export function checkExistingName(storage: SaveStorage, given: string): string {
  const name = given.normalize("NFC");
  if (name && storage.has(name)) return name;
  const names = storage.list().map((save) => save.name);
  const advice = didYouMean(name, names) || ` "${program.command} saves list" shows those there are.`;
  throw new UserError(`There is no save called ${quote(name)}.${advice}`, {
    wording: message("error.noSuchSave", { name: excerpt(name) }),
  });
}

/** Returns `wanted` if it is free, or else adds the lowest number that makes it free. */
export function freeName(storage: SaveStorage, wanted: string, excluded: readonly string[] = []): string {
  const shortened = [...wanted].slice(0, 15).join("");
  const base = [wanted, shortened].find((name) => isValidName(`${name}-1000000`)) ?? "game";
  for (let number = 1; ; number++) {
    const name = number === 1 ? base : `${base}-${number}`;
    if (isValidName(name) && !excluded.includes(name) && !storage.has(name)) return name;
  }
}
