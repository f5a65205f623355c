import { copyFileSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { BackupReason } from "../saves/storage.js";

/** Copies a save's files, byte for byte, into a new folder under its `kept` folder. Returns the new folder. */
export function backUp(folder: string, reason: BackupReason): string {
  const backup = join(folder, "kept", `${reason}-${new Date().toISOString().replace(/[:.]/g, "-")}`);
  mkdirSync(backup, { recursive: true });
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && /\.jsonl?$/.test(entry.name))
      copyFileSync(join(folder, entry.name), join(backup, entry.name));
  }
  return backup;
}
