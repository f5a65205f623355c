import { excerpt } from "../../adventure/printable.js";
import { UserError } from "../../adventure/user-error.js";
import { message } from "../../messages/message.js";
import { Autosaver } from "../../saves/autosaver.js";
import { NewerSaveError } from "../../saves/document.js";
import { exportSave, MAX_EXPORT_BYTES, type NamedSave, parseExport } from "../../saves/manage.js";
import { MemoryStorage } from "../../saves/memory-storage.js";
import type { SaveStorage } from "../../saves/storage.js";
import type { Session } from "../../session/session.js";

// Saves as files, in the format of `wayfork saves export` and `wayfork saves import`.

/** A browser may still be asking where to put the file, so its contents are kept for this long. */
const DOWNLOAD_MS = 60_000;

export function downloadSave(storage: SaveStorage, name: string): void {
  const file = new Blob([exportSave(storage, name).text], { type: "application/json" });
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: `${name}.save.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** Exports the game as it stands, which may be further on than its save. */
export function downloadGame({ game, loaded, saveName = game.adventure.id }: Session): void {
  const storage = new MemoryStorage();
  new Autosaver(storage, saveName, () => {}).save(game, loaded);
  downloadSave(storage, saveName);
}

export async function readSaveFile(file: File): Promise<NamedSave> {
  try {
    return parseExport(file.size <= MAX_EXPORT_BYTES ? await file.text() : "", file.name);
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof NewerSaveError) throw error;
    throw new UserError(error.message, { wording: message("web.notASave", { name: excerpt(file.name) }) });
  }
}
