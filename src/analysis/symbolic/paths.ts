import type { Slots } from "../../adventure/slots.js";
import type { Meter } from "../diagrams/meter.js";
import { contains } from "../diagrams/queries.js";
import type { Node } from "../diagrams/store.js";
import type { Path } from "../question.js";
import { Replay } from "../replay.js";
import { type ShortenOptions, shortenPath } from "../shorten.js";
import type { Model } from "./model.js";

/** One path may take this share of the time that is left, and at most these milliseconds. */
const SHARE = 0.2;
const LONGEST = 2000;

export function shorteningDeadline({ deadline }: Meter): number {
  return Date.now() + Math.min(LONGEST, (deadline - Date.now()) * SHARE);
}

export function shorteningOptions({ game, store }: Model): ShortenOptions {
  const { from, withoutChance } = game.question;
  return { from, withoutChance, deadline: shorteningDeadline(store.meter) };
}

export function isIn({ store, layout }: Model, set: Node, slots: Slots): boolean {
  return contains(store, set, layout.pointOf(slots));
}

/** The path without its detours, and only as far as the first state that passes the test. */
export function shortenTo(model: Model, path: Path, test: (slots: Slots) => boolean): Path {
  return shortenPath(model.game.adventure, path, test, shorteningOptions(model));
}

/** A game that has played the path. `afterStep` sees each state on the way. */
export function play({ game }: Model, path: Path, afterStep?: (slots: Slots) => void): Replay {
  const replay = new Replay(game.adventure, { from: game.question.from });
  for (const step of path) {
    replay.play(step);
    afterStep?.(replay.slots);
  }
  return replay;
}
