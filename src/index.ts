import type * as Model from "./adventure/model.js";
import { quote } from "./adventure/printable.js";
import { UserError } from "./adventure/user-error.js";
import { hintFor } from "./analysis/hint.js";
import { randomSeed } from "./engine/dice.js";
import { Game } from "./engine/game.js";
import { travel as travelGame } from "./engine/travel.js";
import type { Chooser, Ending, Hint, Scene, State } from "./engine/types.js";
import { endingOf } from "./engine/view.js";
import { gameFrom, gameWithHistory, stateOf } from "./saves/state.js";
import { findAdventureOrStory } from "./shelf/find.js";
import { runInWorker } from "./threads/run-in-worker.js";

// The public library. Its exports must stay compatible, and their types may name only ./engine/types.

export { askEach } from "./engine/ask-each.js";
export type { Chooser, Ending, Fork, Hint, Scene, State, Way } from "./engine/types.js";

/** A loaded and checked adventure. */
export interface Adventure {
  readonly id: string;
  readonly title: string;
}

export interface TravelOptions {
  /** Chooses for every party that has no chooser of its own. */
  chooser?: Chooser | undefined;
  /** By party id. */
  choosers?: Record<string, Chooser> | undefined;
  /** Fixes the dice of a new game. */
  seed?: number | undefined;
  /** Carries on from an earlier journey. */
  state?: State | undefined;
}

export interface Journey {
  /** Why it stopped. */
  stop: "ending" | "stuck" | "declined";
  ending: Ending | undefined;
  /** Where the acting party then stands. */
  scene: Scene;
  state: State;
}

const loaded = new WeakMap<Adventure, Model.Adventure>();

function modelOf(adventure: Adventure): Model.Adventure {
  const model = loaded.get(adventure);
  if (!model) throw new UserError("That is not an adventure. Pass what `await loadAdventure(…)` gave.");
  return model;
}

/** Loads a file, a folder, a Twine story, or an id on the shelf. Rejects with every mistake in the message, and in `diagnostics`. */
export async function loadAdventure(name: string): Promise<Adventure> {
  const model = (await findAdventureOrStory(name)).adventure;
  const adventure = Object.freeze({ id: model.id, title: model.title });
  loaded.set(adventure, model);
  return adventure;
}

/** Plays until an ending, until the game is stuck, or until a chooser declines. */
export async function travel(adventure: Adventure, options: TravelOptions): Promise<Journey> {
  const model = modelOf(adventure);
  const { chooser, choosers = {}, seed = randomSeed(), state } = options;
  if (!Number.isSafeInteger(seed)) throw new UserError(`The seed must be a whole number, not ${seed}.`);
  const stranger = Object.keys(choosers).find((party) => !model.parties.some(({ id }) => id === party));
  if (stranger !== undefined) throw new UserError(`There is no party ${quote(stranger)} to give a chooser to.`);
  const game = state ? await gameFrom(model, state) : new Game(model, seed);
  const stop = await travelGame(game, {
    chooserFor(party) {
      const own = Object.hasOwn(choosers, party) ? choosers[party] : chooser;
      if (!own)
        throw new UserError(`The party ${quote(party)} has no chooser. Pass \`chooser\`, or add it to \`choosers\`.`);
      return { choose: (fork) => own.choose(fork) };
    },
  });
  return { stop, ending: endingOf(model, game.slots), scene: game.scene(), state: stateOf(game, state) };
}

/** Whether a win is still possible from a journey's state, and how. `timeout` is in seconds. */
export async function hint(
  adventure: Adventure,
  state: State,
  budget: { timeout?: number; maxStates?: number } = {},
): Promise<Hint> {
  return hintFor(await gameWithHistory(modelOf(adventure), state), { ...budget, runner: runInWorker });
}
