import { LIMITS } from "../adventure/limits.js";
import {
  type Adventure,
  type Declared,
  type Entity,
  type NamedSlot,
  type Party,
  SHARED,
  type Variable,
} from "../adventure/model.js";
import { excerpt } from "../adventure/printable.js";
import { belowNone, DICE, ENDING, NONE, ROAD_STEPS, TURN } from "../adventure/slots.js";
import type { GameEvent } from "../engine/events.js";
import type { Value } from "../engine/types.js";
import { type Message, message } from "../messages/message.js";
import type { Fact } from "./document.js";
import { declarationsOf, type Kind, renameKey } from "./record.js";

/** Stands in a slot for a location that is no longer in the adventure. No other value is this low. */
export const GONE = -(2 ** 31);

type Declarations = ReturnType<typeof declarationsOf>;

/** Looks up a save's ids in the current version of the adventure, and notes each one that had to be adjusted. */
export class Resolver {
  /** Keyed by subject, so that a later fact can remove a note. */
  readonly notes = new Map<string, Message>();
  /** By party: the saved ids of the entries that it remembers a call of, but that nothing calls any more. */
  readonly lostCalls = new Map<Party, Set<string>>();
  readonly #adventure: Adventure;
  readonly #declarations = new Map<string, Declared>();
  readonly #newIds = new Map<string, string>();
  readonly #onceFlags = new Map<string, NamedSlot>();
  readonly #varyCounters = new Map<string, NamedSlot>();
  /** By slot: the position, among its names, of the most reliable name that has matched it. */
  readonly #varyRanks = new Map<number, number>();

