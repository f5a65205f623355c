import * as fs from "node:fs";
import { join } from "node:path";
import type { Head } from "../saves/document.js";
import { randomId, type SaveUpdate } from "../saves/storage.js";
import { writeStore } from "../shelf/store.js";
import { addChecksum } from "./checksum.js";
import { journalFile, REPLICAS, type Replica } from "./folder.js";
import { readHead } from "./read.js";

/**
 * Appends to the journals that `appendTo` names, or else writes new ones. Returns the new head.
 *
 * The order keeps one replica good if the process is killed at any moment: each journal is flushed before its head gives
 * its new length, and the copy is not touched until the main replica is complete.
 */
export function writeSave(folder: string, update: SaveUpdate, appendTo?: Head): Head {
  const { summary, revision, unchanged, historyFrom } = update;
  const first = appendTo && unchanged ? unchanged.entries : 0;
  const lines = historyFrom(first).map((entry, index) => JSON.stringify(addChecksum({ n: first + index, ...entry })));
  const bytes = Buffer.concat(lines.map((line) => Buffer.from(`${line}\n`)));
  const offset = appendTo?.bytes ?? 0;
  const head = { ...summary, revision, journal: appendTo?.journal ?? randomId(), bytes: offset + bytes.length };
  for (const replica of REPLICAS) {
    const file = journalFile(folder, replica, head.journal);
    try {
      writeAt(file, offset, bytes);
      writeStore(folder, replica, addChecksum(head));
    } catch (error) {
      if (!appendTo && readHead(folder, replica)?.journal !== head.journal) fs.rmSync(file, { force: true });
      throw error;
    }
    if (!appendTo) removeUnusedFiles(folder, replica, head);
  }
  return head;
}

function writeAt(file: string, offset: number, bytes: Buffer): void {
  const descriptor = fs.openSync(file, offset === 0 ? "w" : "r+");
  try {
    for (let done = 0; done < bytes.length; ) done += fs.writeSync(descriptor, bytes, done, undefined, offset + done);
    fs.ftruncateSync(descriptor, offset + bytes.length);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Removes a replica's earlier journals, and temporary files left by a killed game. */
function removeUnusedFiles(folder: string, replica: Replica, head: Head): void {
  const isUnused = (file: string) =>
    file.startsWith(replica) && /\.jsonl$|\.tmp-/.test(file) && !file.includes(head.journal);
  for (const file of fs.readdirSync(folder).filter(isUnused)) fs.rmSync(join(folder, file), { force: true });
}
