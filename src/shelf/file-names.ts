import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { escapeName, MAX_ESCAPED_BYTES, utf8Length } from "../adventure/escape-name.js";
import { listFolder } from "./files.js";

const hashOf = (name: string, length: number) => createHash("sha256").update(name).digest("hex").slice(0, length);

/** Tells `Cave` from `cave` on disks that ignore letter case. It is empty for a name in plain lower case. */
function caseSuffix(name: string): string {
  return name === name.toUpperCase().toLowerCase() && !name.includes("ς") ? "" : `~${hashOf(name, 8)}`;
}

/** The path in `folder` for a save's name or an id. `fromFileName` reverses it, unless it was too long and was cut. */
export function pathForName(folder: string, name: string, extension = ""): string {
  const escaped = escapeName(name);
  if (utf8Length(escaped) > MAX_ESCAPED_BYTES) {
    return join(folder, `${[...escaped].slice(0, 40).join("")}~${hashOf(name, 16)}${extension}`);
  }
  const suffix = caseSuffix(name);
  // Wayfork 0.1 added no suffix, and its files are used where they are.
  const needsSuffix = suffix !== "" && !hasExactEntry(folder, escaped + extension);
  return join(folder, escaped + (needsSuffix ? suffix : "") + extension);
}

export function fromFileName(file: string): string {
  try {
    const name = decodeURIComponent(file).normalize("NFC");
    const withoutSuffix = name.replace(/~[0-9a-f]{8}$/, "");
    return name === withoutSuffix + caseSuffix(withoutSuffix) ? withoutSuffix : name;
  } catch {
    return file;
  }
}

/** Whether the folder has this entry, with the same letter case even on a disk that ignores it. */
export function hasExactEntry(folder: string, entry: string): boolean {
  return existsSync(join(folder, entry)) && listFolder(folder).some((name) => name.normalize("NFC") === entry);
}
