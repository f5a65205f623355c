import type { Definition } from "./definitions.js";
import type { Diagnostics } from "./diagnostics.js";
import type { PartySlots } from "./expression/effect-closures.js";
import type { SourcePath } from "./locate.js";
import type {
  CallTarget,
  Declared,
  Entity,
  Expectation,
  Location,
  NamedSlot,
  Party,
  TextBranch,
  Variable,
  Warning,
} from "./model.js";
import { quote } from "./printable.js";
import type { IdDocument } from "./schema.js";
import { LOCATIONS } from "./slots.js";
import type { StringUse } from "./string-uses.js";
import { Strings } from "./strings.js";
import { didYouMean } from "./suggest.js";

export interface Kinds {
  location: Location;
  variable: Variable;
  item: Entity;
  character: Entity;
  party: Party;
}

export type Names = { [K in keyof Kinds]: Map<string, Kinds[K]> };

/** The key under which each kind is declared. */
export const TABLES = {
  location: "locations",
  variable: "vars",
  item: "items",
  character: "characters",
  party: "parties",
} as const;

/** A thousand unknown ids among 200,000 must not take minutes, so suggestions stop after this many comparisons. */
const MAX_COMPARISONS = 5_000_000;

/** All that has been declared, and all that is collected while the rest is compiled against it. */
export class Scope {
  readonly names: Names = {
    location: new Map(),
    variable: new Map(),
    item: new Map(),
    character: new Map(),
    party: new Map(),
  };
  readonly definitions = new Map<string, Definition>();
  /** The locations that have each tag. */
  readonly tags = new Map<string, Set<number>>();
  readonly used = new Set<Declared>();
  /** Variables whose declaration has a mistake, so that their type is not known. */
  readonly untyped = new Set<Variable>();
  readonly callTargets: CallTarget[] = [];
  readonly onceFlags: NamedSlot[] = [];
  readonly varyCounters: NamedSlot[] = [];
  readonly expectations: Expectation[] = [];
  readonly textBranches: TextBranch[] = [];
  readonly stringUses: StringUse[] = [];
  readonly warnings: Warning[] = [];
  readonly diagnostics: Diagnostics;
  readonly strings = new Strings();
  /** The number of slots given out so far. */
  size = LOCATIONS;
  /** The characters that writing out definitions has added so far. */
  expanded = 0;
  readonly #cache = new Map<string, Map<string, unknown>>();
  readonly #callTargetsByEntry = new Map<number, CallTarget>();
  #comparisons = 0;
  #locationStrings: number[] | undefined;
  #partySlots: PartySlots | undefined;

  constructor(diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Looks up an id that is the whole of a JSON value. */
  find<K extends keyof Kinds>(kind: K, id: IdDocument | undefined, where: SourcePath): Kinds[K] | undefined {
    if (id === undefined) return undefined;
    const found = this.use(kind, String(id));
    if (!found) this.diagnostics.add(where, this.describeUnknown(kind, String(id)));
    return found;
  }

  /** Looks up an id, and records that it is used. */
  use<K extends keyof Kinds>(kind: K, id: string): Kinds[K] | undefined {
    const found = this.names[kind].get(id);
    if (found && kind !== "location") this.used.add(found);
    return found;
  }

  describeUnknown(kind: keyof Kinds, id: string): string {
    const table = this.names[kind];
    this.#comparisons += table.size;
    const suggestion = this.#comparisons < MAX_COMPARISONS ? didYouMean(id, table.keys()) : "";
    const other = (["variable", "item", "character", "location"] as const).find((it) => this.names[it].has(id));
    const advice = other ? ` That is the id of ${other === "item" ? "an" : "a"} ${other}.` : suggestion;
    return `Unknown ${kind} ${quote(id)}.${advice || ` Add it to "${TABLES[kind]}".`}`;
  }

  /** Builds something once for each `role` and `source`. One with a mistake is built again, to report each place. */
  cached<T>(role: string, source: string, build: () => T): T {
    const cache = this.#cache.get(role) ?? new Map<string, unknown>();
    this.#cache.set(role, cache);
    if (cache.has(source)) return cache.get(source) as T;
    const before = this.diagnostics.count;
    const built = build();
    if (this.diagnostics.count === before) cache.set(source, built);
    return built;
  }

  /** Gives the location its slots, the first time that a `call` or a `return` names it. */
  callTarget({ index: entry }: Location): CallTarget {
    const known = this.#callTargetsByEntry.get(entry);
    if (known) return known;
    const target = { entry, slot: this.size };
    this.size += this.names.party.size;
    this.#callTargetsByEntry.set(entry, target);
    this.callTargets.push(target);
    return target;
  }

  /** The id of each location, as a string value. */
  locationStrings(): readonly number[] {
    this.#locationStrings ??= Array.from(this.names.location.keys(), (id) => this.strings.indexOf(id));
    return this.#locationStrings;
  }

  partySlots(): PartySlots {
    const { party, item, character } = this.names;
    this.#partySlots ??= {
      parties: party.size,
      entities: [...item.values(), ...character.values()].map(({ slot }) => slot),
      callTargets: this.callTargets,
    };
    return this.#partySlots;
  }
}