  /** `renames` are those that the save has already applied; `parties` are the ids of its parties, in order. */
  constructor(adventure: Adventure, renames: readonly string[], parties: readonly string[]) {
    this.#adventure = adventure;
    const seen = new Set(renames);
    for (const [kind, all] of Object.entries<readonly Declared[]>(declarationsOf(adventure))) {
      for (const declared of all) this.#declarations.set(`${kind} ${declared.id}`, declared);
      for (const declared of all) {
        // A new `was` wins even over an existing id: the old name may have been given to something else since.
        const ids = [declared.id, ...declared.was];
        const newRenames = declared.was.filter(
          (old) => !(seen.size > 0 && ids.some((id) => seen.has(renameKey(kind, old, id)))),
        );
        for (const old of newRenames) {
          this.#declarations.set(`${kind} ${old}`, declared);
          this.#newIds.set(old, declared.id);
        }
      }
    }
    // Giving the default party a name of its own needs no "was".
    const first = adventure.parties[0]!;
    const known = parties.map((id) => this.#declarations.get(`party ${id}`));
    if (!known[0] && !known.includes(first)) this.#declarations.set(`party ${parties[0]}`, first);
    indexByName(adventure.onceFlags, this.#onceFlags);
    indexByName(adventure.varyCounters, this.#varyCounters);
  }

  /** The slot that a fact sets and its value, or nothing if it no longer applies. */
  resolve(fact: Fact): [number, number] | undefined {
    const set = (declared: { slot: number } | undefined, value: number): [number, number] | undefined =>
      declared && [declared.slot, value];
    switch (fact[0]) {
      case "turn":
        return [TURN, this.#find("party", fact[1])?.index ?? 0];
      case "ending":
        return [ENDING, this.#locationIndex(fact[1])];
      case "roads":
        return [ROAD_STEPS, fact[1]];
      case "dice":
        return [DICE + fact[1], fact[2]];
      case "place":
        return set(this.#findOrNote("party", fact[1]), this.#locationIndex(fact[2]));
      case "visited":
        return set(this.#find("location", fact[1]), 1);
      case "visits":
        return set(this.#find("location", fact[1]), Math.min(fact[2], LIMITS.number));
      case "lies": {
        const item = this.#findOrNote("item", fact[1]);
        return item && set(item, this.#fitItemLocation(item, fact[2]));
      }
      case "item":
      case "character":
        this.notes.delete(`lies ${fact[1]}`);
        // What a removed party held goes to the first party.
        return set(
          this.#findOrNote(fact[0], fact[1]),
          fact[2] === null ? NONE : (this.#find("party", fact[2])?.index ?? 0),
        );
      case "variable": {
        const variable = this.#findOrNote("variable", fact[1]);
        return variable && set(variable, this.#fitValue(variable, fact[2]));
      }
      case "spent":
        return set(this.#findOnceFlag(this.#locationIndex(fact[1]), fact[2]), 1);
      case "spent-shared":
        return set(this.#findOnceFlag(SHARED, fact[1]), 1);
      case "vary":
        return set(this.#findVaryCounter(this.#locationIndex(fact[1]), fact[2]), fact[3]);
      case "call":
        return this.#resolveCall(fact);
    }
  }

  /** Returns the event with current ids. Its text stays as the player read it. */
  rename(event: GameEvent): GameEvent {
    const id = (kind: Kind, old: string) => this.#declarations.get(`${kind} ${old}`)?.id ?? old;
    const renamed = { ...event };
    if ("party" in renamed) renamed.party = id("party", renamed.party);
    if ("location" in renamed) renamed.location = id("location", renamed.location);
    if (renamed.type === "arrive" && renamed.from) renamed.from = id("location", renamed.from);
    return renamed;
  }

  #find<K extends Kind>(kind: K, id: string): Declarations[K][number] | undefined {
    const found = this.#declarations.get(`${kind} ${id}`);
    if (found && found.id !== id)
      this.notes.set(`${kind} ${id}`, message("edit.renamed", { kind, name: excerpt(id), newName: found.id }));
    return found as Declarations[K][number] | undefined;
  }

  #findOrNote<K extends Kind>(kind: K, id: string): Declarations[K][number] | undefined {
    const found = this.#find(kind, id);
    if (!found) this.notes.set(`${kind} ${id}`, message("edit.gone", { kind, name: excerpt(id) }));
    return found;
  }

  #findOnceFlag(location: number, names: readonly string[]): NamedSlot | undefined {
    // A condition, or a label with values in it, changes when an id in it is renamed.
    const reworded = names.map((name) =>
      name.replace(/[\p{L}\p{M}\p{N}_-]+/gu, (word, at) => (at > 0 && this.#newIds.get(word)) || word),
    );
    const idIn = (all: readonly string[]) => all.find((name) => name.startsWith("id "));
    const id = idIn(names);
    return [...names, ...reworded]
      .map((name) => this.#onceFlags.get(`${location} ${name}`))
      .find((flag) => flag && (id === undefined || (idIn(flag.names) ?? id) === id));
  }

  /** A text that has moved is known by its words, and one that was reworded by its place. The words come first. */
  #findVaryCounter(location: number, names: readonly string[]): NamedSlot | undefined {
    for (const [rank, name] of names.entries()) {
      const counter = this.#varyCounters.get(`${location} ${name}`);
      if (!counter) continue;
      if (rank > (this.#varyRanks.get(counter.slot) ?? rank)) return undefined;
      this.#varyRanks.set(counter.slot, rank);
      return counter;
    }
    return undefined;
  }

  #resolveCall([, partyId, entryId, destinationId, stays]: Fact & { 0: "call" }): [number, number] | undefined {
    const party = this.#find("party", partyId);
    const entry = this.#locationIndex(entryId);
    const target = this.#adventure.callTargets.find((candidate) => candidate.entry === entry);
    if (!party) return undefined;
    if (!target) {
      const lost = this.lostCalls.get(party) ?? new Set();
      if (destinationId === null) lost.delete(entryId);
      else lost.add(entryId);
      this.lostCalls.set(party, lost);
      return undefined;
    }
    const destination = this.#locationIndex(destinationId);
    // A location that has become an ending must be arrived at, or it would not end the game.
    const isPutBack = stays && destination >= 0 && this.#adventure.locations[destination]!.kind !== "ending";
    return [target.slot + party.index, isPutBack ? belowNone(destination) : destination];
  }

  /** An item that lay at a removed location goes back to where it starts, or else to the first party. */
  #fitItemLocation({ id, at }: Entity, locationId: string): number {
    const subject = `lies ${id}`;
    const location = this.#locationIndex(locationId);
    this.notes.delete(subject);
    if (location !== GONE) return belowNone(location);
    const { locations, parties } = this.#adventure;
    const note =
      at === NONE
        ? message("edit.itemGiven", { name: id, party: parties[0]!.name })
        : message("edit.itemMoved", { name: id, place: locations[at]!.name });
    this.notes.set(subject, note);
    return at === NONE ? 0 : belowNone(at);
  }

  #locationIndex(id: string | null): number {
    return id === null ? NONE : (this.#find("location", id)?.index ?? GONE);
  }

  #fitValue({ id, type, start, min, max, holdsLocation }: Variable, saved: Value): number {
    const subject = `value ${id}`;
    this.notes.delete(subject);
    if (typeof saved !== type) {
      this.notes.set(subject, message("edit.newType", { name: id, type }));
      return start;
    }
    if (typeof saved === "string") {
      const location = holdsLocation ? this.#find("location", saved) : undefined;
      return this.#adventure.strings.indexOf(location?.id ?? saved);
    }
    const value = Math.min(max, Math.max(min, Number(saved)));
    if (value !== Number(saved))
      this.notes.set(subject, message("edit.newRange", { name: id, oldValue: String(saved), value: String(value) }));
    return value;
  }
}

function indexByName(slots: readonly NamedSlot[], index: Map<string, NamedSlot>): void {
  for (const slot of slots) for (const name of slot.names) index.set(`${slot.location} ${name}`, slot);
}
