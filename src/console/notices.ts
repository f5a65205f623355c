import type { Translator } from "../messages/translator.js";
import type { Session } from "../session/session.js";
import type { LineReader } from "./line-reader.js";
import { printError } from "./output.js";

/** Passes the session's notices to standard error as they come, and stops the wait for input when the game is replaced. */
export function relayNotices(session: Session, lines: LineReader, translator: () => Translator): void {
  let shownError: string | undefined;
  const relay = () => {
    const t = translator();
    for (const notice of session.takeNotices()) printError(t.format(notice));
    if (session.loadError && session.loadError !== shownError)
      printError(`\n${session.loadError}\n${t("watch.lastVersion")}`);
    shownError = session.loadError;
  };
  relay();
  session.subscribe((change) => {
    relay();
    if (change === "reloaded") lines.interrupt();
  });
}
