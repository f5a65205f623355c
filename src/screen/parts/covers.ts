import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Adventure, EndingKind, Location } from "../../adventure/model.js";
import { UserError } from "../../adventure/user-error.js";
import { fileStorage } from "../../disk/file-storage.js";
import { endingsFound } from "../../saves/endings.js";
import { describeLength } from "../../session/messages.js";
import { loadPath } from "../../shelf/load.js";
import { listShelf } from "../../shelf/shelf.js";

/** What the title screen says of an adventure. */
export type Cover = { path: string; title: string } & (
  | { blurb: string | undefined; length: string | undefined; found: number; total: number }
  | { problem: string }
);

type About = Pick<Adventure, "id" | "title" | "blurb" | "minutes">;
type Outline = About & { locations: readonly Pick<Location, "id" | "was" | "ending">[] };

interface File extends About {
  include?: string[];
  locations?: Record<string, { ending?: EndingKind; was?: string | string[] }>;
}

/**
 * As much of a built-in adventure as its cover needs. Checking and compiling them all would add half again to the time
 * that starting takes, and unlike an added adventure they are known to be sound and in strict JSON.
 */
function skim(path: string): Outline {
  const read = (file: string): File => JSON.parse(readFileSync(file, "utf8"));
  const main = read(path);
  const files = [main, ...(main.include ?? []).map((file) => read(join(dirname(path), file)))];
  const locations = files
    .flatMap(({ locations = {} }) => Object.entries(locations))
    .flatMap(([id, { ending, was = [] }]) => (ending ? { id, ending, was: [was].flat() } : []));
  return { ...main, locations };
}

export function coversOnShelf(): Cover[] {
  return listShelf().map(({ id, path, builtIn }) => {
    try {
      const adventure: Outline = builtIn ? skim(path) : loadPath(path).adventure;
      const { found, total } = endingsFound(fileStorage, adventure);
      const { title, blurb } = adventure;
      return { path, title, blurb, length: describeLength(adventure), found: found.length, total };
    } catch (error) {
      if (!(error instanceof UserError || builtIn)) throw error;
      return { path, title: id, problem: "It does not load. Choose it to see why." };
    }
  });
}
