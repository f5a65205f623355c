import { quote } from "../printable.js";
import { ParseError, type Scope } from "../scope.js";
import { currentLocation, LOCATIONS, NONE, TURN } from "../slots.js";
import { didYouMean } from "../suggest.js";
import type { Id } from "./parser.js";
import { boolean, FAULTY, type Term } from "./term.js";

/** What a function or effect takes between its brackets, and how it is compiled. */
export interface Call<T> {
  takes: "item" | "character" | "location" | "party" | "skill" | undefined;
  build(scope: Scope, id: Id): T;
}

const holds = (kind: "item" | "character"): Call<Term> => ({
  takes: kind,
  build(scope, id) {
    const slot = scope.mention(kind, id.text, id.start)?.slot ?? 0;
    return boolean((slots) => (slots[slot] === slots[TURN] ? 1 : 0), [slot]);
  },
});

/** The functions that read the state. `min` and `max` take expressions, and are compiled as arithmetic. */
export const FUNCTIONS: Record<string, Call<Term>> = {
  has: holds("item"),
  with: holds("character"),
  at: {
    takes: "location",
    build(scope, id) {
      const index = scope.mention("location", id.text, id.start)?.index;
      return boolean((slots) => (currentLocation(slots) === index ? 1 : 0));
    },
  },
  acting: {
    takes: "party",
    build(scope, id) {
      const index = scope.mention("party", id.text, id.start)?.index;
      return boolean((slots) => (slots[TURN] === index ? 1 : 0));
    },
  },
  visited: {
    takes: "location",
    build(scope, id) {
      const slot = scope.mention("location", id.text, id.start)?.slot ?? 0;
      return boolean((slots) => slots[slot]!, [slot]);
    },
  },
  skill: { takes: "skill", build: skill },
  size: {
    takes: undefined,
    build(scope) {
      const reads = Array.from(scope.names.character.values(), ({ slot }) => slot);
      const run: Term["run"] = (slots) => {
        let size = 0;
        for (const slot of reads) if (slots[slot] === slots[TURN]) size++;
        return size;
      };
      return { type: "number", run, reads, magnitude: reads.length };
    },
  },
  gathered: {
    takes: undefined,
    build(scope) {
      const end = LOCATIONS + scope.names.party.size;
      return boolean((slots) => {
        const place = currentLocation(slots);
        for (let slot = LOCATIONS; slot < end; slot++) if (slots[slot] !== NONE && slots[slot] !== place) return 0;
        return 1;
      });
    },
  },
};

function skill(scope: Scope, { text: name, start }: Id): Term {
  const characters = [...scope.names.character.values()];
  const skilled = characters
    .flatMap(({ slot, skills }) => (skills.has(name) ? [{ slot, value: skills.get(name) ?? 0 }] : []))
    .sort((a, b) => b.value - a.value);
  if (skilled.length === 0) {
    const message = `No character has the skill ${quote(name)}.`;
    const near = didYouMean(name, new Set(characters.flatMap(({ skills }) => [...skills.keys()])));
    if (near) {
      scope.report(message + near, start);
      return FAULTY;
    }
    if (scope.where)
      scope.warnings.push({ code: "unknown-skill", message: `${message} It is always 0.`, where: scope.where });
  }
  const run: Term["run"] = (slots) => {
    for (const { slot, value } of skilled) if (slots[slot] === slots[TURN]) return value;
    return 0;
  };
  const magnitude = skilled.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  return { type: "number", run, reads: skilled.map(({ slot }) => slot), magnitude };
}

export function buildCall<T>(call: Call<T>, name: Id, id: Id | undefined, scope: Scope): T {
  if (call.takes && !id)
    throw new ParseError(`${name.text}() needs an id, as in ${name.text}(${call.takes}).`, name.start);
  if (id && !call.takes) throw new ParseError(`${name.text}() takes nothing between its brackets.`, id.start);
  return call.build(scope, id ?? name);
}
