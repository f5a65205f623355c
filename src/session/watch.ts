import { UserError } from "../adventure/user-error.js";
import { stampOf } from "../shelf/files.js";
import { loadPath } from "../shelf/load.js";
import type { LoadedAdventure } from "../shelf/shelf.js";

const INTERVAL = 100;

/**
 * Calls back after each edit with the adventure, or with why it does not load. Returns the way to stop. It polls by path,
 * which unlike a watch on a file also sees editors that save by renaming, files that do not exist yet, and shared disks.
 */
export function watchAdventure(
  found: LoadedAdventure,
  onEdit: (result: LoadedAdventure | UserError) => void,
): () => void {
  let stamps = new Map<string, string>();
  let outcome = found.fingerprint;
  let settling = "";

  const reload = () => {
    const files = new Map([[found.path, stampOf(found.path)]]);
    let result: LoadedAdventure | UserError;
    try {
      result = { ...loadPath(found.path, (file) => files.set(file, stampOf(file))), builtIn: found.builtIn };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      result = error;
    }
    stamps = files;
    const before = outcome;
    outcome = result instanceof UserError ? result.message : result.fingerprint;
    if (outcome !== before) onEdit(result);
  };

  const poll = () => {
    const now = [...stamps.keys()].map(stampOf).join();
    // Only once the files have stayed the same for one interval, so that a half-written one is not reported.
    if (now === settling && now !== [...stamps.values()].join()) reload();
    settling = now;
  };

  reload();
  const timer = setInterval(poll, INTERVAL).unref();
  return () => clearInterval(timer);
}
