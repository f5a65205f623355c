import { plural, quote } from "../printable.js";
import type { Kinds } from "../scope.js";
import { didYouMean } from "../suggest.js";
import type { Effect, Expr } from "../tree.js";
import type { Context } from "./context.js";
import type { CallSyntax } from "./parser.js";

// The built-in functions and effects that take an id, or nothing. `min`, `max` and `random` take numbers: see check.ts.

interface Id {
  text: string;
  offset: number;
}

/** `build` gives nothing after it has reported a mistake. */
export interface BuiltIn<T> {
  takes: keyof Kinds | "skill" | "tag" | undefined;
  build(context: Context, id: Id): T | undefined;
}

/** A built-in whose argument is the id of a declared location, item, character or party. */
function taking<K extends keyof Kinds, T>(kind: K, build: (found: Kinds[K]) => T): BuiltIn<T> {
  return {
    takes: kind,
    build(context, { text, offset }) {
      const found = context.lookUp(kind, text, offset);
      return found && build(found);
    },
  };
}

export const FUNCTIONS: Record<string, BuiltIn<Expr>> = {
  has: taking("item", ({ slot }) => ({ kind: "held", type: "boolean", slot })),
  with: taking("character", ({ slot }) => ({ kind: "held", type: "boolean", slot })),
  near: taking("item", ({ slot }) => ({ kind: "near", type: "boolean", slot })),
  at: taking("location", ({ index }) => ({ kind: "at", type: "boolean", locations: new Set([index]) })),
  in: { takes: "tag", build: inTag },
  here: { takes: undefined, build: ({ scope }) => ({ kind: "here", type: "string", ids: scope.locationStrings() }) },
  acting: taking("party", ({ index }) => ({ kind: "acting", type: "boolean", party: index })),
  visited: taking("location", ({ slot }) => ({ kind: "visited", type: "boolean", slot })),
  visits: taking("location", ({ slot }) => ({ kind: "visits", type: "number", slot })),
  skill: { takes: "skill", build: skill },
  size: {
    takes: undefined,
    build: ({ scope }) => ({ kind: "size", type: "number", characters: [...scope.names.character.values()] }),
  },
  gathered: {
    takes: undefined,
    build: ({ scope }) => ({ kind: "gathered", type: "boolean", parties: scope.names.party.size }),
  },
};

export const NUMBER_FUNCTIONS = ["min", "max", "random"];

export const EFFECTS: Record<string, BuiltIn<Effect>> = {
  gain: taking("item", ({ slot }) => ({ kind: "gain", slot })),
  lose: taking("item", ({ slot }) => ({ kind: "lose", slot })),
  drop: taking("item", ({ slot }) => ({ kind: "drop", slot })),
  join: taking("character", ({ slot }) => ({ kind: "gain", slot })),
  leave: taking("character", ({ slot }) => ({ kind: "lose", slot })),
  regroup: { takes: undefined, build: () => ({ kind: "regroup" }) },
};

function inTag(context: Context, { text: tag, offset }: Id): Expr | undefined {
  const { tags, names } = context.scope;
  const locations = tags.get(tag);
  if (locations) return { kind: "at", type: "boolean", locations };
  const advice = names.location.has(tag)
    ? ` For that location, write at(${tag}).`
    : didYouMean(tag, tags.keys()) || ' Add it to the "tags" of one.';
  context.report(`No location has the tag ${quote(tag)}.${advice}`, offset);
  return undefined;
}

function skill(context: Context, { text: name, offset }: Id): Expr | undefined {
  const all = [...context.scope.names.character.values()];
  const characters = all
    .flatMap(({ slot, skills }) => (skills.has(name) ? [{ slot, value: skills.get(name) ?? 0 }] : []))
    .sort((a, b) => b.value - a.value);
  if (characters.length === 0) {
    const message = `No character has the skill ${quote(name)}.`;
    const suggestion = didYouMean(name, new Set(all.flatMap(({ skills }) => [...skills.keys()])));
    if (suggestion) {
      context.report(message + suggestion, offset);
      return undefined;
    }
    const { scope, where } = context;
    scope.warnings.push({ severity: "warning", code: "unknown-skill", message: `${message} It is always 0.`, where });
  }
  return { kind: "skill", type: "number", name, characters };
}

export function checkBuiltIn<T>({ takes, build }: BuiltIn<T>, call: CallSyntax, context: Context): T | undefined {
  const { name, start, arguments: given } = call;
  const [first, second] = given;
  const refuse = (message: string, offset: number) => void context.report(message, offset);
  if (!takes) {
    return first
      ? refuse(`${name}() takes nothing between its brackets.`, first.start)
      : build(context, { text: name, offset: start });
  }
  if (second) {
    const advice = takes === "item" ? ' To count things, use a variable with "show": "pack".' : "";
    const problem = `${name}() takes one argument, as in ${name}(${takes}), not ${plural(given.length, "argument")}.`;
    return refuse(problem + advice, second.start);
  }
  const needsId = `${name}() needs an id, as in ${name}(${takes}).`;
  if (!first) return refuse(needsId, start);
  const resolved = context.resolve(first);
  if (!resolved) return undefined;
  const { id } = resolved.argument;
  return id === undefined ? refuse(needsId, first.start) : build(context, { text: id, offset: first.start });
}
