import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../adventure/limits.js";
import { errorMessage, UserError } from "../adventure/user-error.js";
import type { PlainKey, Wording } from "../messages/message.js";
import { type Decoded, decode } from "./decode.js";

/** In English for the commands, which load no catalogue, and as a message for the player. */
const CAUSES: Record<string, [string, PlainKey]> = {
  ENOENT: ["there is no such file or folder", "disk.noSuchFile"],
  ENOTDIR: ["part of the path is not a folder", "disk.notFolder"],
  EISDIR: ["it is a folder", "disk.isFolder"],
  EEXIST: ["something of that name is in the way", "disk.exists"],
  EACCES: ["permission is denied", "disk.denied"],
  EPERM: ["permission is denied", "disk.denied"],
  EROFS: ["the disk is read-only", "disk.readOnly"],
  ENOSPC: ["the disk is full", "disk.full"],
  EDQUOT: ["the disk quota is used up", "disk.quota"],
  EFBIG: ["the file would be too large", "disk.tooLarge"],
  ELOOP: ["its links go round in a circle", "disk.linkLoop"],
  ENAMETOOLONG: ["the name is too long", "disk.nameTooLong"],
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

function causeOf(error: unknown): [string, PlainKey] | undefined {
  const code = errorCode(error) ?? "";
  // Folders are made only where they are missing, so what exists there is not a folder.
  const makingFolder = error instanceof Error && "syscall" in error && error.syscall === "mkdir";
  return CAUSES[code === "EEXIST" && makingFolder ? "ENOTDIR" : code];
}

/** Why the file system refused, as a clause. */
export function describeFileError(error: unknown): string {
  return causeOf(error)?.[0] ?? errorMessage(error);
}

/** The same clause, to be translated. */
export function fileErrorWording(error: unknown): Wording {
  const key = causeOf(error)?.[1];
  return key ? { key } : errorMessage(error);
}

/** Runs file operations, and turns a file system error into a `UserError` that begins "Cannot `action`". */
export function withFileErrors<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!errorCode(error)) throw error;
    throw new UserError(`Cannot ${action}: ${describeFileError(error)}.`, { cause: error });
  }
}

/** Reads a text file in any of the usual encodings. `bytesLeft` is what remains of the size limit. */
export function readText(path: string, bytesLeft = LIMITS.bytes): Decoded & { bytes: number } {
  return withFileErrors(`read ${path}`, () => {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new UserError(`Cannot read ${path}: it is ${stats.isDirectory() ? "a folder" : "not a file"}.`);
    if (stats.size > bytesLeft) throw new UserError(`${path} is past the limit of 64 MB of files in all.`);
    return { ...decode(readFileSync(path), path), bytes: stats.size };
  });
}

/** The names in a folder, or none if it cannot be read. */
export function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Finds a file whose name differs only in letter case or in how its accents are encoded, as happens between systems. */
export function findIgnoringCase(folder: string, name: string): string {
  const fold = (text: string) => text.normalize("NFC").toLowerCase();
  const [match, another] = existsSync(join(folder, name))
    ? []
    : listFolder(folder).filter((entry) => fold(entry) === fold(name));
  return join(folder, match && !another ? match : name);
}

/** Zero if the file does not exist. */
export function fileSize(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.size ?? 0;
}

/** A string that changes whenever the file does. */
export function fileStamp(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}

/** Compares the files themselves, since links and letter case give one file many names. */
export function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((file) => statSync(file, { throwIfNoEntry: false, bigint: true }));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}
