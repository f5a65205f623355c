import type { Session } from "../session/session.js";
import type { LineReader } from "./line-reader.js";
import { printError } from "./output.js";

/** Passes the session's notices to standard error as they come, and stops the wait for input when the game is replaced. */
export function relayNotices(session: Session, lines: LineReader): void {
  let shownError: string | undefined;
  const relay = () => {
    for (const notice of session.takeNotices()) printError(notice);
    if (session.loadError && session.loadError !== shownError)
      printError(`\n${session.loadError}\nPlay goes on with the last version that loaded.`);
    shownError = session.loadError;
  };
  relay();
  session.subscribe((change) => {
    relay();
    if (change === "reloaded") lines.interrupt();
  });
}
