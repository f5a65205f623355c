import type { Diagnostics } from "./diagnostics.js";
import type { SourcePath } from "./locate.js";
import type { Declared, Entity, Location, OnceFlag, Party, Strings, Variable, Warning } from "./model.js";
import { quote } from "./printable.js";
import type { IdDocument } from "./schema.js";
import { didYouMean } from "./suggest.js";

export interface Kinds {
  location: Location;
  variable: Variable;
  item: Entity;
  character: Entity;
  party: Party;
}

export type Names = { [K in keyof Kinds]: Map<string, Kinds[K]> };

/** A mistake inside a string, `within` characters from its start. */
export class ParseError extends Error {
  readonly within: number;

  constructor(message: string, within: number) {
    super(message);
    this.within = within;
  }
}

/** All that has been declared, and all that is collected while the rest is compiled against it. */
export class Scope {
  readonly names: Names = {
    location: new Map(),
    variable: new Map(),
    item: new Map(),
    character: new Map(),
    party: new Map(),
  };
  readonly used = new Set<Declared>();
  /** Variables whose own declaration is at fault, so that their type is not known. */
  readonly untyped = new Set<Variable>();
  readonly marks: OnceFlag[] = [];
  readonly warnings: Warning[] = [];
  readonly strings = createStrings();
  readonly diagnostics: Diagnostics;
  /** The number of slots given out so far. */
  size: number;
  /** Where the string being compiled stands. */
  where: SourcePath | undefined;
  readonly #compiled = new Map<string, Map<string, unknown>>();
  #comparisons = 0;
  /** A likely cause of any mistake in the string being compiled. */
  #suspicion = "";

  constructor(diagnostics: Diagnostics, size: number) {
    this.diagnostics = diagnostics;
    this.size = size;
  }

  /** Looks up an id that is the whole of a JSON value. */
  find<K extends keyof Kinds>(kind: K, id: IdDocument | undefined, where: SourcePath): Kinds[K] | undefined {
    if (id === undefined) return undefined;
    const found = this.#use(kind, String(id));
    if (!found) this.diagnostics.add(where, this.#unknown(kind, String(id)));
    return found;
  }

  /** Looks up an id inside the string being compiled. An unknown one does not hide those after it. */
  mention<K extends keyof Kinds>(kind: K, id: string, within: number): Kinds[K] | undefined {
    const found = this.#use(kind, id);
    if (!found) this.report(this.#unknown(kind, id), within);
    const first = found && "type" in found && found.type === "string" ? this.strings.all[found.start] : undefined;
    if (first && /^(-?\d+|true|false)$/i.test(first)) {
      this.#suspicion = ` ${quote(id)} starts as the string ${quote(first)}: in "vars", write ${first.toLowerCase()} without quotes.`;
    }
    return found;
  }

  report(message: string, within: number): void {
    if (this.where) this.diagnostics.add({ ...this.where, within }, message + this.#suspicion);
  }

  /** Compiles a string once for each `role` that it plays, and reports a `Slip` at its place. */
  compile<T>(role: string, source: string, where: SourcePath, build: () => T): T | undefined {
    const cache = this.#compiled.get(role) ?? new Map<string, unknown>();
    this.#compiled.set(role, cache);
    if (cache.has(source)) return cache.get(source) as T;
    const before = this.diagnostics.count;
    this.where = where;
    this.#suspicion = "";
    try {
      const built = build();
      if (this.diagnostics.count === before) cache.set(source, built);
      return built;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.report(error.message, error.within);
      return undefined;
    }
  }

  #use<K extends keyof Kinds>(kind: K, id: string): Kinds[K] | undefined {
    const found = this.names[kind].get(id);
    if (found && kind !== "location") this.used.add(found);
    return found;
  }

  #unknown(kind: keyof Kinds, id: string): string {
    const table = this.names[kind];
    // A thousand unknown ids among 200,000 must not take minutes to suggest for.
    this.#comparisons += table.size;
    const near = this.#comparisons < 5_000_000 ? didYouMean(id, table.keys()) : "";
    const other = (["variable", "item", "character", "location"] as const).find((it) => this.names[it].has(id));
    const advice = other ? ` That is the id of ${other === "item" ? "an" : "a"} ${other}.` : near;
    return `Unknown ${kind} ${quote(id)}.${advice || ` Add it to "${TABLES[kind]}".`}`;
  }
}

export const TABLES = {
  location: "locations",
  variable: "vars",
  item: "items",
  character: "characters",
  party: "parties",
} as const;

function createStrings(): Strings {
  const all: string[] = [];
  const indices = new Map<string, number>();
  return {
    all,
    indexOf(text) {
      const index = indices.get(text) ?? all.push(text) - 1;
      indices.set(text, index);
      return index;
    },
  };
}
