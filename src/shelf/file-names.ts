import { createHash } from "node:crypto";
import { escapeName, MAX_ESCAPED_BYTES, utf8Length } from "../adventure/escape-name.js";

/** The file name for a save's name or an id. `fromFileName` reverses it, unless it was too long and had to be cut. */
export function toFileName(name: string): string {
  const file = escapeName(name);
  if (utf8Length(file) <= MAX_ESCAPED_BYTES) return file;
  return `${[...file].slice(0, 40).join("")}~${createHash("sha256").update(name).digest("hex").slice(0, 16)}`;
}

export function fromFileName(file: string): string {
  try {
    return decodeURIComponent(file).normalize("NFC");
  } catch {
    return file;
  }
}
