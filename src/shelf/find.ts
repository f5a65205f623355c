import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { quote } from "../adventure/printable.js";
import { didYouMean } from "../adventure/suggest.js";
import { UserError } from "../adventure/user-error.js";
import { type AdventureFiles, loadPath } from "./load.js";
import { listShelf } from "./shelf.js";

export interface LoadedAdventure extends AdventureFiles {
  builtIn: boolean;
}

/** Loads what a command line calls ADVENTURE: a file, a folder, or an id on the shelf. */
export function findAdventure(name: string, onFile?: (file: string) => void): LoadedAdventure {
  const shelf = listShelf();
  const entry = shelf.find(({ id }) => id === name.normalize("NFC"));
  if (!entry && !existsSync(name)) {
    const suggestion = didYouMean(
      name,
      shelf.map(({ id }) => id),
    );
    const advice = suggestion || ' Check the path, or see the shelf with "wayfork list".';
    throw new UserError(`There is no such file, folder or adventure: ${quote(name, 300)}.${advice}`);
  }
  const loaded = loadPath(entry && !existsSync(join(name, "adventure.json")) ? entry.path : name, onFile);
  return { ...loaded, builtIn: shelf.some(({ builtIn, path }) => builtIn && resolve(path) === loaded.path) };
}

/** As `findAdventure`, but the file may also be a Twine story. The importer is loaded only for one. */
export async function findAdventureOrStory(name: string, onFile?: (file: string) => void): Promise<LoadedAdventure> {
  const isStory = /\.(?:twee[23]?|tw[23]?|html?)$/i.test(name) && existsSync(name) && !statSync(name).isDirectory();
  if (!isStory) return findAdventure(name, onFile);
  return { ...(await import("./twine-file.js")).loadTwineFile(name, onFile), builtIn: false };
}
