import { currentLocation, TURN } from "../../adventure/slots.js";
import { contains } from "../diagrams/queries.js";
import { EMPTY, type Node } from "../diagrams/store.js";
import { sampleStates } from "../sampling/states.js";
import type { GameMove } from "./game.js";
import type { Model } from "./model.js";

// A set that is closed under the "must" reading stops at moves that depend on something unknown. These functions pick,
// from the inputs of those moves, what the next model should track.

/** The slots that a finer model should track, or track more closely. */
export type Suspects = ReadonlySet<number>;

/** Each refinement takes on this many more bits than the last, so that few are needed in all. */
const BITS_PER_REFINEMENT = 3;
const STATES_PER_LOCATION = 4;

/** Looks at the moves that may lead from `outside` into `safe`. */
export function suspectsBetween(model: Model, outside: Node, safe: Node, moves: readonly GameMove[]): Suspects {
  const mayCross = ({ command }: GameMove) =>
    !model.isExact(command) && model.store.intersect(model.before(command, "may", safe), outside) !== EMPTY;
  return bestInputs(model, moves.filter(mayCross));
}

/** Looks only at moves from the states of real games, so it spends nothing on states that no game comes to. */
export function suspectsInSamples(model: Model, safe: Node): Suspects {
  const { game, layout, store } = model;
  const tried = new Map<number, number>();
  const crossing = new Set<GameMove>();
  for (const slots of sampleStates(game.adventure, game.question.from)) {
    const location = currentLocation(slots);
    const times = tried.get(location) ?? 0;
    const point = times < STATES_PER_LOCATION ? layout.pointOf(slots) : undefined;
    if (!point || contains(store, safe, point)) continue;
    tried.set(location, times + 1);
    for (const move of game.index.must.at(location)) {
      if (move.party !== slots[TURN] || crossing.has(move) || model.isExact(move.command)) continue;
      if (store.intersect(model.after(move.command, point), safe) !== EMPTY) crossing.add(move);
    }
  }
  return bestInputs(model, [...crossing]);
}

/** The inputs that settle the most moves for their cost. */
function bestInputs(model: Model, moves: readonly GameMove[]): Suspects {
  const { abstraction } = model;
  const inputs = moves.map(({ command }) => [...model.inputsOf(command)]);
  const groups = new Map<string, { slots: number[]; moves: number }>();
  for (const all of inputs) {
    const slots = abstraction.hiddenAmong(all).sort();
    if (slots.length > 0) groups.set(slots.join(), { slots, moves: 1 + (groups.get(slots.join())?.moves ?? 0) });
  }
  if (groups.size === 0) return new Set(inputs.flat());

  const all = [...groups.values()];
  const holdsAnother = (slots: readonly number[]) =>
    all.some((other) => other.slots.length < slots.length && other.slots.every((slot) => slots.includes(slot)));
  const candidates = all
    .filter(({ slots }) => !holdsAnother(slots))
    .map(({ slots, moves }) => ({ slots, value: moves / abstraction.costOf(slots) }))
    .sort((a, b) => b.value - a.value);
  const suspects = new Set<number>();
  for (const { slots } of candidates) {
    for (const slot of slots) suspects.add(slot);
    if (abstraction.costOf([...suspects]) >= BITS_PER_REFINEMENT * (abstraction.refinements + 1)) break;
  }
  return suspects;
}
