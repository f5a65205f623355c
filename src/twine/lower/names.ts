import { KEYWORDS } from "../../adventure/expression/parser.js";

const MAX_ID_LENGTH = 40;

type Namer = (key: string) => string;

/** Gives each key a name of its own, the same every time it is asked. */
function nameAllocator(wanted: Namer, separator: string, taken: Set<string>): Namer {
  const given = new Map<string, string>();
  return (key) => {
    const name = given.get(key) ?? uniqueName(wanted(key), separator, (each) => taken.has(each));
    given.set(key, name);
    taken.add(name);
    return name;
  };
}

export function uniqueName(stem: string, separator: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}${separator}${number}`;
  return name;
}

function words(name: string, separator: string): string {
  const found = name.normalize().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return [...found.join(separator)].slice(0, MAX_ID_LENGTH).join("").replace(/[-_]$/, "");
}

function locationId(passage: string): string {
  const id = words(passage.toLowerCase().replace(/['’]/g, ""), "-");
  // JSON objects put keys that are numbers first, which would tear a passage from its parts.
  return /^\d*$/.test(id) ? `passage${id && "-"}${id}` : id;
}

const variableName = (name: string) => words(name, "_").replace(/^(?!\p{L})/u, "v");

export const locationIds = (taken: Set<string>) => nameAllocator(locationId, "-", taken);
export const variableNames = () => nameAllocator(variableName, "_", new Set(KEYWORDS));
