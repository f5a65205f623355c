import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isRecord } from "../adventure/is-record.js";
import { listFolder } from "./files.js";
import { homeFolder } from "./home.js";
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
