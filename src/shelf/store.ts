import { readFileSync } from "node:fs";
import Conf from "conf";

// Conf's writer makes this signal fatal. A file that has reached its size limit must be an error, as a full disk is.
if (process.platform !== "win32") process.on("SIGXFSZ", () => {});

/** Replaces the conf store `folder/name.json` in one step, and makes sure that all of it reached the disk. */
export function writeStore(folder: string, name: string, content: Record<string, unknown>): void {
  // Reading is done elsewhere, and a damaged file is backed up first, so conf is told that there is nothing to read.
  const store = new Conf({ cwd: folder, configName: name, deserialize: () => ({}) });
  store.store = content;
  // On a nearly full disk a write can be cut short without an error.
  if (!readFileSync(store.path, "utf8").endsWith("\n}")) {
    throw Object.assign(new Error("The write was cut short"), { code: "ENOSPC" });
  }
}
