// What programs see of a game. This file imports nothing, so that the published declarations stand alone.

export type Value = number | boolean | string;

/** Where one party stands. Everything is named by id. */
export interface Scene {
  party: string;
  location: string;
  /** The paragraphs told since the last choice, values filled in and markup left in. */
  text: string[];
  vars: Record<string, Value>;
  members: string[];
  items: string[];
  /** The items that lie at the location. */
  near: string[];
}

export interface Way {
  /** Its position in the fork's list in the file, from 1, as a route writes it. */
  step: number;
  label: string;
  open: boolean;
  /** Why it is not open. */
  locked?: string;
  direction?: string;
  /** It passes when `dice` + `bonus` reach `need`. `chance` runs from 0 to 1. A quiet roll is left out. */
  roll?: { dice: string; bonus: number; need: number; chance: number };
  /** The way asks the player to type an answer, for the variable with this name. */
  ask?: string;
  /** A chooser adds this to a way that asks: `{ ...way, answer }`. Without it the variable stays as it is. */
  answer?: string | undefined;
}

export interface Fork extends Scene {
  /** The open and the locked ways. At least one is open. */
  ways: Way[];
}

export interface Chooser {
  /** Returns one of `fork.ways`, or `undefined` to stop the journey at this fork. */
  choose(fork: Fork): Way | undefined | Promise<Way | undefined>;
}

export interface Ending {
  id: string;
  name: string;
  kind: "win" | "loss" | "neutral";
}

/** One moment of a game. It is plain JSON, to be stored and handed back whole. */
export interface State {
  version: 1;
  /** The adventure's id. */
  adventure: string;
  seed: number;
  /** The steps taken so far, with their rolls and draws fixed. */
  route: string;
  data: unknown;
}

export interface Hint {
  /** Whether a win is still possible. `unknown` if the budget ran out first. */
  win: "possible" | "impossible" | "unknown";
  /** At a fork from which a win is possible: a way that leads to one, with the answer to give if that matters. */
  way?: { step: number; label: string; answer?: string };
  /** With a possible win: true if no choices were found that win whatever the dice do. */
  luck?: boolean;
  /** With luck: the probability of a win, from 0 to 1, if the hints are followed. Absent if it could not be worked out. */
  chance?: number;
  /** In an adventure that has no win, the hint is about reaching an ending, or one that has not been found yet. */
  goal?: "ending" | "new-ending";
  /** With an impossible win: how many choices to undo to make it possible. Absent if that was not found. */
  choicesBack?: number;
}
