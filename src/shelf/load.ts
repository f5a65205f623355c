import { createHash } from "node:crypto";
import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep, win32 } from "node:path";
import { Diagnostics } from "../adventure/diagnostics.js";
import { InvalidAdventure } from "../adventure/invalid-adventure.js";
import { LIMITS } from "../adventure/limits.js";
import type { Source } from "../adventure/locate.js";
import type { Adventure } from "../adventure/model.js";
import { unpackSources } from "../adventure/packed-sources.js";
import { quote } from "../adventure/printable.js";
import { readAdventure, readFromSources } from "../adventure/read.js";
import { UserError } from "../adventure/user-error.js";
import { findIgnoringCase, readText, withFileErrors } from "./files.js";
import { type GameFile, publishedGame, readPackageFile } from "./published-game.js";
import type { TwineSource } from "./twine-file.js";

export interface AdventureFiles {
  adventure: Adventure;
  /** The absolute path of its main file. */
  path: string;
  /** Changes whenever any of its files does. */
  fingerprint: string;
  notices: string[];
  /** Only for a Twine story: what it was converted from, and the function that loads it again. */
  twine?: TwineSource;
  load?: typeof loadPath;
}

/**
 * Loads an adventure from its file or folder. `onFile` is called for each file that it needs, even if the load then fails.
 * Throws `InvalidAdventure` for anything wrong inside the files, and a plain `UserError` if there is nothing to read.
 */
export function loadPath(path: string, onFile?: (file: string) => void): AdventureFiles {
  if (path === publishedGame?.path) return loadPublished(path);
  const isFolder = withFileErrors(`open ${path}`, () => statSync(path).isDirectory());
  const main = isFolder ? findIgnoringCase(path, "adventure.json") : path;
  const folder = withFileErrors(`open ${path}`, () => realpathSync(dirname(main)));
  const sources = new Map<string, Source>();
  const notices: string[] = [];
  const hash = createHash("sha256");
  let bytesLeft: number = LIMITS.bytes;

  const open = (file: string, mustBeInside: boolean): Source => {
    onFile?.(resolve(file));
    const real = withFileErrors(`read ${file}`, () => realpathSync(file));
    if (mustBeInside && isOutside(folder, real))
      throw new UserError(`${file} is a link to a file outside the adventure's folder.`);
    const cached = sources.get(real);
    if (cached) return cached;
    const { text, notice, bytes } = readText(file, bytesLeft);
    bytesLeft -= bytes;
    if (notice) notices.push(notice);
    hash.update(text).update("\0");
    const source = { file, text };
    sources.set(real, source);
    return source;
  };

  const include = (includePath: string, from: Source): Source => {
    const parts = includePath.split(/[\\/]/);
    if (win32.isAbsolute(includePath) || isOutside(dirname(main), resolve(dirname(from.file), ...parts))) {
      throw new UserError(`${quote(includePath)} is not a relative path inside the adventure's folder.`);
    }
    return open(parts.reduce(findIgnoringCase, dirname(from.file)), true);
  };

  try {
    const adventure = readAdventure(
      asDiagnostic(main, () => open(main, isFolder)),
      include,
    );
    return { adventure, path: resolve(main), fingerprint: hash.digest("hex").slice(0, 32), notices };
  } catch (error) {
    // A wrong guess at the encoding may be the cause of the errors.
    if (error instanceof InvalidAdventure) error.message = [...notices, error.message].join("\n\n");
    throw error;
  }
}

function loadPublished(path: string): AdventureFiles {
  const { sources, fingerprint } = readPackageFile<GameFile>(path);
  return { adventure: readFromSources(unpackSources(sources)), path, fingerprint, notices: [] };
}

function isOutside(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return path === ".." || path.startsWith(`..${sep}`) || isAbsolute(path);
}

/** A main file that is there but is too large, or not text, makes the adventure invalid rather than missing. */
function asDiagnostic(file: string, open: () => Source): Source {
  try {
    return open();
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof InvalidAdventure || error.cause) throw error;
    return new Diagnostics().stop({ source: { file, text: "" }, path: [], offset: 0 }, error.message);
  }
}
