import { withoutMarkup } from "../adventure/markup.js";
import { renderTemplate } from "../adventure/text.js";
import type { Game } from "../engine/game.js";
import type { Hint } from "../engine/types.js";
import { ReverseGraph } from "./graph.js";
import { listMoves, ROAD, wayOf } from "./moves.js";
import { winsOf } from "./no-return.js";
import { Search } from "./search.js";
import { pathTo } from "./trace.js";

export interface HintOptions {
  maxStates?: number | undefined;
  /** In seconds. */
  timeout?: number | undefined;
  signal?: { readonly aborted: boolean } | undefined;
}

/** Milliseconds of work between turns of the event loop. */
const YIELD_MS = 12;

/** Whether the game can still be won from where it stands, and how. It works in short stints, so a screen stays alive. */
export async function hintFor(
  game: Game,
  { maxStates = 3_000_000, timeout = 5, signal }: HintOptions = {},
): Promise<Hint> {
  // Copied now: the player may move while this is thinking.
  const [slots, location, earlier] = [game.slots.slice(), game.location, game.earlierForks()];
  const search = new Search(game.adventure);
  const deadline = performance.now() + timeout * 1000;
  let rested = performance.now();
  /** Lets other work through, and says whether to go on. */
  const breathe = async () => {
    if (performance.now() - rested > YIELD_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      rested = performance.now();
    }
    return !signal?.aborted && performance.now() < deadline;
  };
  /** Returns false if the budget ran out first. */
  const exploreUntil = async (done: () => boolean) => {
    while (!search.complete && !done()) {
      if (search.size > maxStates || search.bytes > 500_000_000 || !(await breathe())) return false;
      search.advance(maxStates);
    }
    return true;
  };
  const possible = (move: number, luck: boolean): Hint => {
    const way = move === ROAD ? undefined : wayOf(location, move);
    return {
      win: "possible",
      ...(way && { way: { step: way.step, label: withoutMarkup(renderTemplate(way.label, slots)) } }),
      luck,
    };
  };
  const hasWin = () => winsOf(search).length > 0;

  search.add(slots.slice());
  if (location.ending === "win") return possible(ROAD, false);
  await exploreUntil(hasWin);
  const [win] = winsOf(search);

  if (win !== undefined) {
    // The nearest win may need a lucky roll where a longer way needs none, so the search is widened until one is found.
    for (let more = true; ; ) {
      const sure = await sureMove(search, breathe);
      if (sure !== undefined) return possible(sure, false);
      if (search.complete || !more) break;
      const enough = search.size * 3;
      more = await exploreUntil(() => search.size > enough);
    }
    const moves: number[] = [];
    listMoves(location, slots, moves);
    return possible(moves[search.successors(0).indexOf(pathTo(search, win)[1]!)]!, true);
  }
  if (!search.complete) return { win: "unknown" };

  // Every state found so far is lost, so the first earlier fork that adds a win to the search is where it was lost.
  let choicesBack = 0;
  for (const fork of earlier) {
    choicesBack++;
    search.add(fork);
    const finished = await exploreUntil(hasWin);
    if (hasWin()) return { win: "impossible", choicesBack };
    if (!finished) break;
  }
  return { win: "impossible" };
}

/** A move from state 0 after which some choices win whatever the dice do, and as soon as they can. */
async function sureMove(search: Search, breathe: () => Promise<boolean>): Promise<number | undefined> {
  const backward = new ReverseGraph(search);
  const sure = new Uint8Array(search.size);
  const queue = winsOf(search);
  const moves: number[] = [];
  for (const [done, goal] of queue.entries()) {
    if (done % 1024 === 0) await breathe();
    sure[goal] = 2;
    for (const state of backward.predecessors(goal)) {
      if (sure[state]) continue;
      search.load(state);
      const count = listMoves(search.locationOf(state), search.slots, moves);
      const next = search.successors(state);
      // The two results of one roll are neighbours in the list.
      const isSure = (index: number, move: number) =>
        index < 0 || index >= count || moves[index]! >> 1 !== move >> 1 || sure[next[index]!] === 2;
      const move = moves.find((it, index) => index < count && [-1, 0, 1].every((near) => isSure(index + near, it)));
      if (move === undefined) continue;
      if (state === 0) return move;
      sure[state] = 1;
      queue.push(state);
    }
  }
  return undefined;
}
