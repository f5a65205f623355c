import { uniformInt } from "pure-rand/distribution/uniformInt";
import { LIMITS } from "../adventure/limits.js";
import type { Adventure, Location, Way } from "../adventure/model.js";
import { DICE, ENDING, LOCATIONS, NONE, ROAD_STEPS, type Slots } from "../adventure/slots.js";
import { createRandom, drawNumber, rollDice, seedDice } from "../engine/dice.js";
import {
  canWalk,
  initialState,
  isOpen,
  locationOf,
  SilentHooks,
  startGame,
  storeAnswer,
  takeWay,
  walkRoad,
} from "../engine/rules.js";
import { answersToTry } from "./answers.js";
import { ruleTrees } from "./rule-trees.js";

export interface Simulation {
  runs: number;
  moves: number;
  stuck: number;
  unfinished: number;
  /** How many games reached each ending that any did, the commonest first. */
  endings: [Location, number][];
  /** Where the unfinished games stood, the commonest first. */
  unfinishedAt: Location[];
  /** In moves, over all games. */
  lengths: { shortest: number; median: number; mean: number; longest: number };
  /** How many games came to each location, the rarest first. */
  visits: [Location, number][];
}

/** Draws with the game's dice, and counts the games that come to each location. */
class VisitCounter extends SilentHooks {
  run = 0;
  readonly games: Float64Array;
  readonly #lastRun: Float64Array;
  readonly #slots: Slots;

  constructor(locations: number, slots: Slots) {
    super();
    this.games = new Float64Array(locations);
    this.#lastRun = new Float64Array(locations);
    this.#slots = slots;
  }

  draw(low: number, high: number): number {
    return drawNumber(this.#slots, low, high);
  }

  override arrived({ index }: Location): void {
    if (this.#lastRun[index] !== this.run) this.games[index]!++;
    this.#lastRun[index] = this.run;
  }
}

/** Plays games in which every open way is equally likely, and so is every answer that makes a difference. */
export function simulate(adventure: Adventure, runs: number, seed: number, maxMoves: number): Simulation {
  const { locations } = adventure;
  const random = createRandom(seed, 1);
  const start = initialState(adventure);
  const slots = start.slice();
  const hooks = new VisitCounter(locations.length, slots);
  const answers = answersToTry(
    locations.some(({ ways }) => ways.some(({ ask }) => ask)) ? ruleTrees(adventure).expressions : [],
  );
  const ended = new Float64Array(locations.length);
  const stoppedAt = new Float64Array(locations.length);
  const lengths = new Map<number, number>();
  const open: Way[] = [];
  const totals = { moves: 0, stuck: 0, unfinished: 0 };
  const pick = <T>(list: readonly T[], count: number) => list[count === 1 ? 0 : uniformInt(random, 0, count - 1)]!;

  /** Returns the number of moves. */
  const playGame = () => {
    let moves = 0;
    for (startGame(adventure, slots, hooks); slots[ENDING] === NONE; moves++) {
      const location = locationOf(adventure, slots);
      const { ways } = location;
      const onRoad = canWalk(location, slots);
      let count = 0;
      for (let index = 0; index < ways.length; index++) if (isOpen(ways[index]!, slots)) open[count++] = ways[index]!;
      const stuck = !onRoad && count === 0;
      if (stuck || moves === maxMoves || (onRoad && slots[ROAD_STEPS] === LIMITS.roadSteps)) {
        totals[stuck ? "stuck" : "unfinished"]++;
        if (!stuck) stoppedAt[location.index]!++;
        return moves;
      }
      if (onRoad) walkRoad(adventure, slots, hooks);
      else {
        const way = pick(open, count);
        const options = way.ask && answers.get(way.ask);
        if (options) storeAnswer(adventure, slots, way, pick([undefined, ...options], options.length + 1));
        takeWay(adventure, slots, way, !way.roll || rollDice(way.roll, slots).passed, hooks);
      }
    }
    ended[slots[ENDING]!]!++;
    return moves;
  };

  seedDice(slots, seed);
  for (hooks.run = 1; hooks.run <= runs; hooks.run++) {
    // Each game continues with the dice as the one before left them.
    start.set(slots.subarray(DICE, LOCATIONS), DICE);
    slots.set(start);
    const moves = playGame();
    totals.moves += moves;
    lengths.set(moves, (lengths.get(moves) ?? 0) + 1);
  }

  const counted = (counts: Float64Array) =>
    locations.map((location): [Location, number] => [location, counts[location.index]!]);
  const commonest = (counts: Float64Array) =>
    counted(counts)
      .filter(([, count]) => count > 0)
      .sort((a, b) => b[1] - a[1]);
  const sorted = [...lengths].sort(([a], [b]) => a - b);
  let games = 0;
  const median = sorted.find(([, count]) => {
    games += count;
    return games * 2 >= runs;
  });
  return {
    runs,
    ...totals,
    endings: commonest(ended),
    unfinishedAt: commonest(stoppedAt).map(([location]) => location),
    lengths: {
      shortest: sorted[0]?.[0] ?? 0,
      median: median?.[0] ?? 0,
      mean: totals.moves / runs,
      longest: sorted.at(-1)?.[0] ?? 0,
    },
    visits: counted(hooks.games).sort((a, b) => a[1] - b[1]),
  };
}
