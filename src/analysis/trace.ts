import { withoutMarkup } from "../adventure/markup.js";
import { NONE, type Slots } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/text.js";
import { initialState, startGame } from "../engine/rules.js";
import { writeStep } from "../engine/step.js";
import { listMoves, makeMove, passes, ROAD, wayOf } from "./moves.js";
import type { Search } from "./search.js";

export interface Choice {
  /** The name of the fork. */
  at: string;
  label: string;
  /** As a route writes it. */
  step: string;
  /** The state that it leads to. */
  state: number;
}

export interface Trace {
  route: string;
  choices: Choice[];
  moves: number;
  /** The whole state at the end, with nothing forgotten. */
  slots: Slots;
}

/** The states of a shortest way from the search's root to `state`. */
export function pathTo(search: Search, state: number): number[] {
  const path: number[] = [];
  for (let at = state; at !== NONE; at = search.parents.data[at]!) path.push(at);
  return path.reverse();
}

/** Plays from the adventure's start to `state`. */
export function traceTo(search: Search, state: number): Trace {
  const { adventure } = search;
  const path = pathTo(search, state);
  const slots = initialState(adventure);
  const choices: Choice[] = [];
  const moves: number[] = [];
  startGame(adventure, slots);
  path.slice(1).forEach((next, index) => {
    const from = path[index]!;
    const location = search.locationOf(from);
    listMoves(location, slots, moves);
    const move = moves[search.successors(from).indexOf(next)]!;
    if (move !== ROAD) {
      const way = wayOf(location, move);
      const step = writeStep(way.step, way.roll && passes(move));
      choices.push({ at: location.name, label: withoutMarkup(renderTemplate(way.label, slots)), step, state: next });
    }
    makeMove(adventure, slots, move);
  });
  return { route: choices.map(({ step }) => step).join(","), choices, moves: path.length - 1, slots };
}
