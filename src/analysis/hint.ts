import { withoutMarkup } from "../adventure/markup.js";
import type { Location } from "../adventure/model.js";
import { renderTemplate } from "../adventure/template.js";
import type { Game } from "../engine/game.js";
import type { Hint } from "../engine/types.js";
import { likeliestMove, nearestMove, sureMove } from "./explicit/best-move.js";
import { findReductions } from "./explicit/reductions.js";
import { Search } from "./explicit/search.js";
import type { Move } from "./moves.js";

export interface HintOptions {
  maxStates?: number | undefined;
  /** In seconds. */
  timeout?: number | undefined;
  signal?: { readonly aborted: boolean } | undefined;
  /** The ids of the endings that the player has found. They matter only in an adventure that has no win. */
  found?: readonly string[] | undefined;
}

/** Milliseconds of work between turns of the event loop. */
const YIELD_MS = 12;

/** Whether the game can still be won from where it stands, and how. It works in short slices, so a screen stays alive. */
export async function hintFor(
  game: Game,
  { maxStates = 3_000_000, timeout = 5, signal }: HintOptions = {},
): Promise<Hint> {
  const [slots, location, earlier] = [game.slots.slice(), game.location, game.earlierForks()];
  const { adventure } = game;
  const search = new Search(adventure, findReductions(adventure, [], [slots]), { from: slots, labelEdges: true });
  const deadline = performance.now() + timeout * 1000;
  let yielded = performance.now();
  const mayGoOn = async () => {
    if (performance.now() - yielded > YIELD_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      yielded = performance.now();
    }
    return !signal?.aborted && performance.now() < deadline;
  };
  const finish = async <T>(work: Generator<void, T>, always = false) => {
    for (;;) {
      const { done, value } = work.next();
      if (done) return value;
      if (!(await mayGoOn()) && !always) return undefined;
    }
  };
  const exploreUntil = async (done: () => boolean) => {
    while (!search.complete && !done()) {
      if (search.size > maxStates || search.bytes > 500_000_000 || !(await mayGoOn())) return false;
      search.advance(maxStates);
    }
    return true;
  };
  const possible = ({ way, answer }: Partial<Move> = {}, luck = false): Hint => ({
    win: "possible",
    ...(way && {
      way: { step: way.step, label: withoutMarkup(renderTemplate(way.label, slots)), ...(answer && { answer }) },
    }),
    luck,
  });
  const isTarget = ({ ending }: Location) => ending === "win";
  const targets = () => [...search.endings.values()].filter((state) => isTarget(search.locationOf(state)));
  const hasWin = () => targets().length > 0;
  if (isTarget(location)) return possible();
  await exploreUntil(hasWin);
  if (hasWin()) {
    for (let more = true; ; ) {
      const sure = await finish(sureMove(search, targets()), true);
      if (sure) return possible(sure);
      if (search.complete || !more) break;
      const enough = search.size * 3;
      more = await exploreUntil(() => search.size > enough);
    }
    const best = await finish(likeliestMove(search, targets()));
    if (best) return { ...possible(best.move, true), ...(search.complete && { chance: best.chance }) };
    return possible(await finish(nearestMove(search, targets()), true), true);
  }
  if (!search.complete) return { win: "unknown" };
  let choicesBack = 0;
  for (const fork of earlier) {
    choicesBack++;
    search.add(fork.slice());
    const finished = await exploreUntil(hasWin);
    if (hasWin()) return { win: "impossible", choicesBack };
    if (!finished) break;
  }
  return { win: "impossible" };
}
