import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "../shelf/files.js";

const STALE_AFTER_MS = 60_000;

/**
 * Runs `work` and returns its result, or returns false if another process is writing to the folder. Each process creates
 * its own lock file before it looks for others, so two processes may both give up but can never both write.
 */
export function withLock(folder: string, work: () => boolean): boolean {
  const ownLock = join(folder, `writing-${process.pid}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(ownLock, "");
  try {
    for (const file of readdirSync(folder)) {
      const pid = Number(/^writing-(\d+)$/.exec(file)?.[1]);
      if (!pid || pid === process.pid) continue;
      const lockedAt = statSync(join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
      if (Date.now() - lockedAt < STALE_AFTER_MS && isRunning(pid)) return false;
      rmSync(join(folder, file), { force: true });
    }
    return work();
  } finally {
    rmSync(ownLock, { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
