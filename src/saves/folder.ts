import { copyFileSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { oneLine, printable, quote } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import { namesIn } from "../shelf/files.js";
import { homeFolder } from "../shelf/home.js";
import { fileName, nameIn } from "../shelf/names.js";

// Each save is a folder that holds two ledgers with the same content. A ledger is a head and the journal that it names.

export const LEDGERS = ["save", "copy"] as const;
export type Ledger = (typeof LEDGERS)[number];

export const savesFolder = () => join(homeFolder(), "saves");
export const headFile = (folder: string, ledger: Ledger) => join(folder, `${ledger}.json`);
export const journalFile = (folder: string, ledger: Ledger, journal: string) =>
  join(folder, `${ledger}-${journal}.jsonl`);

export function folderOf(name: string): string {
  // Someone who copies a save's folder by hand does not escape its name.
  const byHand = /^[^./\\%:][^/\\%:]*$/.test(name) && holdsSave(join(savesFolder(), name));
  return join(savesFolder(), byHand ? name : fileName(name));
}

/** A folder without either head is what a game killed while it was starting leaves behind. It is not a save. */
export function holdsSave(folder: string): boolean {
  return LEDGERS.some((ledger) => existsSync(headFile(folder, ledger)));
}

export function saveNames(): string[] {
  return namesIn(savesFolder())
    .map(nameIn)
    .filter((name) => holdsSave(folderOf(name)));
}

/** The name as it will be stored, if it can name a new save. */
export function checkNewName(given: string): string {
  const name = given.normalize("NFC");
  if (!isUsable(name)) {
    throw new UserError(
      `${quote(given)} cannot name a save. Use a short name with no control characters, outer spaces or leading "-", and not "help".`,
    );
  }
  if (holdsSave(folderOf(name))) {
    throw new UserError(
      `There is already a save called ${quote(name)}. Pick another name, or resume or delete that one.`,
    );
  }
  return name;
}

function isUsable(name: string): boolean {
  // The command line would take these for a flag, or a request for help.
  return !/^(-|help$|$)/.test(name) && name === oneLine(printable(name)).trim() && nameIn(fileName(name)) === name;
}

/** The name itself if it is free, or else the first free one with a number after it. */
export function freeName(wanted: string): string {
  const short = [...wanted].slice(0, 15).join("");
  const base = [wanted, short].find((name) => isUsable(`${name}-1000000`)) ?? "game";
  for (let number = 1; ; number++) {
    const name = number === 1 ? base : `${base}-${number}`;
    if (isUsable(name) && !existsSync(folderOf(name))) return name;
  }
}

/** Copies the save's files, byte for byte, into a new folder inside its own. Returns that folder. */
export function setAside(folder: string, reason: "damaged" | "before-edit"): string {
  const kept = join(folder, "kept", `${reason}-${new Date().toISOString().replace(/[:.]/g, "-")}`);
  mkdirSync(kept, { recursive: true });
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && /\.jsonl?$/.test(entry.name)) copyFileSync(join(folder, entry.name), join(kept, entry.name));
  }
  return kept;
}
