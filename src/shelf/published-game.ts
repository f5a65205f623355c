import { readFileSync } from "node:fs";
import type { PackedSources } from "../adventure/packed-sources.js";
import { UserError } from "../adventure/user-error.js";
import type { Cover } from "./covers.js";
import { withFileErrors } from "./files.js";

/** The file that holds the adventure in a package made by `wayfork publish --npm`. It lies beside the program. */
export const GAME_FILE = "adventure.pack.json";

export interface GameFile {
  cover: Cover;
  /** That of the author's files, so that a save which comes from the web page is not taken for an edited one. */
  fingerprint: string;
  sources: PackedSources;
}

interface PublishedGame {
  packageName: string;
  /** The path of its `GAME_FILE`. */
  path: string;
  cover: Cover;
}

/** Set while the program runs as one game's own command. The shelf then holds only that game, with a home of its own. */
export let publishedGame: PublishedGame | undefined;

export function runAsPublishedGame(game: PublishedGame): void {
  publishedGame = game;
}

/** Reads one of the JSON files of the game's package. */
export function readPackageFile<T>(path: string): T {
  const text = withFileErrors(`read ${path}`, () => readFileSync(path, "utf8"));
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError(`${path} is damaged. Install the game again; your saves are kept elsewhere.`);
  }
}
