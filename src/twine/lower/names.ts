import { KEYWORDS } from "../../adventure/expression/parser.js";
import type { Program } from "../ast/program.js";

const MAX_ID_LENGTH = 40;

export function uniqueName(stem: string, separator: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}${separator}${number}`;
  return name;
}

/** Gives each key a name of its own, the same every time it is asked. */
function nameAllocator(separator: string, taken: Set<string>, mend: (name: string) => string) {
  const given = new Map<string, string>();
  return (key: string, source = key) => {
    const words = source.normalize().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
    const stem = [...words.join(separator)].slice(0, MAX_ID_LENGTH).join("").replace(/[-_]$/, "");
    const name = given.get(key) ?? uniqueName(mend(stem), separator, (each) => taken.has(each));
    given.set(key, name);
    taken.add(name);
    return name;
  };
}

/** How the story's names are spelled in the adventure. */
export class NameTable {
  /** The location ids that are taken. */
  readonly ids = new Set<string>();
  /** The variables and the definitions that have been written so far. */
  readonly used = new Set<string>();
  readonly definitions: Record<string, string> = {};
  readonly spell = nameAllocator("_", new Set(KEYWORDS), (name) => name.replace(/^(?!\p{L})/u, "v"));
  // JSON objects put keys that are numbers first, which would tear a passage from its parts.
  readonly #idFor = nameAllocator("-", this.ids, (id) => (/^\d*$/.test(id) ? `passage${id && "-"}${id}` : id));
  readonly location: (passage: string) => string;

  constructor(program: Program) {
    const source = (passage: string) =>
      (program.has(passage) ? "" : "missing ") + passage.toLowerCase().replace(/['’]/g, "");
    this.location = (passage) => this.#idFor(passage, source(passage));
  }

  variable(name: string): string {
    this.used.add(name);
    return this.spell(name);
  }
}
