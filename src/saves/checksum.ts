import { createHash } from "node:crypto";
import { isRecord } from "../adventure/json.js";

// Damage can leave a file that still parses. A checksum in each head and journal line tells which copy to believe.

const sumOf = (content: object) => createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 12);

export function addChecksum<T extends object>(content: T): T & { sum: string } {
  return { ...content, sum: sumOf(content) };
}

export function hasValidChecksum(json: unknown): boolean {
  if (!isRecord(json)) return false;
  const { sum, ...content } = json;
  try {
    return sum === sumOf(content);
  } catch {
    // Nested too deep to be written out again, which no save is.
    return false;
  }
}
