import type { Game } from "../../engine/game.js";
import { describeHint } from "../../session/messages.js";
import type { Host } from "../page.js";
import { type Line, prose, span } from "../text/line.js";
import { GLYPH } from "../text/theme.js";

/** One hint, for one moment of one game. The search runs between frames, so keys go on working. */
export class Hinter {
  readonly #search = new AbortController();
  #steps: [string, string | undefined] | undefined;
  #wholeWanted = false;

  constructor(game: Game, host: Host) {
    const { signal } = this.#search;
    import("../../analysis/hint.js")
      .then(({ hintFor }) => hintFor(game, { signal }))
      .then((hint) => {
        this.#steps = describeHint(hint);
        host.wake();
      })
      .catch((error) => signal.aborted || host.fail(error));
  }

  get line(): Line {
    if (!this.#steps) return [span(`Looking ahead${GLYPH.ellipsis}`, "faint")];
    const [whether, which] = this.#steps;
    if (which === undefined) return prose(whether, "notable");
    if (this.#wholeWanted) return prose(`${whether} ${which}`, "notable");
    return [span(`${whether} `, "notable"), span("h", "accent"), span(" tells more.", "faint")];
  }

  tellMore(): void {
    this.#wholeWanted = true;
  }

  cancel(): void {
    this.#search.abort();
  }
}
