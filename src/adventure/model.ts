import type { Catalog } from "../messages/message.js";
import type { Direction } from "./directions.js";
import type { Source, SourcePath } from "./locate.js";
import type { Slots } from "./slots.js";
import type { Strings } from "./strings.js";
import type { Effect, Expr, Type } from "./tree.js";

// A checked adventure. Ids are resolved to indices and slots. Each expression and effect has its tree, and a closure that
// was compiled from the tree.

/** Makes the draws of `random`. */
export interface Drawer {
  /** Returns a whole number from `low` to `high`. `node` is the call in the tree. */
  draw(low: number, high: number, node: Expr): number;
}

/** `drawer` is needed only where the format allows a draw. */
export type Evaluate = (slots: Slots, drawer?: Drawer) => number;

export interface Expression {
  source: string;
  tree: Expr;
  run: Evaluate;
  /** The parts that must all hold, if it is joined by `and`. */
  clauses: readonly Expression[] | undefined;
}

export interface Effects {
  tree: readonly Effect[];
  run: (slots: Slots, drawer: Drawer) => void;
}

/** An `expect`. */
export interface Expectation {
  /** Its position in the adventure's `expectations`. */
  index: number;
  condition: Expression;
  where: SourcePath;
}

/** One line or paragraph, with its values filled in on demand. */
export type Template = string | ((slots: Slots) => string);

export type Text = readonly (
  | Template
  /** Tells the first branch that holds. `if` with `else` is a list of two. */
  | { kind: "first"; branches: readonly TextBranch[] }
  | VariedText
  | { kind: "expect"; expectation: Expectation; text: Text }
)[];

export interface TextBranch {
  /** Its position in the adventure's `textBranches`. */
  index: number;
  condition: Expression | undefined;
  text: Text;
  where: SourcePath;
}

export interface VariedText {
  kind: "vary";
  order: "cycle" | "last" | "random";
  wordings: readonly Text[];
  /** Its slot counts the times that it has been told. */
  counter: NamedSlot;
  /** Its JSON path, which makes its random order differ from that of any other. */
  path: string;
}

export interface Destination {
  condition: Expression | undefined;
  to: number;
}

/** Where a road, a way or a trigger sends the party. */
export interface Exit {
  /** The first that holds is taken, and the last always holds. If there is none, the party stays. */
  destinations: readonly Destination[];
  call: CallTarget | undefined;
}

/** A location that some `call` names. */
export interface CallTarget {
  entry: number;
  /**
   * What the first party remembers for it; the other parties follow. The value is `NONE`, a location to go to, or
   * `belowNone` of a location to be put back at.
   */
  slot: number;
}

export interface Outcome extends Exit {
  text: Text;
  effects: Effects | undefined;
}

export interface Roll {
  count: number;
  sides: number;
  bonus: Expression | undefined;
  need: number;
  quiet: boolean;
}

export interface Split {
  party: number;
  /** The slots of the members and items that go. */
  taken: readonly number[];
  to: number;
}

export interface Way extends Outcome {
  /** Its position in the fork, from 1. The shared ways follow the fork's own. */
  step: number;
  /** For a shared way, its position in the adventure's `ways`, from 1. */
  shared: number | undefined;
  label: Template;
  /** The label as the author wrote it, with no values filled in. */
  labelSource: string;
  direction: Direction | undefined;
  condition: Expression | undefined;
  locked: Template | undefined;
  /** The slot of its once flag, or `NONE`. */
  once: number;
  ask: Variable | undefined;
  roll: Roll | undefined;
  fail: Outcome;
  split: Split | undefined;
  expectation: Expectation | undefined;
}

export interface Trigger extends Outcome {
  condition: Expression;
  once: number;
  /** Later triggers are tried after it, unless it has sent the party somewhere. */
  continues: boolean;
}

export type EndingKind = "win" | "loss" | "neutral";

export interface Declared {
  id: string;
  was: readonly string[];
  slot: number;
  source: Source;
}

