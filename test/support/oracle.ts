import { LOCATIONS, ROAD_STEPS } from "../../src/adventure/slots.js";
import { Game } from "../../src/engine/game.js";

/**
 * The fewest moves to each ending from where a game stands, found by playing it out with none of the checker's code.
 * Gives nothing for a game with too many states.
 */
export function reachableFrom({ adventure, slots }) {
  const at = (state) => new Game(adventure, 1, { slots: state.slice(), history: [] });
  const key = (state) =>
    state
      .map((value, slot) => (slot < adventure.locations[0].slot ? value : Math.min(value, 1)))
      .fill(0, ROAD_STEPS, LOCATIONS)
      .join();
  const queue = [[slots, 0]];
  const seen = new Set([key(slots)]);
  const endings = new Map();
  for (const [state, moves] of queue) {
    if (seen.size > 1500) return undefined;
    const game = at(state);
    const follow = (move) => {
      const next = at(state);
      move(next);
      if (seen.size < seen.add(key(next.slots)).size) queue.push([next.slots, moves + 1]);
    };
    if (game.status === "ending" && !endings.has(game.location.id)) endings.set(game.location.id, moves);
    if (game.status === "road") follow((next) => next.walk());
    for (const { step, open, roll } of game.status === "fork" ? game.fork().ways : []) {
      const results = roll
        ? [roll.chance > 0 && [true], roll.chance < 1 && [false]].filter(Boolean).flat()
        : [undefined];
      for (const result of open ? results : [])
        follow((next) => next.take(game.location.ways[step - 1], { passed: result }));
    }
  }
  return endings;
}
