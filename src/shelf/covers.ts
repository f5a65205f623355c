import { existsSync, readFileSync } from "node:fs";
import { InvalidAdventure } from "../adventure/invalid-adventure.js";
import type { Adventure, Location } from "../adventure/model.js";
import { UserError } from "../adventure/user-error.js";
import { publishedGame } from "./published-game.js";
import { listBuiltIn, listShelf, type ShelfEntry } from "./shelf.js";

/** What a list of adventures shows about one. Its `locations` are only the endings. */
export interface Cover
  extends Pick<Adventure, "id" | "title" | "author" | "blurb" | "version" | "minutes" | "language" | "words"> {
  locations: Pick<Location, "id" | "was" | "ending">[];
}

/** An adventure that does not load has a `problem` in place of a cover. */
export type CoveredEntry = ShelfEntry & { cover?: Cover; problem?: string };

/** The build writes this beside the bundle, so that the title screen need not load every story. */
const BUILT_COVERS = new URL("covers.json", import.meta.url);

export function coverOf({ id, title, author, blurb, version, minutes, language, words, locations }: Adventure): Cover {
  const endings = locations.flatMap(({ id, was, ending }) => (ending ? { id, was, ending } : []));
  return { id, title, author, blurb, version, minutes, language, words, locations: endings };
}

async function loadCover(entry: ShelfEntry): Promise<CoveredEntry> {
  const { loadPath } = await import("./load.js");
  try {
    return { ...entry, cover: coverOf(loadPath(entry.path).adventure) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const invalid = error instanceof InvalidAdventure;
    return { ...entry, problem: invalid ? `It does not load; "wayfork check ${entry.id}" says why.` : error.message };
  }
}

/** The contents of covers.json. */
export async function builtInCovers(): Promise<Cover[]> {
  return (await Promise.all(listBuiltIn().map(loadCover))).flatMap(({ cover }) => cover ?? []);
}

/** The whole shelf. Adventures that the player has added are loaded each time, since they may have been edited. */
export async function shelfWithCovers(): Promise<CoveredEntry[]> {
  const built: Cover[] = existsSync(BUILT_COVERS) ? JSON.parse(readFileSync(BUILT_COVERS, "utf8")) : [];
  const entries = listShelf().map((entry) => {
    const cover = entry.builtIn && (publishedGame?.cover ?? built.find(({ id }) => id === entry.id));
    return cover ? { ...entry, cover } : loadCover(entry);
  });
  return Promise.all(entries);
}
