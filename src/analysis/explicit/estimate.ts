import { uniformInt } from "pure-rand/distribution/uniformInt";
import { ENDING, NONE } from "../../adventure/slots.js";
import { createRandom } from "../../engine/dice.js";
import { locationOf } from "../../engine/rules.js";
import { type Move, Mover } from "../moves.js";
import type { Search } from "./search.js";

const MOVES_PER_WALK = 50;

/**
 * A low estimate of how many states the search will have in the end. It makes about `moves` random moves, in short walks
 * from the frontier, and counts the states that one walk met and those that two did. The fewer the walks share, the more
 * states there are: this is Chao's lower bound (1987), which holds on average however unevenly the walks spread.
 */
export function estimateStates(search: Search, moves: number, deadline: number): number {
  const { adventure, lister, slots, size, expanded } = search;
  const random = createRandom(1, 3);
  const draw = (low: number, high: number) => low + uniformInt(random, 0, high - low);
  const mover = new Mover(adventure, { draw });
  const possible: Move[] = [];
  const walksByHash = new Map<number, number>();
  for (let made = 0; made < moves && expanded < size && Date.now() < deadline; made++) {
    const start = draw(expanded, size - 1);
    if (search.locationOf(start).kind === "ending") continue;
    search.load(start);
    const met = new Set<number>();
    for (let step = 0; step < MOVES_PER_WALK; step++, made++) {
      const count = lister.list(locationOf(adventure, slots), slots, possible);
      if (count === 0) break;
      mover.make(possible[count === 1 ? 0 : draw(0, count - 1)]!, slots);
      if (slots[ENDING] !== NONE) break;
      met.add(search.hashOf(slots));
    }
    for (const hash of met) walksByHash.set(hash, (walksByHash.get(hash) ?? 0) + 1);
  }
  let [once, twice] = [0, 0];
  for (const walks of walksByHash.values()) {
    if (walks === 1) once++;
    else if (walks === 2) twice++;
  }
  // It may be luck that no two walks met. One more pair, alike all the way, allows for that.
  return once ** 2 / (2 * (twice + MOVES_PER_WALK));
}
