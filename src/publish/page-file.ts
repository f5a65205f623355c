import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { UserError } from "../adventure/user-error.js";
import { withFileErrors } from "../shelf/files.js";
import { replaceFile } from "./output.js";

// A page ends with a checksum of all that comes before. That tells it from any other file, and from an edited page.

const STAMP = /<!-- Made by wayfork publish: ([0-9a-f]{16}) -->(.*)$/s;
const MAX_PAGE_BYTES = 256 * 2 ** 20;

/** Git may change the ends of the lines, which is no edit. */
const checksumOf = (html: string) => createHash("sha256").update(html.replaceAll("\r", "")).digest("hex").slice(0, 16);

/** Throws unless the file is missing, empty, or a page exactly as it was published. */
export function checkPageMayBeWritten(file: string): void {
  withFileErrors(`write ${file}`, () => {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) {
      throw new UserError(`Cannot write ${file}: it is ${stats.isDirectory() ? "a folder" : "not a file"}.`);
    }
    if (!stats?.size) return;
    const html = stats.size <= MAX_PAGE_BYTES ? readFileSync(file, "utf8") : "";
    const stamp = STAMP.exec(html);
    if (stamp && !stamp[2]!.trim() && stamp[1] === checksumOf(html.slice(0, stamp.index))) return;
    const why = stamp ? "has been edited since it was published" : 'exists, and "wayfork publish" did not write it';
    throw new UserError(`${file} ${why}. Move or delete it, or give --out another name.`);
  });
}

/** Returns the size of the file in bytes. */
export function writePage(file: string, html: string): number {
  checkPageMayBeWritten(file);
  const stamped = `${html}<!-- Made by wayfork publish: ${checksumOf(html)} -->\n`;
  replaceFile(file, stamped);
  return Buffer.byteLength(stamped);
}
