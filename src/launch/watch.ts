import { UserError } from "../adventure/user-error.js";
import type { PlayableAdventure } from "../session/session.js";
import { fileStamp } from "../shelf/files.js";
import { loadPath } from "../shelf/load.js";

const POLL_INTERVAL_MS = 100;

/**
 * Calls `onEdit` after each edit, with the adventure or with why it does not load. Returns a function that stops it.
 * It polls, because `fs.watch` misses editors that save by renaming, files that do not exist yet, and network disks.
 */
export function watchAdventure(
  { path, fingerprint, builtIn, load = loadPath }: PlayableAdventure & { path: string; load?: typeof loadPath },
  onEdit: (result: PlayableAdventure | UserError) => void,
): () => void {
  let stampsAtLoad = new Map<string, string>();
  let stampsAtLastPoll = "";
  /** The fingerprint or error message that was last reported. */
  let lastOutcome = fingerprint;

  const reload = () => {
    stampsAtLoad = new Map([[path, fileStamp(path)]]);
    let result: PlayableAdventure | UserError;
    try {
      result = { ...load(path, (file) => stampsAtLoad.set(file, fileStamp(file))), builtIn };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      result = error;
    }
    const outcome = result instanceof UserError ? result.message : result.fingerprint;
    if (outcome === lastOutcome) return;
    lastOutcome = outcome;
    onEdit(result);
  };

  const poll = () => {
    const stamps = [...stampsAtLoad.keys()].map(fileStamp).join();
    // Wait until the files have stayed the same for one interval, so that a half-written file is not reported.
    if (stamps === stampsAtLastPoll && stamps !== [...stampsAtLoad.values()].join()) reload();
    stampsAtLastPoll = stamps;
  };

  reload();
  const timer = setInterval(poll, POLL_INTERVAL_MS).unref();
  return () => clearInterval(timer);
}
