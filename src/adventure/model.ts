import type { Direction } from "./directions.js";
import type { Source, SourcePath } from "./locate.js";
import type { Slots } from "./slots.js";

// A checked adventure: ids are resolved to indices and slots, and expressions are compiled to closures.

export type Type = "number" | "boolean" | "string";

/** Booleans are 0 or 1, and strings are indices into the adventure's `strings`. */
export type Evaluate = (slots: Slots) => number;

/** A range of a number variable, outside which all values are alike. */
export interface Span {
  slot: number;
  least: number;
  most: number;
}

/** What something depends on, for the analysis. */
export interface Reader {
  /** Its slots, besides the turn and the parties' places. */
  reads: readonly number[];
  /** One for each use of a number variable. */
  spans: readonly Span[];
}

export interface Expression extends Reader {
  source: string;
  run: Evaluate;
  /** The parts that must all hold, if it is joined by `and`. */
  clauses: readonly Expression[] | undefined;
}

/** What an effect does to the slots, for the analysis. */
export type Flow =
  | (Reader & {
      kind: "write";
      slot: number;
      /** The old value plays no part. */
      replaces: boolean;
      /** Which way `+=` or `-=` can move it. */
      drift?: "up" | "down" | "either" | undefined;
    })
  | { kind: "regroup" }
  | (Reader & { kind: "branch"; yes: readonly Flow[]; no: readonly Flow[] });

export interface Effects {
  run: (slots: Slots) => void;
  flow: readonly Flow[];
}

/** One line or paragraph, with its values filled in on demand. */
export type Template = string | ((slots: Slots) => string);
export type Text = readonly (Template | { condition: Expression; yes: Text; no: Text })[];

export interface Outcome {
  text: Text;
  effects: Effects | undefined;
  /** A location's index, or `NONE` to stay. */
  to: number;
}

export interface Roll {
  count: number;
  sides: number;
  bonus: Expression | undefined;
  need: number;
}

export interface Split {
  party: number;
  /** The slots of the members and items that go. */
  taken: readonly number[];
  to: number;
}

export interface Way extends Outcome {
  /** Its position in the fork's list in the file, from 1. */
  step: number;
  label: Template;
  /** The label as the author wrote it, with no values filled in. */
  labelSource: string;
  direction: Direction | undefined;
  condition: Expression | undefined;
  locked: Template | undefined;
  /** The slot of its spent mark, or `NONE`. */
  once: number;
  roll: Roll | undefined;
  fail: Outcome;
  split: Split | undefined;
}

export interface Trigger extends Outcome {
  condition: Expression;
  once: number;
}

export interface Destination {
  condition: Expression | undefined;
  to: number;
}

export type EndingKind = "win" | "loss" | "neutral";

export interface Declared {
  id: string;
  was: readonly string[];
  slot: number;
  source: Source;
}

/** Every kind has the same fields, which keeps the move code monomorphic. `slot` is its visited mark. */
export interface Location extends Declared {
  index: number;
  name: string;
  kind: "road" | "fork" | "ending";
  text: Text;
  /** For describing it to a party that is already there. */
  again: Text;
  effects: Effects | undefined;
  position: readonly [number, number] | undefined;
  destinations: readonly Destination[];
  ways: readonly Way[];
  ending: EndingKind | undefined;
}

export interface Variable extends Declared {
  type: Type;
  start: number;
  min: number;
  max: number;
  /** The author gave both ends of its range. */
  bounded: boolean;
  label: string | undefined;
}

/** An item or a character. Its slot holds the party that it is with. */
export interface Entity extends Declared {
  name: string;
  text: Text;
  skills: ReadonlyMap<string, number>;
}

/** Its slot holds the location where it stands. */
export interface Party extends Declared {
  index: number;
  name: string;
  start: number;
  /** The slots of the members and items that it starts with. */
  holds: readonly number[];
}

/** The spent mark of a once-only way or trigger. */
export interface OnceFlag {
  slot: number;
  /** The way's location, or `NONE` for a trigger. */
  location: number;
  /** What a save may know it by, surest first. */
  names: readonly string[];
}

export interface Warning {
  code: "unused" | "unknown-skill";
  message: string;
  where: SourcePath;
}

export interface Adventure {
  id: string;
  title: string;
  author: string | undefined;
  blurb: string | undefined;
  version: string | undefined;
  minutes: number | string | undefined;
  locations: readonly Location[];
  variables: readonly Variable[];
  items: readonly Entity[];
  characters: readonly Entity[];
  parties: readonly Party[];
  triggers: readonly Trigger[];
  onceFlags: readonly OnceFlag[];
  strings: Strings;
  /** The number of slots in a state. */
  size: number;
  /** What loads, but is probably not what the author meant. */
  warnings: readonly Warning[];
}

export interface Strings {
  readonly all: readonly string[];
  /** Adds the string if it is new. */
  indexOf(text: string): number;
}
