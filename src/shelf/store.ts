import { closeSync, fsyncSync, openSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import Conf from "conf";
import { errorCode } from "./files.js";

/**
 * Replaces the conf store `folder/name.json` in one step, and makes sure that all of it reached the disk. Conf writes in
 * place in some environments, such as a Snap, so it is given a temporary file, which is then renamed.
 */
export function writeStore(folder: string, name: string, content: Record<string, unknown>): void {
  const fileExtension = `json.tmp-${process.pid}`;
  // Stores are read and checked elsewhere, so conf is told that there is nothing to read.
  const temporary = new Conf({ cwd: folder, configName: name, fileExtension, deserialize: () => ({}) });
  try {
    temporary.store = content;
    // On a nearly full disk a write can be cut short without an error.
    if (!readFileSync(temporary.path, "utf8").endsWith("\n}")) {
      throw Object.assign(new Error("The write was cut short"), { code: "ENOSPC" });
    }
    flush(temporary.path, "r+");
    renameSync(temporary.path, join(folder, `${name}.json`));
  } catch (error) {
    rmSync(temporary.path, { force: true });
    throw error;
  }
  flushFolder(folder);
}

/** Makes the new and renamed entries of a folder survive a power cut. */
export function flushFolder(folder: string): void {
  try {
    flush(folder, "r");
  } catch (error) {
    // Windows and some network disks cannot flush a folder.
    if (!["EPERM", "EACCES", "EISDIR", "EINVAL", "ENOTSUP", "EBADF"].includes(errorCode(error) ?? "")) throw error;
  }
}

function flush(path: string, mode: "r" | "r+"): void {
  const descriptor = openSync(path, mode);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
