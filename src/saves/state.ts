import type { Adventure } from "../adventure/model.js";
import { quote } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import { Game } from "../engine/game.js";
import { followRoute } from "../engine/route.js";
import type { State } from "../engine/types.js";
import { SAVE_VERSION, stateSchema } from "./document.js";
import { reconcileSave } from "./reconcile.js";
import { factsOf, renamesIn } from "./record.js";

// The library's `State`: one moment of a game, in the same facts as a save.

export function stateOf(game: Game, earlier?: State): State {
  const { adventure, seed, slots } = game;
  return {
    version: SAVE_VERSION,
    adventure: adventure.id,
    seed,
    route: [earlier?.route, game.route].filter(Boolean).join(","),
    data: { facts: factsOf(adventure, slots), renames: renamesIn(adventure), text: game.scene().text },
  };
}

export function gameFrom(adventure: Adventure, state: State): Game {
  if (state?.version > SAVE_VERSION) throw new UserError("This state needs a newer wayfork.");
  const parsed = stateSchema.safeParse(state).data;
  if (!parsed) throw new UserError("That is not the state of a journey. Pass what `travel` gave, whole.");
  if (parsed.adventure !== adventure.id) {
    throw new UserError(`This state belongs to the adventure ${quote(parsed.adventure)}, not ${quote(adventure.id)}.`);
  }
  const { facts, renames, text } = parsed.data;
  const events = text.map((paragraph) => ({ type: "text" as const, text: paragraph }));
  const { game, restarted } = reconcileSave(adventure, { seed: parsed.seed, renames, history: [{ events, facts }] });
  if (restarted)
    throw new UserError('A party in this state stands at a location that is gone. If it was renamed, give it "was".');
  return game;
}

/** Rebuilds the history too, by replaying the route, if the route still leads to the same state. */
export async function gameWithHistory(adventure: Adventure, state: State): Promise<Game> {
  const game = gameFrom(adventure, state);
  const replayed = new Game(adventure, game.seed);
  try {
    await followRoute(replayed, state.route);
  } catch (error) {
    if (error instanceof UserError) return game;
    throw error;
  }
  return replayed.slots.every((value, slot) => value === game.slots[slot]) ? replayed : game;
}
