import type { Adventure, Declared } from "../adventure/model.js";
import { DICE, ENDING, LOCATIONS, ROAD_STEPS, type Slots, TURN } from "../adventure/slots.js";
import type { Game } from "../engine/game.js";
import { revert } from "../engine/game.js";
import { typedValue } from "../engine/view.js";
import type { Fact, SavedEntry } from "./document.js";

// Converts a game's slots, which are numbered, into the facts of a save, which use ids.

export function declarationsOf({ locations, variables, items, characters, parties }: Adventure) {
  return { location: locations, variable: variables, item: items, character: characters, party: parties };
}

export type Kind = keyof ReturnType<typeof declarationsOf>;

export const renameKey = (kind: string, oldId: string, newId: string) => `${kind} ${oldId} ${newId}`;

/** Every `was` in the adventure. */
export function renamesIn(adventure: Adventure): string[] {
  return Object.entries(declarationsOf(adventure)).flatMap(([kind, all]: [string, readonly Declared[]]) =>
    all.flatMap((declared) => declared.was.map((old) => renameKey(kind, old, declared.id))),
  );
}

function factAt(adventure: Adventure, slot: number, value: number): Fact {
  const { locations, parties, variables, items, characters, onceFlags } = adventure;
  const owner = <T extends { slot: number }>(all: readonly T[]) => all[slot - (all[0]?.slot ?? 0)];
  const location = (index: number) => locations[index]?.id ?? null;
  const holder = parties[value]?.id ?? null;
  if (slot === TURN) return ["turn", holder ?? ""];
  if (slot === ENDING) return ["ending", location(value)];
  if (slot === ROAD_STEPS) return ["roads", value];
  if (slot < LOCATIONS) return ["dice", (slot - DICE) as 0 | 1 | 2 | 3, value];
  const party = owner(parties);
  if (party) return ["place", party.id, location(value)];
  const variable = owner(variables);
  if (variable) return ["variable", variable.id, typedValue(adventure, variable, value)];
  const item = owner(items);
  if (item) return ["item", item.id, holder];
  const character = owner(characters);
  if (character) return ["character", character.id, holder];
  const flag = owner(onceFlags);
  return flag ? ["spent", location(flag.location), [...flag.names]] : ["visited", owner(locations)?.id ?? ""];
}

/** The whole state. Flags that are not set are left out. */
export function factsOf(adventure: Adventure, slots: Slots): Fact[] {
  const firstFlagSlot = adventure.locations[0]!.slot;
  const facts: Fact[] = [];
  slots.forEach((value, slot) => {
    if (slot < firstFlagSlot || value !== 0) facts.push(factAt(adventure, slot, value));
  });
  return facts;
}

/** The game's history from entry `from` on, as a save holds it. */
export function recordOf({ adventure, history, slots }: Game, from = 0): SavedEntry[] {
  return history.slice(from).map(({ step, events, changes }, offset) => {
    if (from + offset === 0) {
      const start = slots.slice();
      for (const entry of history.slice(1).reverse()) revert(entry, start);
      return { events, facts: factsOf(adventure, start) };
    }
    const facts: Fact[] = [];
    for (let at = 0; at < changes.length; at += 3) facts.push(factAt(adventure, changes[at]!, changes[at + 2]!));
    return { step, events, facts };
  });
}
