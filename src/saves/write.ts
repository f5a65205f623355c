import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { errorCode, stampOf } from "../shelf/files.js";
import { writeStore } from "../shelf/store.js";
import { addChecksum } from "./checksum.js";
import type { Head, SavedEntry, SaveSummary } from "./document.js";
import { journalFile, LEDGERS } from "./folder.js";

export const randomId = () => randomBytes(8).toString("hex");

export interface Update {
  summary: SaveSummary;
  revision: string;
  /** The entries from number `from` on. */
  entries: SavedEntry[];
  from: number;
}

/**
 * Adds to the journal that `after` names, or writes a new one. In each ledger the journal is flushed before the head
 * names its new length, and the copy is only begun once the save is whole, so any instant of death leaves a good one.
 */
export function writeSave(folder: string, { summary, revision, entries, from }: Update, after?: Head): Head {
  const lines = Buffer.from(
    entries.map((entry, index) => `${JSON.stringify(addChecksum({ n: from + index, ...entry }))}\n`).join(""),
  );
  const offset = after?.bytes ?? 0;
  const head = { ...summary, revision, journal: after?.journal ?? randomId(), bytes: offset + lines.length };
  for (const ledger of LEDGERS) {
    const file = journalFile(folder, ledger, head.journal);
    try {
      writeAt(file, offset, lines);
    } catch (error) {
      if (!after) fs.rmSync(file, { force: true });
      throw error;
    }
    writeStore(folder, ledger, addChecksum(head));
  }
  if (!after) {
    const stale = (file: string) => /\.jsonl$|\.tmp-/.test(file) && !file.includes(head.journal);
    for (const file of fs.readdirSync(folder).filter(stale)) fs.rmSync(join(folder, file), { force: true });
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

/** Changes if anything else writes to either journal. */
export function stampJournals(folder: string, { journal }: Head): string {
  return LEDGERS.map((ledger) => stampOf(journalFile(folder, ledger, journal))).join();
}

const ABANDONED_AFTER = 60_000;

/**
 * Runs `work` unless another process is writing to the folder, and returns its answer or else false. Each writer puts
 * down a marker of its own before it looks for others, so two can both give way but never both go ahead.
 */
export function withLock(folder: string, work: () => boolean): boolean {
  const mine = join(folder, `writing-${process.pid}`);
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(mine, "");
  try {
    for (const file of fs.readdirSync(folder)) {
      const pid = Number(/^writing-(\d+)$/.exec(file)?.[1]);
      if (!pid || pid === process.pid) continue;
      const since = fs.statSync(join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
      if (Date.now() - since < ABANDONED_AFTER && isRunning(pid)) return false;
      fs.rmSync(join(folder, file), { force: true });
    }
    return work();
  } finally {
    fs.rmSync(mine, { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
