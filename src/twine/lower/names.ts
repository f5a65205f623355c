import { KEYWORDS } from "../../adventure/expression/parser.js";

const MAX_ID_LENGTH = 40;

/** Gives each key a name of its own, the same every time it is asked. */
function nameAllocator(
  wanted: (key: string) => string,
  separator: string,
  taken: Set<string>,
): (key: string) => string {
  const given = new Map<string, string>();
  return (key) => {
    let name = given.get(key);
    if (name === undefined) {
      name = uniqueName(wanted(key), separator, (each) => taken.has(each));
      given.set(key, name);
      taken.add(name);
    }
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

export function locationIds(taken: Set<string>): (passage: string) => string {
  return nameAllocator(
    (passage) => {
      const id = words(passage.toLowerCase().replace(/['’]/g, ""), "-");
      // JSON objects put keys that are numbers first, which would tear a passage from its parts.
      return /^\d*$/.test(id) ? `passage${id && "-"}${id}` : id;
    },
    "-",
    taken,
  );
}

export function variableNames(): (name: string) => string {
  return nameAllocator((name) => words(name, "_").replace(/^(?!\p{L})/u, "v"), "_", new Set(KEYWORDS));
}
