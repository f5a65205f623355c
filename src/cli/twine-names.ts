import type { Simulation } from "../analysis/simulate.js";
import type { TwineSource } from "../shelf/twine-file.js";

// Translates between the names in a Twine story and the ids of its conversion.

export const passageOf = ({ sourceMap }: TwineSource, id: string) => sourceMap.locations.get(id)?.passage ?? id;

/** Counts games by passage instead of by location. */
export function byPassage(twine: TwineSource, simulation: Simulation): Simulation {
  const merge = (counts: Simulation["visits"]): Simulation["visits"] => {
    const merged = new Map<string, Simulation["visits"][number]>();
    for (const [location, count] of counts) {
      const id = passageOf(twine, location.id);
      merged.set(id, [{ ...location, id }, count + (merged.get(id)?.[1] ?? 0)]);
    }
    return [...merged.values()];
  };
  const entries = simulation.visits.filter(([{ id }]) => twine.sourceMap.locations.get(id)?.role === "passage");
  return { ...simulation, endings: merge(simulation.endings), visits: merge(entries) };
}
