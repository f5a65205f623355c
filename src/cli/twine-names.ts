import type { Simulation } from "../analysis/simulate.js";
import type { TwineSource } from "../shelf/twine-file.js";

// Translates between the names in a Twine story and the ids of its conversion.

const OPERATORS = new Map(
  Object.entries({
    is: "==",
    eq: "==",
    isnot: "!=",
    neq: "!=",
    gt: ">",
    gte: ">=",
    lt: "<",
    lte: "<=",
    "===": "==",
    "!==": "!=",
  }),
);
const TOKEN =
  /\b(at|visited|visits)\(\s*(?:"([^"]*)"|'([^']*)'|([^()]*?))\s*\)|"[^"]*"|'[^']*'|\$[\p{L}\p{N}_]+(?:(?:\.|'s )[\p{L}\p{N}_]+)*|\bis not\b|[=!]==|[\p{L}\p{N}_]+/gu;

export const passageOf = ({ sourceMap }: TwineSource, id: string) => sourceMap.locations.get(id)?.passage ?? id;

/** Lets a condition for `find` use the story's `$variables`, its passage names, and operators such as `is`. */
export function conditionFor({ sourceMap }: TwineSource, condition: string): string {
  const ids = new Map([...sourceMap.variables].map(([id, name]) => [name, id]));
  return condition.replace(TOKEN, (token: string, name?: string, ...quoted: (string | undefined)[]) => {
    if (!name)
      return ids.get(token.replaceAll("'s ", ".")) ?? OPERATORS.get(token.replace(" ", "")) ?? token.replace(/^\$/, "");
    const passage = quoted.slice(0, 3).join("");
    const parts = [...sourceMap.locations].filter(([, source]) => source.passage === passage);
    const calls = parts.filter(([, { role }]) => name === "at" || role === "passage").map(([id]) => `${name}('${id}')`);
    return calls.length > 0 ? `(${calls.join(" or ")})` : token;
  });
}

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
