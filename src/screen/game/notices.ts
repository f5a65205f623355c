import type { Session } from "../../session/session.js";
import type { Alert } from "../frame.js";

/** What a session has to say. A notice stays until the next move, and trouble for as long as it lasts. */
export class Notices {
  readonly #session: Session;
  #kept: string[];

  constructor(session: Session) {
    this.#session = session;
    this.#kept = session.takeNotices();
    session.subscribe((change) => {
      // Each edit has its own news, which replaces that of the one before.
      if (change === "reloaded" || (change === "notice" && session.loadError)) this.clear();
      this.#kept = [...new Set([...this.#kept, ...session.takeNotices()])];
    });
  }

  get alerts(): Alert[] {
    const { saveError, loadError: problem } = this.#session;
    const lasting = [
      saveError && `Not saved. ${saveError} Each move will try again.`,
      problem && `${problem}\nPlay goes on with the last version that loaded.`,
    ];
    const passing = this.#kept.filter((notice) => !(saveError && notice.includes(saveError)));
    return [
      ...lasting.flatMap((text) => (text ? { text, grave: true } : [])),
      ...passing.map((text) => ({ text, grave: false })),
    ];
  }

  clear(): void {
    this.#kept = [];
  }
}
