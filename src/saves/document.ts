import * as z from "zod/mini";
import { isRecord } from "../adventure/is-record.js";
import { printable } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import type { GameEvent } from "../engine/events.js";
import { message } from "../messages/message.js";

// The save format. Saves name everything by id, so that they stay valid when the adventure is edited.

/** Format 2 replaced `visited` with `visits`, and added draws, answers and the facts from `lies` on. See `migrate.ts`. */
export const SAVE_VERSION = 2;
/** A `State` from either save format has this version. The kinds of its facts show which it is. */
export const STATE_VERSION = 1;

// A save is untrusted input, so control characters are removed from its strings as they are read.
const string = z.string().check(z.overwrite(printable));
const nullableString = z.nullable(string);
const count = z.int().check(z.gte(0));
const slotCount = z.int32().check(z.gte(0));
const value = z.union([z.int(), z.boolean(), string]);

// The two large schemas are built on first use, since a list of saves needs neither.

/** The value of one part of the state, by id. */
const fact = z.lazy(() =>
  z.union([
    z.tuple([z.enum(["place", "item", "character"]), string, nullableString]),
    z.tuple([z.literal("variable"), string, value]),
    z.tuple([z.enum(["visited", "turn"]), string]),
    z.tuple([z.literal("roads"), slotCount]),
    z.tuple([z.literal("dice"), z.literal([0, 1, 2, 3]), z.int32()]),
    z.tuple([z.literal("ending"), nullableString]),
    z.tuple([z.literal("spent"), nullableString, z.array(string)]),
    // Item, and the location where it lies.
    z.tuple([z.literal("lies"), string, string]),
    z.tuple([z.literal("visits"), string, slotCount]),
    z.tuple([z.literal("spent-shared"), z.array(string)]),
    // Location, the names of the text, and how many times it has been told.
    z.tuple([z.literal("vary"), nullableString, z.array(string), slotCount]),
    // Party, entry, where the return leads, and whether the party is put back there without arriving.
    z.tuple([z.literal("call"), string, string, nullableString, z.boolean()]),
  ]),
);

const event: z.ZodMiniType<GameEvent> = z.lazy(() =>
  z.discriminatedUnion("type", [
    z.object({
      type: z.literal("choice"),
      party: string,
      location: string,
      step: count,
      label: string,
      answer: z.optional(string),
    }),
    z.object({ type: z.literal("roll"), faces: z.array(count), bonus: z.number(), need: z.int(), passed: z.boolean() }),
    z.object({
      type: z.literal("arrive"),
      party: string,
      location: string,
      name: string,
      from: z.optional(string),
      continued: z.optional(z.boolean()),
      via: z.optional(z.enum(["call", "return"])),
      description: z.optional(z.array(string)),
    }),
    z.object({ type: z.literal("text"), text: string }),
    z.object({ type: z.literal("variable"), id: string, name: string, from: value, to: value }),
    z.object({ type: z.enum(["gain", "lose", "drop", "join", "leave"]), party: string, id: string, name: string }),
    z.object({ type: z.enum(["split", "regroup"]), party: string, name: string }),
  ]),
);

/** The start or one move. The facts of the start are the whole state; those of a move are what it changed. */
export const entrySchema = z.object({
  step: z.optional(string),
  draws: z.optional(z.array(z.int())),
  events: z.array(event),
  facts: z.array(fact),
});

/** A line of the journal. It replaces entry `n` and all after it. */
export const journalLineSchema = z.extend(entrySchema, { n: count });

const summary = z.object({
  version: z.literal([1, SAVE_VERSION]),
  adventure: z.object({
    id: string,
    title: string,
    /** Absent for a built-in adventure, which is found by id. It is not cleaned, as that could change the path. */
    path: z.optional(z.string()),
    fingerprint: string,
    /** The `was` renames that the adventure already had when this was saved. They are not applied again. */
    renames: z.array(string),
  }),
  seed: z.int(),
  updated: z.iso.datetime(),
  moves: count,
  /** The name of the location where the acting party stands. */
  place: string,
  ending: z.optional(z.enum(["win", "loss", "neutral"])),
});

/** The conf store of a save. Its size does not grow with the game. `bytes` is the valid length of the journal. */
export const headSchema = z.extend(summary, {
  revision: string,
  journal: z.string().check(z.regex(/^[0-9a-f]{8,32}$/)),
  bytes: count,
});

/** The head of a save in a browser. `entries` counts those of its journal. `backupOf` names the save that it was. */
export const browserHeadSchema = z.extend(summary, {
  revision: string,
  journal: string,
  entries: count,
  backupOf: z.optional(string),
});

/** A whole save in one file. */
export const exportSchema = z.extend(summary, { name: string, history: z.array(entrySchema).check(z.minLength(1)) });

/** One moment of a game, as the library returns it. */
export const stateSchema = z.object({
  version: z.literal(STATE_VERSION),
  adventure: string,
  seed: z.int(),
  route: string,
  data: z.object({ facts: z.array(fact), renames: z.array(string), text: z.array(string) }),
});

export type Fact = z.infer<typeof fact>;
export type SavedEntry = z.infer<typeof entrySchema>;
export type SaveSummary = z.infer<typeof summary>;
export type Head = z.infer<typeof headSchema>;
export type BrowserHead = z.infer<typeof browserHeadSchema>;

export interface Save {
  summary: SaveSummary;
  history: SavedEntry[];
}

export function summaryOf(document: SaveSummary): SaveSummary {
  return summary.parse(document);
}

export class NewerSaveError extends UserError {}

/** Returns `undefined` if the text does not match the schema, or if `accept` rejects it. */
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
    throw new NewerSaveError(
      `This save needs a newer wayfork: it is in format ${json.version}, and this one reads ${SAVE_VERSION}. ` +
        "It has not been touched. Update wayfork to open it.",
      { wording: message("error.newerSave", { number: json.version, value: String(SAVE_VERSION) }) },
    );
  }
  return accept(json) ? schema.safeParse(json).data : undefined;
}
