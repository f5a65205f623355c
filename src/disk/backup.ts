import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { BackupReason } from "../saves/storage.js";
import { listFolder } from "../shelf/files.js";

/** For each reason, the first backup is kept, and this many of the latest. */
const LATEST_BACKUPS_KEPT = 4;

/**
 * Copies a save's files, byte for byte, into a new folder under its `kept` folder, and returns that folder. If the latest
 * backup already holds the same files, as it does when a failed write is tried again, returns that one instead.
 */
export function backUp(folder: string, reason: BackupReason): string {
  const kept = join(folder, "kept");
  const earlier = listFolder(kept)
    .filter((name) => new RegExp(`^${reason}-[\\dT-]+Z$`).test(name))
    .sort()
    .map((name) => join(kept, name));
  const latest = earlier.at(-1);
  if (latest && haveSameFiles(folder, latest)) return latest;

  const backup = join(kept, `${reason}-${new Date().toISOString().replace(/[:.]/g, "-")}`);
  mkdirSync(backup, { recursive: true });
  try {
    for (const file of saveFiles(folder)) copyFileSync(join(folder, file), join(backup, file));
  } catch (error) {
    rmSync(backup, { recursive: true, force: true });
    throw error;
  }
  for (const old of [...earlier, backup].slice(1, -LATEST_BACKUPS_KEPT)) rmSync(old, { recursive: true, force: true });
  return backup;
}

function saveFiles(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.filter((entry) => entry.isFile() && /\.jsonl?$/.test(entry.name)).map(({ name }) => name);
}

function haveSameFiles(folder: string, backup: string): boolean {
  const copies = saveFiles(backup);
  const isCopied = (file: string) =>
    copies.includes(file) && readFileSync(join(folder, file)).equals(readFileSync(join(backup, file)));
  return saveFiles(folder).every(isCopied);
}
