import { uniformInt } from "pure-rand/distribution/uniformInt";
import { createRandom } from "./dice.js";
import type { Chooser, Fork, Way } from "./types.js";

function picker(seed: number) {
  const random = createRandom(seed, 1);
  return (ways: Way[]) => ways[uniformInt(random, 0, ways.length - 1)];
}

const openWays = (fork: Fork) => fork.ways.filter((way) => way.open);

/** The built-in choosers by name. Each follows the game's seed, but never moves its dice. */
export const BOTS: Record<string, (seed: number) => Chooser> = {
  first: () => ({ choose: (fork) => openWays(fork)[0] }),
  random(seed) {
    const pick = picker(seed);
    return { choose: (fork) => pick(openWays(fork)) };
  },
  explorer(seed) {
    const pick = picker(seed);
    const taken = new Map<string, number>();
    return {
      choose(fork) {
        const key = (way: Way) => `${fork.location} ${way.step}`;
        const times = (way: Way) => taken.get(key(way)) ?? 0;
        const open = openWays(fork);
        const least = open.reduce((fewest, way) => Math.min(fewest, times(way)), Number.POSITIVE_INFINITY);
        const way = pick(open.filter((it) => times(it) === least));
        if (way) taken.set(key(way), least + 1);
        return way;
      },
    };
  },
};