/** Every kind has the same fields, which keeps the move code fast. `slot` counts the times that a party has left it. */
export interface Location extends Declared, Exit {
  index: number;
  name: string;
  /** False if the author gave it neither a name nor any text. */
  hasHeading: boolean;
  /** A `return` location is a road with `returns` and no destinations. */
  kind: "road" | "fork" | "ending";
  tags: readonly string[];
  text: Text;
  /** For describing it to a party that is already there. */
  again: Text;
  effects: Effects | undefined;
  position: readonly [number, number] | undefined;
  returns: CallTarget | undefined;
  /** A fork's own ways, and then the shared ones. */
  ways: readonly Way[];
  ending: EndingKind | undefined;
  expectation: Expectation | undefined;
}

export interface Variable extends Declared {
  type: Type;
  start: number;
  min: number;
  max: number;
  /** The author gave both ends of its range. */
  bounded: boolean;
  /** The player sees it only if it has one. A variable in the pack always has. */
  label: string | undefined;
  /** Its position in the order that the files declare the variables. */
  order: number;
  inPack: boolean;
  quiet: boolean;
  /** It holds what the player types. */
  typed: boolean;
  /** It is assigned or compared with `here()`, directly or through other variables, so a saved value follows `was`. */
  holdsLocation: boolean;
}

/** An item or a character. Its slot holds the party that it is with, `NONE`, or `belowNone` of where an item lies. */
export interface Entity extends Declared {
  name: string;
  text: Text;
  skills: ReadonlyMap<string, number>;
  /** The location where an item lies at the start, or `NONE`. */
  at: number;
}

/** Its slot holds the location where it stands. */
export interface Party extends Declared {
  index: number;
  name: string;
  start: number;
  /** The slots of the members and items that it starts with. */
  holds: readonly number[];
}

/** The `location` of a shared way's once flag. */
export const SHARED = -3;

/** A slot that has no id of its own: the once flag of a way or trigger, or the count of a `vary`. */
export interface NamedSlot {
  slot: number;
  /** The location that it is in, `SHARED` for a shared way's flag, or else `NONE`. */
  location: number;
  /** What a save may know it by, the most reliable first. */
  names: readonly string[];
}

/** Something that loads, but is probably not what the author meant. Only a "warning" fails `check --strict`. */
export interface Warning {
  severity: "warning" | "note";
  code: "unused" | "unknown-skill" | "unknown-value" | "braces-in-name" | "empty-label";
  message: string;
  where: SourcePath;
}

/** The files that an adventure was read from, as plain data. */
export interface AdventureSources {
  main: Source;
  /** What each `path` in the `include` of the file `from` turned out to be. */
  includes: readonly { from: string; path: string; source: Source }[];
}

export interface Adventure {
  id: string;
  title: string;
  author: string | undefined;
  blurb: string | undefined;
  version: string | undefined;
  minutes: number | string | undefined;
  /** A BCP 47 tag in its standard form. */
  language: string;
  /** The author's own wording of messages. */
  words: Partial<Catalog>;
  sources: AdventureSources;
  locations: readonly Location[];
  /** In the order of their ids and slots. */
  variables: readonly Variable[];
  items: readonly Entity[];
  characters: readonly Entity[];
  parties: readonly Party[];
  triggers: readonly Trigger[];
  sharedWays: readonly Way[];
  /** Every `expect`, wherever it stands. */
  expectations: readonly Expectation[];
  /** The top-level ones, which hold wherever a choice is due. */
  invariants: readonly Expectation[];
  /** Every conditional paragraph, wherever it stands. */
  textBranches: readonly TextBranch[];
  callTargets: readonly CallTarget[];
  onceFlags: readonly NamedSlot[];
  varyCounters: readonly NamedSlot[];
  strings: Strings;
  /** The number of slots in a state. */
  size: number;
  warnings: readonly Warning[];
  /** Compiles a condition that is not part of the adventure. Throws `InvalidAdventure` if it has a mistake. */
  compileQuery(source: string): Expression;
}
