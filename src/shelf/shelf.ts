import { existsSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isRecord } from "../adventure/json.js";
import { quote } from "../adventure/printable.js";
import { didYouMean } from "../adventure/suggest.js";
import { UserError } from "../adventure/user-error.js";
import { listFolder } from "./files.js";
import { homeFolder } from "./home.js";
import { type AdventureFiles, loadPath } from "./load.js";
import { publishedGame } from "./published-game.js";

// This file is one folder below the package's root in the bundle, and two in the source.
export const CONTENT = fileURLToPath(
  new URL(import.meta.url.endsWith(".ts") ? "../../content" : "../content", import.meta.url),
);

/** In shelf order. */
const BUILT_IN = ["low-water", "night-shift", "last-reel", "the-errand"];

export interface ShelfEntry {
  id: string;
  builtIn: boolean;
  path: string;
}

export interface LoadedAdventure extends AdventureFiles {
  builtIn: boolean;
}

export function shelfFolder(): string {
  return join(homeFolder(), "shelf");
}

export function listShelf(): ShelfEntry[] {
  if (publishedGame) return [{ id: publishedGame.cover.id, builtIn: true, path: publishedGame.path }];
  return [...listBuiltIn(), ...listAdded()];
}

export function listBuiltIn(): ShelfEntry[] {
  const builtIn = BUILT_IN.map((id) => ({ id, builtIn: true, path: join(CONTENT, id, "adventure.json") }));
  return builtIn.filter(({ path }) => existsSync(path));
}

function listAdded(): ShelfEntry[] {
  const folder = shelfFolder();
  const read = (file: string): ShelfEntry[] => {
    try {
      const entry: unknown = JSON.parse(readFileSync(join(folder, file), "utf8"));
      const { id, path } = isRecord(entry) ? entry : {};
      return typeof id === "string" && typeof path === "string" ? [{ id, path, builtIn: false }] : [];
    } catch {
      return [];
    }
  };
  const files = listFolder(folder).filter((file) => file.endsWith(".json"));
  return files.sort().flatMap(read);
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
