import { statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { quote } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import type { Message } from "../messages/message.js";
import { exportSave, importSave, MAX_EXPORT_BYTES, type NamedSave, parseExport } from "../saves/manage.js";
import { fileSize, readText, withFileErrors } from "../shelf/files.js";
import { publishedGame } from "../shelf/published-game.js";
import { fileStorage } from "./file-storage.js";
import { holdsSave } from "./folder.js";
import { readSave } from "./read.js";

/** Returns a message about any damage found while reading the save. */
export function exportToFile(name: string, file: string, overwrite: boolean): Message | undefined {
  const { text, damage } = exportSave(fileStorage, name);
  withFileErrors(`write ${file}`, () => {
    if (!overwrite && fileSize(file) > 0 && statSync(file).isFile()) {
      throw new UserError(`${file} already exists. Pick another file, or add --force to replace it.`);
    }
    writeFileSync(file, text);
  });
  return damage;
}

/** Imports an exported file or a save's folder. Returns the name of the new save. */
export function importFromPath(path: string, newName?: string): string {
  const isFolder = withFileErrors(`read ${path}`, () => statSync(path).isDirectory());
  const save = isFolder ? readSaveFolder(path) : readExport(path);
  const { id, title } = save.summary.adventure;
  if (publishedGame && id !== publishedGame.cover.id)
    throw new UserError(`${path} is a save of another adventure, ${quote(title)}.`);
  return importSave(fileStorage, save, newName);
}

function readExport(file: string): NamedSave {
  if (fileSize(file) > MAX_EXPORT_BYTES) throw new UserError(`${file} is over 500 MB, which no exported save is.`);
  return parseExport(readText(file, MAX_EXPORT_BYTES).text, file);
}

function readSaveFolder(folder: string): NamedSave {
  if (!holdsSave(folder)) throw new UserError(`${folder} does not hold a save.`);
  return { ...readSave(folder), name: basename(folder) };
}
