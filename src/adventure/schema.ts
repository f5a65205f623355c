import * as z from "zod/mini";
import { DIRECTIONS } from "./directions.js";
import { LIMITS } from "./limits.js";

// The one definition of the format: the document types, the validation and the published JSON Schema come from here.

export const ID = /^[\p{L}\p{M}\p{N}_-]+$/u;

const required = <T extends z.ZodMiniType>(schema: T, description: string) => schema.check(z.describe(description));
const optional = <T extends z.ZodMiniType>(schema: T, description: string) => required(z.optional(schema), description);
const named = <T extends z.ZodMiniType>(id: string, schema: T) => {
  z.globalRegistry.add(schema, { id });
  return schema;
};

const string = z.string();
const whole = z.int().check(z.gte(-LIMITS.widestNumber), z.lte(LIMITS.widestNumber));
const id = named("id", z.union([string, z.int()]));
const ids = z.array(id);
const was = optional(z.union([id, ids]), "Earlier ids, so that old saves still find it after a rename.");
const condition = (when: string) => optional(string, `${when}, as in "has(key) and gold > 2".`);

const expect = (when: string) =>
  optional(string, `A condition that you expect to hold ${when}. Play ignores it, and "wayfork check" proves it.`);

/** An object that needs one of these keys. Loading checks that itself, with a clearer message. */
const needingOneOf = <T extends z.ZodMiniType>(keys: string[], schema: T) => {
  z.globalRegistry.add(schema, { anyOf: keys.map((key) => ({ required: [key] })) });
  return schema;
};

export type TextDocument = string | ParagraphDocument | TextDocument[];
export interface ParagraphDocument {
  if?: string | undefined;
  expect?: string | undefined;
  text?: TextDocument | undefined;
  else?: TextDocument | undefined;
  first?: Pick<ParagraphDocument, "if" | "expect" | "text">[] | undefined;
  vary?: TextDocument[] | undefined;
  order?: "cycle" | "last" | "random" | undefined;
}

const text: z.ZodMiniType<TextDocument> = named(
  "text",
  z.lazy(() => {
    const branch = {
      if: condition("This text is told if this holds"),
      expect: expect("whenever this text is told"),
      text: optional(text, "Told if the condition holds."),
    };
    const paragraph = z.strictObject({
      ...branch,
      else: optional(text, "Told if the condition does not hold."),
      first: optional(z.array(z.strictObject(branch)), 'Tells the first branch that holds. One with no "if" holds.'),
      vary: optional(z.array(text).check(z.minLength(1)), "Tells a different one of these wordings each time."),
      order: optional(
        z.enum(["cycle", "last", "random"]),
        'How "vary" picks: in a circle (the default), in order and then staying on the last, or at random.',
      ),
    });
    return z.union([string, z.array(text), needingOneOf(["if", "expect", "first", "vary"], paragraph)]);
  }),
);

export type EffectsDocument = string | BranchDocument | EffectsDocument[];
export interface BranchDocument {
  if?: string | undefined;
  do?: EffectsDocument | undefined;
  else?: EffectsDocument | undefined;
  first?: Pick<BranchDocument, "if" | "do">[] | undefined;
}

const effects: z.ZodMiniType<EffectsDocument> = named(
  "effects",
  z.lazy(() => {
    const branch = {
      if: condition("These effects run if this holds"),
      do: optional(effects, "Run if the condition holds."),
    };
    const branches = z.strictObject({
      ...branch,
      else: optional(effects, "Run if the condition does not hold."),
      first: optional(z.array(z.strictObject(branch)), 'Runs the first branch that holds. One with no "if" holds.'),
    });
    return z.union([string, z.array(effects), needingOneOf(["if", "first"], branches)]);
  }),
);

const destination = z.strictObject({
  if: condition("The party goes here if this holds (the last entry has none)"),
  to: required(id, "Where it leads."),
});
const destinations = named("destinations", z.union([id, z.array(destination).check(z.minLength(1))]));

