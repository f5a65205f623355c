import type * as Model from "../adventure/model.js";
import { ENDING, NONE, type Slots, TURN } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/text.js";
import { chance } from "./dice.js";
import { isOpen, locationOf } from "./rules.js";
import type { Ending, Scene, Value, Way } from "./types.js";

// Slots in, names out.

export function variableValue(adventure: Model.Adventure, variable: Model.Variable, slots: Slots): Value {
  return typedValue(adventure, variable, slots[variable.slot]!);
}

export function typedValue({ strings }: Model.Adventure, { type }: Model.Variable, value: number): Value {
  return type === "number" ? value : type === "boolean" ? value === 1 : (strings.all[value] ?? "");
}

export function heldBy(party: number, things: readonly Model.Entity[], slots: Slots): Model.Entity[] {
  return things.filter(({ slot }) => slots[slot] === party);
}

export function sceneOf(adventure: Model.Adventure, slots: Slots, text: string[]): Scene {
  const acting = slots[TURN]!;
  const ids = (things: readonly Model.Entity[]) => heldBy(acting, things, slots).map(({ id }) => id);
  return {
    party: adventure.parties[acting]!.id,
    location: locationOf(adventure, slots).id,
    text,
    vars: Object.fromEntries(
      adventure.variables.map((variable) => [variable.id, variableValue(adventure, variable, slots)]),
    ),
    members: ids(adventure.characters),
    items: ids(adventure.items),
  };
}

/** The open and the locked ways where the acting party stands. */
export function waysOf(adventure: Model.Adventure, slots: Slots): Way[] {
  const shown: Way[] = [];
  for (const way of locationOf(adventure, slots).ways) {
    const { step, direction, roll, locked } = way;
    const open = isOpen(way, slots);
    const spent = way.once !== NONE && slots[way.once] === 1;
    if (!open && (locked === undefined || spent || way.condition?.run(slots) !== 0)) continue;
    const view: Way = { step, label: renderTemplate(way.label, slots), open };
    if (!open) view.locked = renderTemplate(locked ?? "", slots);
    if (direction) view.direction = direction;
    if (roll) {
      const bonus = roll.bonus?.run(slots) ?? 0;
      view.roll = { dice: `${roll.count}d${roll.sides}`, bonus, need: roll.need, chance: chance(roll, slots) };
    }
    shown.push(view);
  }
  return shown;
}

export function endingOf(adventure: Model.Adventure, slots: Slots): Ending | undefined {
  const location = adventure.locations[slots[ENDING]!];
  return location?.ending && { id: location.id, name: location.name, kind: location.ending };
}
