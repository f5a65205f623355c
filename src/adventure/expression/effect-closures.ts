import type { CallTarget, Effects } from "../model.js";
import { belowNone, currentLocation, LOCATIONS, NONE, type Slots, TURN } from "../slots.js";
import { assignedValue, type Effect } from "../tree.js";
import { toClosure } from "./closures.js";

type Run = Effects["run"];

/** The slots that `regroup()` changes. `callTargets` is read during play, so it may still be growing. */
export interface PartySlots {
  parties: number;
  /** The slots of all items and characters. */
  entities: readonly number[];
  callTargets: readonly CallTarget[];
}

export function effectsToClosure(effects: readonly Effect[], partySlots: PartySlots): Run {
  const steps = effects.map((effect) => effectToClosure(effect, partySlots));
  if (steps.length === 1) return steps[0]!;
  return (slots, drawer) => {
    for (let index = 0; index < steps.length; index++) steps[index]!(slots, drawer);
  };
}

function effectToClosure(effect: Effect, partySlots: PartySlots): Run {
  switch (effect.kind) {
    case "assign": {
      const { slot, min, max } = effect.variable;
      const value = toClosure(assignedValue(effect));
      return (slots, drawer) => {
        const result = value(slots, drawer);
        slots[slot] = result < min ? min : result > max ? max : result;
      };
    }
    case "gain":
      return (slots) => {
        slots[effect.slot] = slots[TURN]!;
      };
    case "lose":
      return (slots) => {
        if (slots[effect.slot] === slots[TURN]) slots[effect.slot] = NONE;
      };
    case "drop":
      return (slots) => {
        if (slots[effect.slot] === slots[TURN]) slots[effect.slot] = belowNone(currentLocation(slots));
      };
    case "regroup":
      return (slots) => regroup(slots, partySlots);
    case "first": {
      const branches = effect.branches.map(({ condition, effects }) => ({
        holds: condition && toClosure(condition),
        run: effectsToClosure(effects, partySlots),
      }));
      return (slots, drawer) => {
        for (const { holds, run } of branches) if (!holds || holds(slots, drawer)) return run(slots, drawer);
      };
    }
  }
}

/** Merges the parties that stand here into the earliest listed, which becomes the acting party. */
function regroup(slots: Slots, { parties, entities, callTargets }: PartySlots): void {
  const here = currentLocation(slots);
  const first = slots.indexOf(here, LOCATIONS) - LOCATIONS;
  for (let party = first + 1; party < parties; party++) {
    if (slots[LOCATIONS + party] !== here) continue;
    slots[LOCATIONS + party] = NONE;
    for (const slot of entities) if (slots[slot] === party) slots[slot] = first;
    for (const { slot } of callTargets) slots[slot + party] = NONE;
  }
  slots[TURN] = first;
}