const textAndEffects = (when: string) => ({
  text: optional(text, `Told ${when}: a string or a list of paragraphs. {expression} prints a value.`),
  do: optional(effects, `Run ${when}, after the text: "x += 1", "gain(item)", "join(character)", or a list of them.`),
});
const call = optional(
  id,
  'Sends the party to this location first. It goes on as it would have at the scene\'s "return".',
);
const outcome = (when: string) => ({
  ...textAndEffects(when),
  to: optional(
    destinations,
    `Where the party goes ${when}: a location, or a list of { "if", "to" }. Without it the party stays.`,
  ),
  call,
});

// The largest schemas are lazy, so that the title screen, which loads no adventure, does not wait for them.
const way = named(
  "way",
  z.lazy(() =>
    z.strictObject({
      label: optional(string, "Its words in the list of ways. If left out, the name of its destination."),
      ...outcome("when the way is taken"),
      if: condition("The way is open only while this holds"),
      locked: optional(string, 'Show the way greyed, with this reason, while its "if" fails. Otherwise it is hidden.'),
      once: optional(z.boolean(), "After its first use, by whichever party, the way is gone."),
      ask: optional(string, "Asks the player to type an answer, and stores it in this typed variable."),
      expect: expect("whenever the way is taken"),
      direction: optional(z.enum(DIRECTIONS), "For typing, compass keys and the map."),
      roll: optional(
        z.strictObject({
          dice: required(string, 'How many dice of how many sides, as in "2d6".'),
          bonus: optional(
            z.union([whole, string]),
            'Added to the dice: a number, or an expression such as "skill(climb)".',
          ),
          need: required(whole, "The least total that passes."),
          quiet: optional(z.boolean(), "Shows the player neither the odds nor the dice."),
        }),
        "Dice decide whether the way succeeds.",
      ),
      fail: optional(
        z.strictObject(outcome("when the roll fails")),
        "Used in place of text, do and to when the roll fails.",
      ),
      split: optional(
        z.strictObject({
          party: required(id, 'The party to form, from "parties". It must be off the map.'),
          members: optional(ids, "The characters who go with it."),
          items: optional(ids, "The items that go with it."),
          to: required(id, "Where the new party goes."),
        }),
        "Part of the party goes its own way.",
      ),
      id: optional(id, "Names the way in saves, so that its label can change. Default: its label."),
    }),
  ),
);

const location = z.lazy(() =>
  z.strictObject({
    name: optional(string, "The heading, and the label on the map. Default: made from the id."),
    ...textAndEffects("on arrival"),
    again: optional(
      text,
      'Told in place of "text" on "look", and when the turn comes back to a party that has stayed here.',
    ),
    position: optional(
      z.tuple([z.number(), z.number()]),
      "Where the map draws it, as [x, y]: east is to the right and south is down. Locations that share one are one place.",
    ),
    was,
    next: optional(destinations, 'Makes this a road: where it leads. A location, or a list of { "if", "to" }.'),
    call,
    return: optional(id, "Ends the called scene that begins at this location: the party goes on as it would have."),
    tags: optional(ids, "Words for in(tag) to ask about."),
    expect: expect("whenever a party arrives"),
    fork: optional(z.array(way).check(z.minLength(1)), "Makes this a fork: the ways to choose from."),
    ending: optional(z.enum(["win", "loss", "neutral"]), "Makes this an ending: the game is over on arrival."),
  }),
);

const value = z.union([z.boolean(), whole, string]);
const variable = z.union([
  value,
  z.strictObject({
    start: required(value, "The first value. It fixes the type: number, boolean or string."),
    min: optional(whole, "Assignments never take a number below this."),
    max: optional(whole, "Assignments never take a number above this."),
    label: optional(string, "Shows the variable to the player under this name."),
    show: optional(z.enum(["pack"]), '"pack" lists a number with the items, with its count, while it is above 0.'),
    quiet: optional(z.boolean(), "Its changes are not announced."),
    typed: optional(z.boolean(), 'It holds what the player types at a way with "ask".'),
    was,
  }),
]);

