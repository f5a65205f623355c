import { createHash } from "node:crypto";
import { isRecord } from "../adventure/is-record.js";

// Damage can leave a file that still parses. A checksum in each head and journal line shows which replica is good.

const checksumOf = (content: object) => createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 12);

export function addChecksum<T extends object>(content: T): T & { sum: string } {
  return { ...content, sum: checksumOf(content) };
}

export function hasValidChecksum(json: unknown): boolean {
  if (!isRecord(json)) return false;
  const { sum, ...content } = json;
  try {
    return sum === checksumOf(content);
  } catch {
    // It is nested too deeply to stringify, so it is not a save.
    return false;
  }
}
