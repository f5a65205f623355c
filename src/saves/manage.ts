import { utf8Length } from "../adventure/escape-name.js";
import { quote } from "../adventure/printable.js";
import { program } from "../adventure/program.js";
import { UserError } from "../adventure/user-error.js";
import { type Message, message } from "../messages/message.js";
import { exportSchema, parseDocument, type Save, summaryOf } from "./document.js";
import { checkExistingName, checkNewName, freeName } from "./names.js";
import { randomId, type SaveListing, type SaveStorage, StorageError } from "./storage.js";

/** The limit for both export and import. It is just under the longest string that JavaScript engines allow. */
export const MAX_EXPORT_BYTES = 500 * 2 ** 20;

export interface NamedSave extends Save {
  name: string;
}

/** The latest first. */
export function listSaves(storage: SaveStorage): SaveListing[] {
  return storage.list().sort((a, b) => b.updated.localeCompare(a.updated));
}

export function deleteSave(storage: SaveStorage, given: string): void {
  const name = checkExistingName(storage, given);
  withStorageErrors("delete", given, () => storage.remove(name));
}

/** Returns the name of the copy. */
export function copySave(storage: SaveStorage, from: string, to: string): string {
  const name = checkExistingName(storage, from);
  return importSave(storage, { ...storage.read(name), name }, to);
}

/** Returns the whole save as the text of one file, and a message about any damage found while reading it. */
export function exportSave(storage: SaveStorage, given: string): { text: string; damage: Message | undefined } {
  const name = checkExistingName(storage, given);
  const { summary, history, damage } = storage.read(name);
  try {
    const text = `${JSON.stringify({ ...summary, name, history })}\n`;
    if (utf8Length(text) <= MAX_EXPORT_BYTES) return { text, damage };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new UserError(`The save ${quote(name)} is over 500 MB, too large for one file. Copy its folder instead.`);
}

/** Reads what `exportSave` wrote. `file` names the text in the error message. */
export function parseExport(text: string, file: string): NamedSave {
  const document = parseDocument(exportSchema, text);
  if (!document)
    throw new UserError(`${file} is not a save made by "${program.command} saves export", or it is damaged.`);
  return { name: document.name, summary: summaryOf(document), history: document.history };
}

/** Stores a save under `newName`, or else under a free name like its own. Never replaces one. Returns the name. */
export function importSave(storage: SaveStorage, save: NamedSave, newName?: string): string {
  const name = newName === undefined ? freeName(storage, save.name) : checkNewName(storage, newName);
  const isWritten = withStorageErrors("write", name, () =>
    storage.write(name, {
      summary: { ...save.summary, moves: save.history.length - 1 },
      revision: randomId(),
      canReplace: () => false,
      historyFrom: (index) => save.history.slice(index),
    }),
  );
  if (!isWritten)
    throw new UserError(`Another game has just taken the name ${quote(name)}. Try again.`, {
      wording: message("error.saveNameTaken", { name }),
    });
  return name;
}

function withStorageErrors<T>(action: "write" | "delete", name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof StorageError)) throw error;
    const key = action === "write" ? "error.cannotWriteSave" : "error.cannotDeleteSave";
    const wording = message(key, { name, reason: error.wording });
    throw new UserError(`Cannot ${action} the save ${quote(name)}: ${error.message}.`, { wording });
  }
}
