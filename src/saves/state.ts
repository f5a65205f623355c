import type { Adventure } from "../adventure/model.js";
import { quote } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import { Game } from "../engine/game.js";
import { followRoute } from "../engine/route.js";
import type { State } from "../engine/types.js";
import { STATE_VERSION, stateSchema } from "./document.js";
import { reconcileSave } from "./reconcile.js";
import { factsOf, renamesIn } from "./record.js";

// The library's `State`: one moment of a game, in the same facts as a save.

export function stateOf(game: Game, earlier?: State): State {
  const { adventure, seed, slots } = game;
  return {
    version: STATE_VERSION,
    adventure: adventure.id,
    seed,
    route: joinRoutes(earlier?.route, game.route),
    data: { facts: factsOf(adventure, slots), renames: renamesIn(adventure), text: game.scene().text },
  };
}

export async function gameFrom(adventure: Adventure, state: State): Promise<Game> {
  if (state?.version > STATE_VERSION) throw new UserError("This state needs a newer wayfork.");
  const parsed = stateSchema.safeParse(state).data;
  if (!parsed) throw new UserError("That is not the state of a journey. Pass what `travel` gave, whole.");
  if (parsed.adventure !== adventure.id) {
    throw new UserError(`This state belongs to the adventure ${quote(parsed.adventure)}, not ${quote(adventure.id)}.`);
  }
  const { facts, renames, text } = parsed.data;
  const events = text.map((paragraph) => ({ type: "text" as const, text: paragraph }));
  const { game, restarted } = reconcileSave(adventure, { seed: parsed.seed, renames, history: [{ events, facts }] });
  if (restarted)
    throw new UserError(
      'A party in this state stands at a location that is gone, or must return to one. If it was renamed, give it "was".',
    );
  return facts.some(([kind]) => kind === "visited") ? recoverVisitCounts(game, parsed.route) : game;
}

/** Rebuilds the history too, by replaying the route, if the route still leads to the same state. */
export async function gameWithHistory(adventure: Adventure, state: State): Promise<Game> {
  const game = await gameFrom(adventure, state);
  const replayed = await replay(game, state.route);
  return replayed?.slots.every((value, slot) => value === game.slots[slot]) ? replayed : game;
}

/**
 * A state from version 0.1 only marks a location as visited, which counts as once. If its route still leads through the
 * same locations to the same places, replaying it gives the true counts.
 */
async function recoverVisitCounts(game: Game, route: string): Promise<Game> {
  const { adventure, seed, history } = game;
  const slots = game.slots.slice();
  const replayed = (await replay(game, route))?.slots;
  const isSameJourney =
    replayed &&
    adventure.parties.every(({ slot }) => replayed[slot] === slots[slot]) &&
    adventure.locations.every(({ slot }) => slots[slot] === 0 || replayed[slot]! > 0);
  if (!isSameJourney) return game;
  for (const { slot } of adventure.locations) if (slots[slot] !== 0) slots[slot] = replayed[slot]!;
  return new Game(adventure, seed, { slots, history });
}

/** Plays a route in a new game with the same adventure and seed. Returns `undefined` if it cannot be played. */
async function replay({ adventure, seed }: Game, route: string): Promise<Game | undefined> {
  const game = new Game(adventure, seed);
  try {
    await followRoute(game, route);
    return game;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** Draws made before the first choice of `later` belong to the last step of `earlier`. */
function joinRoutes(earlier: string | undefined, later: string): string {
  if (!earlier || !later) return earlier || later;
  return later.startsWith("0:") ? earlier + later.slice(1) : `${earlier},${later}`;
}
