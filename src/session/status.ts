import type { Entity, Location, Party, Variable } from "../adventure/model.js";
import { NONE } from "../adventure/slots.js";
import { type GameEvent, textIn } from "../engine/events.js";
import { type Game, revert } from "../engine/game.js";
import type { Value } from "../engine/types.js";
import { heldBy, variableValue } from "../engine/view.js";

// Describes the current state of a game, for the front ends.

export interface DescribedEntity extends Entity {
  description: string[];
}

export interface PartyStatus {
  party: Party;
  location: Location;
  acting: boolean;
  members: DescribedEntity[];
  items: DescribedEntity[];
}

/** The parties on the map, in turn order. */
export function partiesOf(game: Game): PartyStatus[] {
  const { adventure, slots, party: acting } = game;
  return adventure.parties.flatMap((party) => {
    const location = adventure.locations[slots[party.slot]!];
    if (!location) return [];
    // In a description, with() and has() refer to the party that holds the item or character.
    const held = (things: readonly Entity[]) =>
      heldBy(party.index, things, slots).map((thing) => ({
        ...thing,
        description: game.describe(thing.text, party.index),
      }));
    return [
      { party, location, acting: party === acting, members: held(adventure.characters), items: held(adventure.items) },
    ];
  });
}

export const actingPartyFirst = (game: Game) => partiesOf(game).sort((a, b) => Number(b.acting) - Number(a.acting));

/** The members worth listing beside the story. A party of one that has its member's name would only repeat it. */
export function companyOf({ party, members }: PartyStatus): DescribedEntity[] {
  return members.filter(({ name, skills }) => name !== party.name || skills.size > 0);
}

/** The acting party's name, if there is more than one party on the map. */
export const actingName = (game: Game) => (game.status !== "ending" && isSplit(game) ? game.party.name : undefined);

/** Whether more than one party is on the map. */
export function isSplit({ adventure, slots }: Pick<Game, "adventure" | "slots">): boolean {
  return adventure.parties.filter(({ slot }) => slots[slot] !== NONE).length > 1;
}

/** The events of each history entry from `start` on, and whether that entry left more than one party on the map. */
export function movesSince(game: Game, start: number): { events: GameEvent[]; split: boolean }[] {
  const slots = game.slots.slice();
  const latestFirst = game.history.slice(start).reverse();
  const moves = latestFirst.map((entry) => {
    const split = isSplit({ adventure: game.adventure, slots });
    revert(entry, slots);
    return { events: entry.events, split };
  });
  return moves.reverse();
}

/** The variables that are listed with the items, while they are above 0. All parties share them. */
export function packOf(game: Game): { variable: Variable; value: Value }[] {
  return variablesOf(game, true).filter(({ variable, value }) => variable.inPack && Number(value) > 0);
}

/** The pack as it is listed, such as "Coins ×3". */
export function packNames(game: Game, times = "×"): string[] {
  return packOf(game).map(({ variable, value }) => `${variable.label} ${times}${value}`);
}

/** The variables that are shown as gauges, or for an author all of them, in the order that they are declared. */
export function variablesOf({ adventure, slots }: Game, all = false): { variable: Variable; value: Value }[] {
  const shown = adventure.variables.filter(({ label, inPack }) => all || (label && !inPack));
  shown.sort((a, b) => a.order - b.order);
  return shown.map((variable) => ({ variable, value: variableValue(adventure, variable, slots) }));
}

/** The acting party's location, described as things are now. */
export function look(game: Game): string[] {
  return game.describe(game.location.again);
}

/** Whether the acting party's place needs describing again, because the latest text was about another party. */
export function needsRedescription(game: Game): boolean {
  // A party waits on a road only just after it has been placed there, and has no choice to make.
  if (game.status === "road") return false;
  const events = game.history.at(-1)?.events ?? [];
  const last = events.findLast((event) => event.type === "arrive" || event.type === "choice");
  if (!last || last.party === game.party.id) return false;
  if (last.location !== game.location.id) return true;
  // Both stand in one place, which is only worth describing again if it looks different to this party.
  return last.type === "arrive" && readsDifferently(game);
}

/** Whether the acting party's location would now show a paragraph that the latest move did not. */
export function readsDifferently(game: Game): boolean {
  const shownText = new Set(textIn(game.history.at(-1)?.events ?? []));
  return game.describe(game.location.text).some((paragraph) => !shownText.has(paragraph));
}
