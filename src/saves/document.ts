import * as z from "zod/mini";
import { isRecord } from "../adventure/json.js";
import { printable } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import type { GameEvent } from "../engine/events.js";

// The save format. Saves name everything by id, so that they outlive edits to the adventure.

export const SAVE_VERSION = 1;

// A save may come from a stranger, so its strings are cleaned as they are read.
const string = z.string().check(z.overwrite(printable));
const nullable = z.nullable(string);
const count = z.int().check(z.gte(0));
const value = z.union([z.int(), z.boolean(), string]);

/** One thing that became true. */
const fact = z.union([
  z.tuple([z.enum(["place", "item", "character"]), string, nullable]),
  z.tuple([z.literal("variable"), string, value]),
  z.tuple([z.enum(["visited", "turn"]), string]),
  z.tuple([z.literal("roads"), z.int32().check(z.gte(0))]),
  z.tuple([z.literal("dice"), z.literal([0, 1, 2, 3]), z.int32()]),
  z.tuple([z.literal("ending"), nullable]),
  z.tuple([z.literal("spent"), nullable, z.array(string)]),
]);

const event: z.ZodMiniType<GameEvent> = z.discriminatedUnion("type", [
  z.object({ type: z.literal("choice"), party: string, location: string, step: count, label: string }),
  z.object({ type: z.literal("roll"), faces: z.array(count), bonus: z.number(), need: z.int(), passed: z.boolean() }),
  z.object({
    type: z.literal("arrive"),
    party: string,
    location: string,
    name: string,
    from: z.optional(string),
    continued: z.optional(z.boolean()),
  }),
  z.object({ type: z.literal("text"), text: string }),
  z.object({ type: z.literal("variable"), id: string, name: string, from: value, to: value }),
  z.object({ type: z.enum(["gain", "lose", "join", "leave"]), party: string, id: string, name: string }),
  z.object({ type: z.enum(["split", "regroup"]), party: string, name: string }),
]);

/** The start, whose facts are the whole state, or one move, whose facts are what it changed. */
const entry = z.object({ step: z.optional(string), events: z.array(event), facts: z.array(fact) });

/** A line of the journal. It replaces entry `n` and all after it. */
export const line = z.extend(entry, { n: count });

const summary = z.object({
  version: z.literal(SAVE_VERSION),
  adventure: z.object({
    id: string,
    title: string,
    /** Absent for a built-in adventure, which is found by id. Kept as it is, or it might not name the same file. */
    path: z.optional(z.string()),
    fingerprint: string,
    /** The `was` claims that the adventure already made, and which therefore do not apply to this save's ids. */
    renames: z.array(string),
  }),
  seed: z.int(),
  updated: z.iso.datetime(),
  moves: count,
  /** The name of the location where the acting party stands. */
  place: string,
  ending: z.optional(z.enum(["win", "loss", "neutral"])),
});

/** The conf store of a save. It stays the same size however long the game, and says how much of the journal counts. */
export const head = z.extend(summary, {
  revision: string,
  journal: z.string().check(z.regex(/^[0-9a-f]{8,32}$/)),
  bytes: count,
});

/** A whole save in one file. */
export const exported = z.extend(summary, { name: string, history: z.array(entry).check(z.minLength(1)) });

/** One moment of a game, as the library hands it out. */
export const state = z.object({
  version: z.literal(SAVE_VERSION),
  adventure: string,
  seed: z.int(),
  route: string,
  data: z.object({ facts: z.array(fact), renames: z.array(string), text: z.array(string) }),
});

export type Fact = z.infer<typeof fact>;
export type SavedEntry = z.infer<typeof entry>;
export type SaveSummary = z.infer<typeof summary>;
export type Head = z.infer<typeof head>;

export interface Save {
  summary: SaveSummary;
  history: SavedEntry[];
}

export function summaryIn(document: SaveSummary): SaveSummary {
  return summary.parse(document);
}

export class NewerSave extends UserError {}

/** Gives `undefined` for text that is not such a document. */
export function parseDocument<T>(
  schema: z.ZodMiniType<T>,
  text: string,
  accept = (_json: unknown) => true,
): T | undefined {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (isRecord(json) && typeof json.version === "number" && json.version > SAVE_VERSION) {
    throw new NewerSave(
      `This save needs a newer wayfork: it is in format ${json.version}, and this one reads ${SAVE_VERSION}. ` +
        "It has not been touched. Update wayfork to open it.",
    );
  }
  return accept(json) ? schema.safeParse(json).data : undefined;
}
