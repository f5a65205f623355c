import type { Adventure, Declared, OnceFlag, Variable } from "../adventure/model.js";
import { quote } from "../adventure/printable.js";
import { DICE, ENDING, NONE, ROAD_STEPS, TURN } from "../adventure/slots.js";
import type { GameEvent } from "../engine/events.js";
import type { Value } from "../engine/types.js";
import type { Fact } from "./document.js";
import { claim, declaredIn, type Kind } from "./record.js";

/** The place of a party whose location is no longer in the adventure. */
export const GONE = -2;

type Declarations = ReturnType<typeof declaredIn>;

/** Reads a save's ids in terms of the adventure as it is now, and notes whatever does not carry straight over. */
export class Resolver {
  /** Keyed by subject, so that a later fact can withdraw a note. */
  readonly notes = new Map<string, string>();
  readonly #adventure: Adventure;
  readonly #ids = new Map<string, Declared>();
  readonly #renamed = new Map<string, string>();
  readonly #marks = new Map<string, OnceFlag>();

  /** `renames` are the claims that the save has already seen; `parties` are the ids of its parties, in order. */
  constructor(adventure: Adventure, renames: readonly string[], parties: readonly string[]) {
    this.#adventure = adventure;
    const seen = new Set(renames);
    for (const [kind, all] of Object.entries<readonly Declared[]>(declaredIn(adventure))) {
      for (const declared of all) this.#ids.set(`${kind} ${declared.id}`, declared);
      for (const declared of all) {
        // A new claim wins even over a living id: the old name may have been given to something else since.
        const ids = [declared.id, ...declared.was];
        const claims = declared.was.filter(
          (old) => !(seen.size > 0 && ids.some((id) => seen.has(claim(kind, old, id)))),
        );
        for (const old of claims) {
          this.#ids.set(`${kind} ${old}`, declared);
          this.#renamed.set(old, declared.id);
        }
      }
    }
    // Giving the default party a name of its own needs no "was".
    const first = adventure.parties[0]!;
    const known = parties.map((id) => this.#ids.get(`party ${id}`));
    if (!known[0] && !known.includes(first)) this.#ids.set(`party ${parties[0]}`, first);
    for (const mark of adventure.onceFlags)
      for (const name of mark.names) this.#marks.set(`${mark.location} ${name}`, mark);
  }

  /** The slot that a fact sets and its value, or nothing if it no longer applies. */
  resolve(fact: Fact): [number, number] | undefined {
    const set = (declared: { slot: number } | undefined, value: number): [number, number] | undefined =>
      declared && [declared.slot, value];
    switch (fact[0]) {
      case "turn":
        return [TURN, this.#find("party", fact[1])?.index ?? 0];
      case "ending":
        return [ENDING, this.#place(fact[1])];
      case "roads":
        return [ROAD_STEPS, fact[1]];
      case "dice":
        return [DICE + fact[1], fact[2]];
      case "place":
        return set(this.#need("party", fact[1]), this.#place(fact[2]));
      case "visited":
        return set(this.#find("location", fact[1]), 1);
      case "item":
      case "character":
        // What a vanished party held goes to the first party.
        return set(this.#need(fact[0], fact[1]), fact[2] === null ? NONE : (this.#find("party", fact[2])?.index ?? 0));
      case "variable": {
        const variable = this.#need("variable", fact[1]);
        return variable && set(variable, this.#value(variable, fact[2]));
      }
      case "spent":
        return set(this.#mark(this.#place(fact[1]), fact[2]), 1);
    }
  }

  /** The event with today's ids in it. Its words stay as they were read. */
  rename(event: GameEvent): GameEvent {
    const id = (kind: Kind, old: string) => this.#ids.get(`${kind} ${old}`)?.id ?? old;
    const renamed = { ...event };
    if ("party" in renamed) renamed.party = id("party", renamed.party);
    if ("location" in renamed) renamed.location = id("location", renamed.location);
    if (renamed.type === "arrive" && renamed.from) renamed.from = id("location", renamed.from);
    return renamed;
  }

  #find<K extends Kind>(kind: K, id: string): Declarations[K][number] | undefined {
    const found = this.#ids.get(`${kind} ${id}`);
    if (found && found.id !== id) this.notes.set(`${kind} ${id}`, `${kind} ${quote(id)} is now ${quote(found.id)}`);
    return found as Declarations[K][number] | undefined;
  }

  #need<K extends Kind>(kind: K, id: string): Declarations[K][number] | undefined {
    const found = this.#find(kind, id);
    if (!found) this.notes.set(`${kind} ${id}`, `${kind} ${quote(id)} is gone`);
    return found;
  }

  #mark(location: number, names: readonly string[]): OnceFlag | undefined {
    // A condition, or a label with values in it, changes when an id in it is renamed.
    const reworded = names.map((name) =>
      name.replace(/[\p{L}\p{M}\p{N}_-]+/gu, (word, at) => (at > 0 && this.#renamed.get(word)) || word),
    );
    const idIn = (all: readonly string[]) => all.find((name) => name.startsWith("id "));
    const id = idIn(names);
    return [...names, ...reworded]
      .map((name) => this.#marks.get(`${location} ${name}`))
      .find((mark) => mark && (id === undefined || (idIn(mark.names) ?? id) === id));
  }

  #place(id: string | null): number {
    return id === null ? NONE : (this.#find("location", id)?.index ?? GONE);
  }

  #value({ id, type, start, min, max }: Variable, saved: Value): number {
    const subject = `value ${id}`;
    this.notes.delete(subject);
    if (typeof saved !== type) {
      this.notes.set(subject, `variable ${quote(id)} is now a ${type}, and starts afresh`);
      return start;
    }
    if (typeof saved === "string") return this.#adventure.strings.indexOf(saved);
    const value = Math.min(max, Math.max(min, Number(saved)));
    if (value !== Number(saved))
      this.notes.set(subject, `variable ${quote(id)} went from ${saved} to ${value}, to fit its range`);
    return value;
  }
}
