import type { Adventure } from "../adventure/model.js";
import { LOCATIONS, type Slots, TURN } from "../adventure/slots.js";
import type { Step } from "../engine/step.js";
import type { Path } from "./question.js";
import { Replay } from "./replay.js";

export interface PlannedStep {
  step: Step;
  aim: number;
  luck: boolean;
}

const plansByAdventure = new WeakMap<Adventure, { aims: string; steps: Map<string, PlannedStep> }>();

/**
 * The latest path that a hint was taken from. A path found at scale need not be the shortest, so two paths found one
 * after the other could send a player back and forth. While the player keeps to it, the same path is used.
 */
export class HintPlan {
  readonly #adventure: Adventure;
  readonly #keySlots: number[];
  readonly #aims: string;

  /** Only `decidingSlots` tell states apart. `aims` is what the path must lead to, as any JSON. */
  constructor(adventure: Adventure, decidingSlots: readonly number[], aims: unknown) {
    this.#adventure = adventure;
    this.#keySlots = [TURN, ...adventure.parties.map(({ index }) => LOCATIONS + index), ...decidingSlots];
    this.#aims = JSON.stringify(aims);
  }

  stepAt(slots: Slots): PlannedStep | undefined {
    const plan = plansByAdventure.get(this.#adventure);
    return plan?.aims === this.#aims ? plan.steps.get(this.#keyOf(slots)) : undefined;
  }

  keep(from: Slots, { path, aim, luck }: { path: Path; aim: number; luck: boolean }): void {
    const game = new Replay(this.#adventure, { from });
    const steps = new Map<string, PlannedStep>();
    const lastChance = path.findLastIndex(({ passed, draws }) => passed !== undefined || draws?.length);
    for (const [index, step] of path.entries()) {
      if (index > 0) steps.set(this.#keyOf(game.slots), { step, aim, luck: luck && index <= lastChance });
      game.play(step);
    }
    plansByAdventure.set(this.#adventure, { aims: this.#aims, steps });
  }

  #keyOf(slots: Slots): string {
    return this.#keySlots.map((slot) => slots[slot]).join();
  }
}
