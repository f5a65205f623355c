import { LIMITS } from "../../adventure/limits.js";
import { SHARED } from "../../adventure/model.js";
import { LOCATIONS } from "../../adventure/slots.js";
import type { Multiplier } from "../question.js";
import type { Search } from "./search.js";

const SAMPLE = 20_000;
/** A move is named as a cause if its draws have more combinations than this. */
const MANY_COMBINATIONS = 2000;

/** The values that each slot has in a sample of the states. */
function sampleValues(search: Search): Map<number, Set<number>> {
  const firstSlot = LOCATIONS + search.adventure.parties.length;
  const seen = new Map<number, Set<number>>();
  // The golden ratio spreads the sample evenly, whatever the period of a counter.
  for (let pick = 0, work = 0; pick < SAMPLE && work < 20_000_000; pick++) {
    const state = search.size <= SAMPLE ? pick : Math.floor(((pick * 0.6180339887) % 1) * search.size);
    if (state >= search.size || search.locationOf(state).kind === "ending") continue;
    const { fields } = search.load(state);
    work += fields.length;
    for (let field = 0; field < fields.length; field += 4) {
      const slot = fields[field]!;
      if (slot >= firstSlot) seen.set(slot, (seen.get(slot) ?? new Set<number>()).add(search.slots[slot]!));
    }
  }
  return seen;
}

/** All that multiplied the states, the worst first. */
export function findMultipliers(search: Search): Multiplier[] {
  const { adventure, reductions, mostCombinations } = search;
  const { variables, items, characters, locations, onceFlags, callTargets } = adventure;
  const seen = sampleValues(search);
  const found: Multiplier[] = [];
  const add = (
    kind: Multiplier["kind"],
    id: string,
    slot: number,
    describeRange?: (range: [number, number]) => object,
  ) => {
    const values = [...(seen.get(slot) ?? [])];
    if (values.length > 1)
      found.push({ kind, id, values: values.length, ...describeRange?.([Math.min(...values), Math.max(...values)]) });
  };

  for (const { id, slot, type, min, max, start } of variables) {
    // Only an end that the number has moved towards can be the cause.
    const [least, most] = reductions.counters.get(slot) ?? [min, max];
    const describe = (range: [number, number]) => {
      const unbounded = (range[0] < start && least === -LIMITS.number) || (range[1] > start && most === LIMITS.number);
      return { range, ...(unbounded && { unbounded }) };
    };
    add("variable", id, slot, type === "number" ? describe : undefined);
  }
  for (const { id, slot } of items) add("item", id, slot);
  for (const { id, slot } of characters) add("character", id, slot);
  for (const { id, slot } of locations) {
    const most = reductions.counters.get(slot)?.[1];
    if (most === 1) add("visited", id, slot);
    else add("visits", id, slot, (range) => ({ range, ...(most === LIMITS.number && { unbounded: true }) }));
  }
  for (const { entry, slot } of callTargets) add("call", locations[entry]!.id, slot);

  const onceCombinations = new Map<string, number>();
  for (const { slot, location } of onceFlags) {
    const id = locations[location]?.id ?? (location === SHARED ? "ways" : "triggers");
    if (seen.get(slot)?.size === 2)
      onceCombinations.set(id, Math.min((onceCombinations.get(id) ?? 1) * 2, search.size));
  }
  for (const [id, values] of onceCombinations) found.push({ kind: "once", id, values });
  if (mostCombinations.count > MANY_COMBINATIONS)
    found.push({ kind: "draws", id: locations[mostCombinations.location]!.id, values: mostCombinations.count });
  return found.sort((a, b) => b.values - a.values);
}
