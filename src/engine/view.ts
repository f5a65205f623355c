import { helpfulSkills } from "../adventure/expression/skills.js";
import type * as Model from "../adventure/model.js";
import { belowNone, currentLocation, ENDING, NONE, type Slots, TURN } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/template.js";
import { chance } from "./dice.js";
import { isOpen, locationOf } from "./rules.js";
import type { Ending, Scene, Value, Way } from "./types.js";

// Describes a state by ids and values, for choosers and front ends.

export function variableValue(adventure: Model.Adventure, variable: Model.Variable, slots: Slots): Value {
  return decodeValue(adventure, variable, slots[variable.slot]!);
}

/** The number in a variable's slot, as a value of the variable's type. */
export function decodeValue({ strings }: Model.Adventure, { type }: Model.Variable, value: number): Value {
  return type === "number" ? value : type === "boolean" ? value === 1 : (strings.all[value] ?? "");
}

export function heldBy(party: number, entities: readonly Model.Entity[], slots: Slots): Model.Entity[] {
  return entities.filter(({ slot }) => slots[slot] === party);
}

/** The items that lie where the acting party stands. */
export function itemsNear({ items }: Model.Adventure, slots: Slots): Model.Entity[] {
  return items.filter(({ slot }) => slots[slot] === belowNone(currentLocation(slots)));
}

/** The skills that raise a roll's bonus in this state, each with the member of the acting party who is best at it. */
export function rollHelpers(adventure: Model.Adventure, { bonus }: Model.Roll, slots: Slots) {
  return (bonus ? helpfulSkills(bonus.tree) : []).flatMap(({ name, characters }) => {
    const best = characters.find(({ slot }) => slots[slot] === slots[TURN]);
    const character = best && best.value > 0 && adventure.characters.find(({ slot }) => slot === best.slot);
    return character ? [{ skill: name, character, value: best.value }] : [];
  });
}

export function sceneOf(adventure: Model.Adventure, slots: Slots, text: string[]): Scene {
  const acting = slots[TURN]!;
  const ids = (entities: readonly Model.Entity[]) => heldBy(acting, entities, slots).map(({ id }) => id);
  return {
    party: adventure.parties[acting]!.id,
    location: locationOf(adventure, slots).id,
    text,
    vars: Object.fromEntries(
      adventure.variables.map((variable) => [variable.id, variableValue(adventure, variable, slots)]),
    ),
    members: ids(adventure.characters),
    items: ids(adventure.items),
    near: itemsNear(adventure, slots).map(({ id }) => id),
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
    if (way.ask) view.ask = way.ask.id;
    if (roll && !roll.quiet) {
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
