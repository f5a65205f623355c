import { type Move, sameChoice } from "../moves.js";
import { ReverseGraph } from "./graph.js";
import type { Search } from "./search.js";

// Strategies for reaching some states from state 0, against chance. The search must have labelled its edges. The
// functions yield now and then, so that the caller can let other work through, or stop.

const STATES_PER_SLICE = 2048;
/** Two probabilities that differ by less than this share count as equal. */
const TOLERANCE = 1e-9;

/** Calls `visit` with the range of edges of each choice in a state, until it returns true. Gives that choice's move. */
function findChoice(search: Search, state: number, visit: (from: number, to: number) => boolean): Move | undefined {
  const { edgeMoves } = search;
  const end = search.starts.data[state + 1]!;
  for (let from = search.starts.data[state]!, to = from; from < end; from = to) {
    while (to < end && sameChoice(edgeMoves[to]!, edgeMoves[from]!)) to++;
    if (visit(from, to)) return edgeMoves[from];
  }
  return undefined;
}

/**
 * Works backward from the targets, nearest first. A state is taken in once `accept` takes one of its choices, given
 * the states that are in already. Gives the choice for state 0. Following such choices never goes round in a circle.
 */
function* chooseBackward(
  search: Search,
  targets: readonly number[],
  accept: (state: number, from: number, to: number, isIn: (edge: number) => boolean) => boolean,
): Generator<void, Move | undefined> {
  const reverse = new ReverseGraph(search);
  const [QUEUED, IN] = [1, 2];
  const marks = new Uint8Array(search.size);
  const isIn = (edge: number) => marks[search.edges.data[edge]!] === IN;
  const queue = [...targets];
  for (const [done, next] of queue.entries()) {
    if (done % STATES_PER_SLICE === 0) yield;
    marks[next] = IN;
    for (const state of reverse.predecessors(next)) {
      const move = marks[state] ? undefined : findChoice(search, state, (from, to) => accept(state, from, to, isIn));
      if (!move) continue;
      if (state === 0) return move;
      marks[state] = QUEUED;
      queue.push(state);
    }
  }
  return undefined;
}

function countEdges(from: number, to: number, test: (edge: number) => boolean): number {
  let count = 0;
  for (let edge = from; edge < to; edge++) if (test(edge)) count++;
  return count;
}

/** A move after which some choices reach a target whatever chance does, and as soon as they can. */
export function sureMove(search: Search, targets: readonly number[]): Generator<void, Move | undefined> {
  return chooseBackward(search, targets, (_state, from, to, isIn) => countEdges(from, to, isIn) === to - from);
}

/** The first move of a shortest path to a target. */
export function nearestMove(search: Search, targets: readonly number[]): Generator<void, Move | undefined> {
  return chooseBackward(search, targets, (_state, from, to, isIn) => countEdges(from, to, isIn) > 0);
}

/**
 * The move with the best chance of reaching a target, and that chance, by value iteration. The frontier counts as lost,
 * so the chance is exact only if the search is complete.
 */
export function* likeliestMove(
  search: Search,
  targets: readonly number[],
): Generator<void, { move: Move; chance: number } | undefined> {
  const { edges, edgeChances } = search;
  const chances = new Float64Array(search.size);
  for (const target of targets) chances[target] = 1;
  // A result that leaves the state as it was can be tried again, so only the other results count.
  const chanceOfChoice = (state: number, from: number, to: number) => {
    let [reaching, leaving] = [0, 0];
    for (let edge = from; edge < to; edge++) {
      if (edges.data[edge] === state) continue;
      reaching += edgeChances[edge]! * chances[edges.data[edge]!]!;
      leaving += edgeChances[edge]!;
    }
    return leaving > 0 ? reaching / leaving : 0;
  };

  for (let settled = false; !settled; ) {
    settled = true;
    for (let state = search.expanded - 1; state >= 0; state--) {
      if (state % STATES_PER_SLICE === 0) yield;
      const before = chances[state]!;
      findChoice(search, state, (from, to) => {
        chances[state] = Math.max(chances[state]!, chanceOfChoice(state, from, to));
        return false;
      });
      if (chances[state]! > before * (1 + TOLERANCE / 1000)) settled = false;
    }
  }

  // A move that only waits is as good as the best, so the move must also lead nearer.
  const move = yield* chooseBackward(
    search,
    targets,
    (state, from, to, isIn) =>
      countEdges(from, to, isIn) > 0 && chanceOfChoice(state, from, to) >= chances[state]! * (1 - TOLERANCE),
  );
  return move && { move, chance: Math.min(1, Number(chances[0]!.toPrecision(8))) };
}
