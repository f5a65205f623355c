import type { Adventure, CallTarget, Exit } from "../adventure/model.js";
import type { Slots } from "../adventure/slots.js";
import { GONE } from "./resolver.js";

/** Deals with remembered calls whose destination an edit has removed. */
export class PendingCalls {
  readonly #adventure: Adventure;
  readonly #canReturn = new Map<string, boolean>();

  constructor(adventure: Adventure) {
    this.#adventure = adventure;
  }

  /**
   * The slots of such calls. `needed` is true if a party may still be inside the called scene, where it would be stuck at
   * the return. Otherwise it has left the scene by an ordinary way, and the call can be forgotten.
   */
  findBroken(slots: Slots): { slot: number; needed: boolean }[] {
    const { callTargets, parties } = this.#adventure;
    return callTargets.flatMap((target) =>
      parties
        .filter(({ index }) => slots[target.slot + index] === GONE)
        .map(({ index, slot }) => ({ slot: target.slot + index, needed: this.#mayReturn(slots[slot]!, target) })),
    );
  }

  #mayReturn(from: number, target: CallTarget): boolean {
    const key = `${from} ${target.entry}`;
    const result = this.#canReturn.get(key) ?? this.#searchForReturn(from, target);
    this.#canReturn.set(key, result);
    return result;
  }

  /** Follows every way and road whatever its condition. It does not enter calls, but goes on from where they come back. */
  #searchForReturn(from: number, target: CallTarget): boolean {
    const reached = new Set([from]);
    for (const index of reached) {
      const location = this.#adventure.locations[index];
      if (!location) continue;
      if (location.returns === target) return true;
      const exits: Exit[] = [location, ...location.ways.flatMap((way) => [way, way.fail])];
      for (const { destinations } of exits) for (const { to } of destinations) reached.add(to);
    }
    return false;
  }
}
