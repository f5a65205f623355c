import type { Adventure } from "../../adventure/model.js";
import type { Slots } from "../../adventure/slots.js";
import { GoalTracker } from "../goal-tracker.js";
import { RandomPlayer } from "./player.js";

const MOST_MOVES = 8000;
const MOVES_PER_LOCATION = 60;
const MOVES_PER_GAME = 400;

/** The states of some random games, the same on every run. Each is overwritten by the next. */
export function* sampleStates(adventure: Adventure, from: Slots | undefined): Generator<Slots> {
  const player = new RandomPlayer(adventure, { goals: [], ...(from && { from }) }, new GoalTracker(adventure, []));
  const total = Math.min(MOST_MOVES, adventure.locations.length * MOVES_PER_LOCATION);
  for (let moves = 0; moves < total; moves++) {
    if (moves % MOVES_PER_GAME === 0 || player.move() !== "moved") player.start();
    yield player.slots;
  }
}
