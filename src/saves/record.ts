import { type Adventure, type Declared, type NamedSlot, SHARED } from "../adventure/model.js";
import { belowNone, DICE, ENDING, LOCATIONS, NONE, ROAD_STEPS, type Slots, TURN } from "../adventure/slots.js";
import { type Game, revert } from "../engine/game.js";
import { decodeValue } from "../engine/view.js";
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

type ToFact = (value: number) => Fact;

const convertersByAdventure = new WeakMap<Adventure, ToFact[]>();

/** For each slot, the function that turns its value into a fact. */
function convertersOf(adventure: Adventure): ToFact[] {
  const converters = convertersByAdventure.get(adventure) ?? createConverters(adventure);
  convertersByAdventure.set(adventure, converters);
  return converters;
}

function createConverters(adventure: Adventure): ToFact[] {
  const { locations, parties, variables, items, characters, callTargets, onceFlags, varyCounters } = adventure;
  const locationId = (index: number) => locations[index]?.id ?? null;
  const partyId = (index: number) => parties[index]?.id ?? null;
  const spent = ({ location, names }: NamedSlot): Fact =>
    location === SHARED ? ["spent-shared", [...names]] : ["spent", locationId(location), [...names]];

  const converters = new Array<ToFact>(adventure.size);
  converters[TURN] = (party) => ["turn", parties[party]!.id];
  converters[ENDING] = (location) => ["ending", locationId(location)];
  converters[ROAD_STEPS] = (steps) => ["roads", steps];
  for (const word of [0, 1, 2, 3] as const) converters[DICE + word] = (value) => ["dice", word, value];
  for (const { id, index } of parties) converters[LOCATIONS + index] = (at) => ["place", id, locationId(at)];
  for (const variable of variables) {
    converters[variable.slot] = (value) => ["variable", variable.id, decodeValue(adventure, variable, value)];
  }
  for (const { id, slot } of items) {
    converters[slot] = (value) =>
      value < NONE ? ["lies", id, locations[belowNone(value)]!.id] : ["item", id, partyId(value)];
  }
  for (const { id, slot } of characters) converters[slot] = (party) => ["character", id, partyId(party)];
  for (const { id, slot } of locations) converters[slot] = (count) => ["visits", id, count];
  for (const flag of onceFlags) converters[flag.slot] = () => spent(flag);
  for (const { slot, location, names } of varyCounters) {
    converters[slot] = (count) => ["vary", locationId(location), [...names], count];
  }
  for (const { slot, entry } of callTargets) {
    for (const party of parties) {
      converters[slot + party.index] = (value) => {
        const stays = value < NONE;
        return ["call", party.id, locations[entry]!.id, locationId(stays ? belowNone(value) : value), stays];
      };
    }
  }
  return converters;
}

/** The whole state. Counts of zero, flags that are not set and calls that are not remembered are left out. */
export function factsOf(adventure: Adventure, slots: Slots): Fact[] {
  const firstOptionalSlot = adventure.locations[0]!.slot;
  return convertersOf(adventure).flatMap((toFact, slot) => {
    const value = slots[slot]!;
    const fact = toFact(value);
    const isUnset = slot >= firstOptionalSlot && value === (fact[0] === "call" ? NONE : 0);
    return isUnset ? [] : [fact];
  });
}

/** The game's history from entry `from` on, as a save holds it. */
export function recordOf({ adventure, history, slots }: Game, from = 0): SavedEntry[] {
  const converters = convertersOf(adventure);
  return history.slice(from).map(({ step, draws, events, changes }, offset) => {
    if (from + offset === 0) {
      const start = slots.slice();
      for (const entry of history.slice(1).reverse()) revert(entry, start);
      return { draws, events, facts: factsOf(adventure, start) };
    }
    const facts: Fact[] = [];
    for (let at = 0; at < changes.length; at += 3) facts.push(converters[changes[at]!]!(changes[at + 2]!));
    return { step, draws, events, facts };
  });
}
