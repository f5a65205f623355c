import type { Adventure, Location, Way } from "../adventure/model.js";
import type { Slots } from "../adventure/slots.js";
import { canFail, canPass } from "../engine/dice.js";
import { isOpen, locationOf, type MoveListener, takeWay, walkRoad } from "../engine/rules.js";

// A move is a small number: `ROAD`, or twice the way's index, plus one if its roll fails.

export const ROAD = -1;

export const wayOf = ({ ways }: Location, move: number): Way => ways[move >> 1]!;
export const passes = (move: number) => (move & 1) === 0;

/** Writes every possible move into `moves`, always in the same order, and returns how many there are. */
export function listMoves({ kind, ways }: Location, slots: Slots, moves: number[]): number {
  let count = 0;
  if (kind === "road") moves[count++] = ROAD;
  for (let index = 0; index < ways.length; index++) {
    const way = ways[index]!;
    if (!isOpen(way, slots)) continue;
    if (!way.roll || canPass(way.roll, slots)) moves[count++] = index * 2;
    if (way.roll && canFail(way.roll, slots)) moves[count++] = index * 2 + 1;
  }
  return count;
}

export function makeMove(adventure: Adventure, slots: Slots, move: number, listener?: MoveListener): void {
  if (move === ROAD) walkRoad(adventure, slots, listener);
  else takeWay(adventure, slots, wayOf(locationOf(adventure, slots), move), passes(move), listener);
}

/** A listener that hears only of arrivals. */
export function onArrival(arrived: MoveListener["arrived"]): MoveListener {
  return { arrived, text() {}, changed() {} };
}
