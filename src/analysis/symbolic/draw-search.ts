import type { Drawer } from "../../adventure/model.js";
import type { Slots } from "../../adventure/slots.js";
import type { Expr } from "../../adventure/tree.js";
import { DrawCombinations } from "../explicit/draw-combinations.js";
import type { GoalTracker } from "../goal-tracker.js";
import { type Move, Mover } from "../moves.js";
import type { Model } from "./model.js";

/** Combinations that are tried in order before the draws are tried one at a time. */
const FIRST_TRIES = 2000;

type Distance = (slots: Slots) => number;

/** Looks for draws with which a move from one state has a wanted result. */
export class DrawSearch implements Drawer {
  readonly #model: Model;
  readonly #from: Slots;
  readonly #exists: boolean;
  readonly #goals: GoalTracker | undefined;
  readonly #mover: Mover;
  #source: Drawer = new DrawCombinations();
  #made: { value: number; low: number; high: number }[] = [];
  #usedChance = false;

  /** If such draws are known to exist, it does not give up. */
  constructor(model: Model, from: Slots, exists: boolean, goals?: GoalTracker) {
    this.#model = model;
    this.#from = from;
    this.#exists = exists;
    this.#goals = goals;
    this.#mover = new Mover(model.game.adventure, this, goals);
  }

  /** `makeDistance` is called only if there are many combinations. Its function says how far a result is from a wanted one. */
  find(move: Move, isWanted: (slots: Slots) => boolean, makeDistance?: () => Distance): number[] | undefined {
    const combinations = new DrawCombinations();
    for (let tries = 1; ; tries++) {
      const slots = this.#make(move, combinations);
      if (this.#usedChance) return undefined;
      if (isWanted(slots)) return this.#values();
      if (!combinations.next()) return undefined;
      if (tries !== FIRST_TRIES) continue;
      const draws = makeDistance && this.#descend(move, isWanted, makeDistance());
      if (draws || !this.#exists) return draws;
    }
  }

  draw(low: number, high: number, node: Expr): number {
    this.#usedChance ||= low < high && this.#model.game.isForbidden?.(node) === true;
    const value = Math.min(high, Math.max(low, this.#source.draw(low, high, node)));
    this.#made.push({ value, low, high });
    return value;
  }

  /** Gives each draw in turn its best value, for as long as that comes nearer. */
  #descend(move: Move, isWanted: (slots: Slots) => boolean, distance: Distance): number[] | undefined {
    let [best, nearest] = [this.#made, Number.POSITIVE_INFINITY];
    for (let improved = true; improved; ) {
      improved = false;
      for (let index = 0; index < best.length; index++) {
        const others = best;
        for (let value = others[index]!.low; value <= others[index]!.high; value++) {
          const draw = (low: number) =>
            this.#made.length === index ? value : (others[this.#made.length]?.value ?? low);
          const slots = this.#make(move, { draw });
          if (!this.#usedChance && isWanted(slots)) return this.#values();
          if (distance(slots) < nearest) [best, nearest, improved] = [this.#made, distance(slots), true];
        }
      }
    }
    return undefined;
  }

  #make(move: Move, source: Drawer): Slots {
    const slots = this.#from.slice();
    this.#model.store.meter.spend(20 + (slots.length >> 4) + this.#model.layout.tracked.size);
    [this.#source, this.#made, this.#usedChance] = [source, [], false];
    this.#mover.make(move, slots);
    this.#goals?.afterMove(slots);
    return slots;
  }

  #values(): number[] {
    return this.#made.map(({ value }) => value);
  }
}
