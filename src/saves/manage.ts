import { renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { quote } from "../adventure/printable.js";
import { didYouMean } from "../adventure/suggest.js";
import { UserError } from "../adventure/user-error.js";
import { readText, withFileErrors } from "../shelf/files.js";
import { exported, parseDocument, type Save, type SaveSummary, summaryIn } from "./document.js";
import {
  checkNewName,
  folderOf,
  freeName,
  headFile,
  holdsSave,
  journalFile,
  LEDGERS,
  saveNames,
  savesFolder,
} from "./folder.js";
import { PAST_REPAIR, readHead, readSave } from "./read.js";
import { randomId, withLock, writeSave } from "./write.js";

/** A save that cannot be opened has a `problem` in place of a `summary`. */
export interface SaveListing {
  name: string;
  updated: string;
  summary?: SaveSummary;
  problem?: string;
}

const sizeOf = (file: string) => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

/** The latest first. */
export function listSaves(): SaveListing[] {
  const saves = saveNames().map((name): SaveListing => {
    const folder = folderOf(name);
    let problem = PAST_REPAIR;
    try {
      const head = readHead(folder, "save") ?? readHead(folder, "copy");
      // The journals are not read, since the title screen must not wait for every game ever played.
      const hasJournal = LEDGERS.some((ledger) => head && sizeOf(journalFile(folder, ledger, head.journal)) > 0);
      if (head && hasJournal) return { name, updated: head.updated, summary: summaryIn(head) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problem = error.message;
    }
    const changed = statSync(headFile(folder, "save"), { throwIfNoEntry: false })?.mtime ?? new Date(0);
    return { name, updated: changed.toISOString(), problem };
  });
  return saves.sort((a, b) => b.updated.localeCompare(a.updated));
}

/** The name as it is stored, if there is such a save. */
export function existingName(given: string): string {
  const name = given.normalize("NFC");
  if (name && holdsSave(folderOf(name))) return name;
  const advice = didYouMean(name, saveNames()) || ' "wayfork saves list" shows those there are.';
  throw new UserError(`There is no save called ${quote(name)}.${advice}`);
}

export function deleteSave(given: string): void {
  const folder = folderOf(existingName(given));
  // Moved first, so that dying halfway cannot leave half a save. No save's folder has a dot in its name.
  const bin = join(savesFolder(), `.deleted-${randomId()}`);
  withFileErrors(`delete the save ${quote(given)}`, () => {
    renameSync(folder, bin);
    rmSync(bin, { recursive: true, force: true });
  });
}

function create(name: string, { summary, history }: Save): string {
  const folder = folderOf(name);
  const update = {
    summary: { ...summary, moves: history.length - 1 },
    revision: randomId(),
    entries: history,
    from: 0,
  };
  const write = () => !holdsSave(folder) && Boolean(writeSave(folder, update));
  if (withFileErrors(`write the save ${quote(name)}`, () => withLock(folder, write))) return name;
  throw new UserError(`Another game has just taken the name ${quote(name)}. Try again.`);
}

/** Returns the new name as it is stored. */
export function copySave(from: string, to: string): string {
  return create(checkNewName(to), readSave(folderOf(existingName(from))));
}

/** Returns a sentence on any damage that was found on the way. */
export function exportSave(given: string, file: string, overwrite: boolean): string | undefined {
  const name = existingName(given);
  const { summary, history, damage } = readSave(folderOf(name));
  if (!overwrite && withFileErrors(`write ${file}`, () => sizeOf(file) > 0 && statSync(file).isFile())) {
    throw new UserError(`${file} already exists. Pick another file, or add --force to replace it.`);
  }
  withFileErrors(`write ${file}`, () => writeFileSync(file, `${JSON.stringify({ ...summary, name, history })}\n`));
  return damage;
}

/** Takes an exported file or a kept folder. It never replaces a save. Returns the name that it was given. */
export function importSave(path: string, name?: string): string {
  if (withFileErrors(`read ${path}`, () => statSync(path).isDirectory())) {
    if (!holdsSave(path)) throw new UserError(`${path} does not hold a save.`);
    return create(name === undefined ? freeName(basename(path)) : checkNewName(name), readSave(path));
  }
  const document = parseDocument(exported, readText(path).text);
  if (!document) throw new UserError(`${path} is not a save made by "wayfork saves export", or it is damaged.`);
  const save = { summary: summaryIn(document), history: document.history };
  return create(name === undefined ? freeName(document.name) : checkNewName(name), save);
}
