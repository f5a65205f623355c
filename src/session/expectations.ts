import { locate } from "../adventure/locate.js";
import type { Expectation } from "../adventure/model.js";
import type { Game, HistoryEntry } from "../engine/game.js";

/** Tells an author who is watching about each `expect` that play has broken. */
export class ExpectationReporter {
  readonly #reported = new WeakSet<HistoryEntry>();

  /** A notice for each expectation broken by the moves made since the last call. */
  newNotices({ history }: Game): string[] {
    const broken = new Set<Expectation>();
    for (const entry of history.slice(history.findLastIndex((earlier) => this.#reported.has(earlier)) + 1)) {
      this.#reported.add(entry);
      for (const expectation of entry.brokenExpectations ?? []) broken.add(expectation);
    }
    return locate([...broken]).map(
      ([{ condition }, { file, line, column }]) =>
        `${file}:${line}:${column}: This "expect" does not hold: ${condition.source}`,
    );
  }
}
