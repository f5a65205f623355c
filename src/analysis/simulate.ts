import { uniformInt } from "pure-rand/distribution/uniformInt";
import { LIMITS } from "../adventure/limits.js";
import type { Adventure, Location, Way } from "../adventure/model.js";
import { DICE, ENDING, LOCATIONS, NONE, ROAD_STEPS } from "../adventure/slots.js";
import { createRandom, rollDice, seedDice } from "../engine/dice.js";
import { initialState, isOpen, locationOf, startGame, takeWay, walkRoad } from "../engine/rules.js";
import { onArrival } from "./moves.js";

export interface Simulation {
  runs: number;
  moves: number;
  stuck: number;
  unfinished: number;
  /** How many games reached each ending that any did, the commonest first. */
  endings: [Location, number][];
  /** In moves, over all games. */
  lengths: { shortest: number; median: number; mean: number; longest: number };
  /** How many games came to each location, the rarest first. */
  visits: [Location, number][];
}

/** Plays games in which every open way is equally likely. */
export function simulate(adventure: Adventure, runs: number, seed: number, maxMoves: number): Simulation {
  const { locations } = adventure;
  const random = createRandom(seed, 1);
  const start = initialState(adventure);
  const slots = start.slice();
  const [visits, lastRun, ended] = [0, 1, 2].map(() => new Float64Array(locations.length)) as [
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  const lengths = new Map<number, number>();
  const open: Way[] = [];
  const totals = { moves: 0, stuck: 0, unfinished: 0 };
  let run = 0;
  const listener = onArrival(({ index }) => {
    if (lastRun[index] !== run) visits[index]!++;
    lastRun[index] = run;
  });

  const play = () => {
    let moves = 0;
    for (startGame(adventure, slots, listener); slots[ENDING] === NONE; moves++) {
      const { kind, ways } = locationOf(adventure, slots);
      let count = 0;
      for (let index = 0; index < ways.length; index++) if (isOpen(ways[index]!, slots)) open[count++] = ways[index]!;
      const stuck = kind === "fork" && count === 0;
      if (stuck || moves === maxMoves || (kind === "road" && slots[ROAD_STEPS] === LIMITS.roadSteps)) {
        totals[stuck ? "stuck" : "unfinished"]++;
        return moves;
      }
      if (kind === "road") walkRoad(adventure, slots, listener);
      else {
        const way = open[count === 1 ? 0 : uniformInt(random, 0, count - 1)]!;
        takeWay(adventure, slots, way, !way.roll || rollDice(way.roll, slots).passed, listener);
      }
    }
    ended[slots[ENDING]!]!++;
    return moves;
  };

  seedDice(slots, seed);
  for (run = 1; run <= runs; run++) {
    // The dice roll on from one game to the next.
    start.set(slots.subarray(DICE, LOCATIONS), DICE);
    slots.set(start);
    const moves = play();
    totals.moves += moves;
    lengths.set(moves, (lengths.get(moves) ?? 0) + 1);
  }

  const counted = (counts: Float64Array) =>
    locations.map((location): [Location, number] => [location, counts[location.index]!]);
  const sorted = [...lengths].sort(([a], [b]) => a - b);
  let games = 0;
  const median = sorted.find(([, count]) => {
    games += count;
    return games * 2 >= runs;
  });
  return {
    runs,
    ...totals,
    endings: counted(ended)
      .filter(([, count]) => count > 0)
      .sort((a, b) => b[1] - a[1]),
    lengths: {
      shortest: sorted[0]?.[0] ?? 0,
      median: median?.[0] ?? 0,
      mean: totals.moves / runs,
      longest: sorted.at(-1)?.[0] ?? 0,
    },
    visits: counted(visits).sort((a, b) => a[1] - b[1]),
  };
}
