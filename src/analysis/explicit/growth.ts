import { LOCATIONS } from "../../adventure/slots.js";
import type { Multiplier } from "../question.js";
import type { Search } from "./search.js";

const SAMPLE = 20_000;
const SHOWN = 12;

/** What multiplied the states most, the worst first. */
export function findMultipliers(search: Search): Multiplier[] {
  const { parties, variables, items, characters, locations, onceFlags } = search.adventure;
  const seen = new Map<number, Set<number>>();
  // The golden ratio spreads the sample evenly whatever the period of a counter.
  for (let pick = 0, work = 0; pick < SAMPLE && work < 20_000_000; pick++) {
    const state = search.size <= SAMPLE ? pick : Math.floor(((pick * 0.6180339887) % 1) * search.size);
    if (state >= search.size || search.locationOf(state).kind === "ending") continue;
    const { fields } = search.load(state);
    work += fields.length;
    for (let field = 0; field < fields.length; field += 4) {
      const slot = fields[field]!;
      if (slot >= LOCATIONS + parties.length)
        seen.set(slot, (seen.get(slot) ?? new Set<number>()).add(search.slots[slot]!));
    }
  }

  const found: Multiplier[] = [];
  const kinds = { variable: variables, item: items, character: characters, visited: locations };
  for (const kind of ["variable", "item", "character", "visited"] as const) {
    for (const declared of kinds[kind]) {
      const { id, slot } = declared;
      const values = [...(seen.get(slot) ?? [])];
      const numeric = "type" in declared && declared.type === "number";
      if (values.length > 1)
        found.push({
          kind,
          id,
          values: values.length,
          ...(numeric && { range: [Math.min(...values), Math.max(...values)] }),
        });
    }
  }
  const spent = new Map<string, number>();
  for (const { slot, location } of onceFlags) {
    const id = locations[location]?.id ?? "triggers";
    if (seen.get(slot)?.size === 2) spent.set(id, Math.min((spent.get(id) ?? 1) * 2, search.size));
  }
  for (const [id, values] of spent) found.push({ kind: "once", id, values });
  return found.sort((a, b) => b.values - a.values).slice(0, SHOWN);
}