const entity = {
  name: optional(string, "What the player reads. Default: made from the id."),
  text: optional(text, "The description, shown on request."),
  was,
};
const item = z.strictObject({ ...entity, at: optional(id, "The location where it lies at the start.") });
const character = z.strictObject({
  ...entity,
  skills: optional(z.record(string, whole), 'Values for skill(name), as in { "climb": 2 }.'),
});

const party = z.strictObject({
  id: required(id, "Names the party in splits, expressions and saves."),
  name: entity.name,
  members: optional(ids, "The characters it starts with."),
  items: optional(ids, "The items it starts with."),
  start: optional(id, "Where it starts. Without this, a party after the first waits for a split to form it."),
  was,
});

const trigger = z.strictObject({
  if: required(string, "After each move, the first trigger whose condition holds fires."),
  ...outcome("when it fires"),
  once: optional(z.boolean(), "It fires at most once in a game."),
  continue: optional(z.boolean(), "Later triggers are still tried after it fires, unless it sent the party somewhere."),
  id: optional(id, "Names the trigger in saves, so that its condition and text can change."),
});

/** The entries of the tables that every file may add to. */
export const ENTRY_SCHEMAS = {
  locations: location,
  vars: variable,
  items: item,
  characters: character,
  define: effects,
};

/** Tables are checked entry by entry while loading, so the schemas of whole files take the schema of a table. */
export function fileSchemas<T extends z.ZodMiniType>(table: (entry: z.ZodMiniType) => T) {
  const shared = {
    $schema: optional(string, "The JSON Schema, for editors."),
    vars: optional(table(variable), "Variables by name: a first value, or an object with start, min, max and label."),
    items: optional(table(item), "Items by id. An item is with one party, lies at one location, or is nowhere."),
    characters: optional(table(character), "Characters by id. A character is with one party or none."),
    define: optional(
      table(effects),
      'Your own functions and effects, as in "hurt()": "hp < 6" or "heal(n)": ["hp += n", "herbs -= 1"].',
    ),
    include: optional(
      z.array(string),
      "Further files, inside this folder, that add locations, vars, items, characters and definitions.",
    ),
  };
  const locations = "Locations by id. Each has exactly one of next, fork, ending and return.";
  return {
    included: z.strictObject({ ...shared, locations: optional(table(location), locations) }),
    main: z.strictObject({
      title: required(string.check(z.minLength(1)), "The adventure's name."),
      start: required(id, "The location where the first party begins."),
      locations: required(table(location), locations),
      format: optional(z.literal(1), "The version of the format."),
      id: optional(id, "What saves know the adventure by. Without it the title is used, so set it before you share."),
      author: optional(string, "Who wrote it."),
      blurb: optional(string, "A sentence or two for the shelf."),
      version: optional(z.union([string, z.number()]), "Your own version number."),
      minutes: optional(z.union([z.number(), string]), "About how long a game takes."),
      language: optional(string, 'The language of the story and of what the player is told, as a tag: "fr", "pt-BR".'),
      words: optional(z.record(string, string), "Your own wording for the game's messages, by key."),
      parties: optional(z.array(party).check(z.minLength(1)), "The parties, in turn order. Default: one."),
      ways: optional(z.array(way), "Shared ways, which every fork offers after its own."),
      expect: optional(
        z.array(string),
        'Conditions that you expect to hold wherever a choice is due. "wayfork check" proves them.',
      ),
      triggers: optional(z.array(trigger), "Rules that hold everywhere."),
      ...shared,
    }),
  };
}

export type IdDocument = z.infer<typeof id>;
export type DestinationsDocument = z.infer<typeof destinations>;
export type WayDocument = z.infer<typeof way>;
export type LocationDocument = z.infer<typeof location>;
export type VariableDocument = z.infer<typeof variable>;
export type PartyDocument = z.infer<typeof party>;
export type Tables = { [K in keyof typeof ENTRY_SCHEMAS]: Record<string, z.infer<(typeof ENTRY_SCHEMAS)[K]>> };
export type AdventureDocument = Omit<z.infer<ReturnType<typeof fileSchemas>["main"]>, keyof Tables> &
  Partial<Tables> &
  Pick<Tables, "locations">;
