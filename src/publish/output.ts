import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { withFileErrors } from "../shelf/files.js";

/** Replaces a file in one step, so that a full disk leaves the last good one. A link is written through. */
export function replaceFile(file: string, content: string | Uint8Array): void {
  withFileErrors(`write ${file}`, () => {
    mkdirSync(dirname(file), { recursive: true });
    const target = existsSync(file) ? realpathSync(file) : file;
    const temporary = `${target}.tmp-${process.pid}`;
    try {
      writeFileSync(temporary, content);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
