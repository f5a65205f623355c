import { LOCATIONS, ROAD_STEPS } from "../../src/adventure/slots.js";
import { canFail, canPass } from "../../src/engine/dice.js";
import { Game } from "../../src/engine/game.js";
import { initialState, isOpen, startGame, storeAnswer, takeWay, walkRoad } from "../../src/engine/rules.js";
import { ANSWERS } from "./generate.js";
import { MOST_VISITS } from "./unreduced.js";

// Plays generated adventures out with the rule book alone, and none of the checker's code.

const MOST_STATES = 1500;

/** The state after `move`, for every list of values that its draws can give. */
function outcomes(state, move, fixed = []) {
  const slots = state.slice();
  const made = [];
  const ignore = () => {};
  const draw = (low, high) => fixed[made.push([low, high]) - 1] ?? low;
  move(slots, { draw, arrived: ignore, putBack: ignore, tell: ignore, changed: ignore });
  if (made.length === fixed.length) return [slots];
  const [low, high] = made[fixed.length];
  return Array.from({ length: high - low + 1 }, (_, index) => outcomes(state, move, [...fixed, low + index])).flat();
}

function successors(game) {
  const { adventure, slots: state, status, location } = game;
  if (status === "road") return outcomes(state, (slots, hooks) => walkRoad(adventure, slots, hooks));
  return (status === "fork" ? location.ways : []).flatMap((way) =>
    (isOpen(way, state) ? (way.ask ? ANSWERS : [undefined]) : []).flatMap((answer) => {
      const answered = state.slice();
      storeAnswer(adventure, answered, way, answer);
      const results = [true, false].filter((passed) =>
        way.roll ? (passed ? canPass : canFail)(way.roll, answered) : passed,
      );
      return results.flatMap((passed) =>
        outcomes(answered, (slots, hooks) => takeWay(adventure, slots, way, passed, hooks)),
      );
    }),
  );
}

/** Every game that can follow from these states, each with its fewest moves. Gives nothing if there are too many. */
export function gamesFrom(adventure, starts) {
  const { locations, varyCounters, sources } = adventure;
  const unread = [
    ...locations.filter(({ id }) => !new RegExp(`visit(s|ed)\\(${id}\\)`).test(sources.main.text)),
    ...varyCounters,
  ];
  const key = (state) => {
    const slots = state.slice().fill(0, ROAD_STEPS, LOCATIONS);
    for (const { slot } of locations) slots[slot] = Math.min(slots[slot], MOST_VISITS);
    for (const { slot } of unread) slots[slot] = 0;
    return slots.join();
  };
  const seen = new Set();
  const queue = [];
  const add = (slots, moves) => {
    if (seen.size < seen.add(key(slots)).size)
      queue.push({ game: new Game(adventure, 1, { slots, history: [] }), moves });
  };
  for (const slots of starts) add(slots, 0);
  for (const { game, moves } of queue) {
    if (seen.size > MOST_STATES) return undefined;
    for (const slots of successors(game)) add(slots, moves + 1);
  }
  return queue;
}

export function startsOf(adventure) {
  return outcomes(initialState(adventure), (slots, hooks) => startGame(adventure, slots, hooks));
}

/** The fewest moves to each ending from where a game stands, or from all `starts`. Gives nothing if there are too many states. */
export function reachableFrom({ adventure, slots }, starts = [slots]) {
  const ended = gamesFrom(adventure, starts)?.filter(({ game }) => game.status === "ending");
  return ended && new Map(ended.reverse().map(({ game, moves }) => [game.location.id, moves]));
}
