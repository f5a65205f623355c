import { existsSync } from "node:fs";
import { join } from "node:path";
import { fromFileName, hasExactEntry, pathForName } from "../shelf/file-names.js";
import { listFolder } from "../shelf/files.js";
import { homeFolder } from "../shelf/home.js";

// A save is a folder that holds two replicas with the same content, so that one can replace the other if it is damaged.
// A replica is two files: a small head, and the journal of moves that the head names.

/** In the order in which they are written. */
export const REPLICAS = ["save", "copy"] as const;
export type Replica = (typeof REPLICAS)[number];

export const savesFolder = () => join(homeFolder(), "saves");
export const headFile = (folder: string, replica: Replica) => join(folder, `${replica}.json`);
export const journalFile = (folder: string, replica: Replica, journalId: string) =>
  join(folder, `${replica}-${journalId}.jsonl`);

export function saveFolder(name: string): string {
  // Someone who copies a save's folder by hand does not escape its name.
  const [escaped, unescaped] = [pathForName(savesFolder(), name), join(savesFolder(), name)];
  const isSafe = /^[^./\\%:][^/\\%:]*$/.test(name);
  const isUnescaped = escaped !== unescaped && isSafe && hasExactEntry(savesFolder(), name) && holdsSave(unescaped);
  return isUnescaped ? unescaped : escaped;
}

/** A game that is killed while it starts can leave a folder with no head. That is not a save. */
export function holdsSave(folder: string): boolean {
  return REPLICAS.some((replica) => existsSync(headFile(folder, replica)));
}

export function saveNames(): string[] {
  return listFolder(savesFolder())
    .map(fromFileName)
    .filter((name) => holdsSave(saveFolder(name)));
}
