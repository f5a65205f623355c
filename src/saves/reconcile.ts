import type { Adventure } from "../adventure/model.js";
import { ENDING, NONE, type Slots, TURN } from "../adventure/slots.js";
import { seedDice } from "../engine/dice.js";
import type { GameEvent } from "../engine/events.js";
import { Game, type HistoryEntry } from "../engine/game.js";
import { giveTurn, initialState } from "../engine/rules.js";
import { type Message, message } from "../messages/message.js";
import type { SavedEntry } from "./document.js";
import { PendingCalls } from "./pending-calls.js";
import { GONE, Resolver } from "./resolver.js";

export interface Recording {
  seed: number;
  renames: readonly string[];
  history: readonly SavedEntry[];
}

export interface Reconciled {
  game: Game;
  /** What had to be adjusted, as clauses, the most important first. */
  adjustments: Message[];
  /** No point of the recorded game exists any more, so this is a new one. */
  restarted: boolean;
}

/**
 * Rebuilds a recorded game in an adventure that may have been edited since. It always succeeds. Nothing is replayed: the
 * facts are applied to the new adventure's initial state, so the player keeps what happened even if it could not happen now.
 */
export function reconcileSave(adventure: Adventure, { seed, renames, history: saved }: Recording): Reconciled {
  const start = saved[0]?.facts ?? [];
  const resolver = new Resolver(
    adventure,
    renames,
    start.flatMap((fact) => (fact[0] === "place" ? [fact[1]] : [])),
  );
  const calls = new PendingCalls(adventure);
  const slots = initialState(adventure);
  seedDice(slots, seed);
  const recorded = slots.slice();
  const history: HistoryEntry[] = [];
  const savedSlots = new Set<number>();
  // A move that leaves a party at a removed location, or on its way back to one, is merged with the following moves.
  let pending: { entries: SavedEntry[]; touched: Set<number> } = { entries: [], touched: new Set() };

  for (const entry of saved) {
    pending.entries.push(entry);
    for (const fact of entry.facts) {
      const [slot, value] = resolver.resolve(fact) ?? [];
      if (slot === undefined || value === undefined) continue;
      slots[slot] = value;
      pending.touched.add(slot);
      savedSlots.add(slot);
    }
    const places = adventure.parties.map(({ slot }) => slots[slot]);
    if (places.includes(GONE) || places.every((place) => place === NONE)) continue;
    if (!calls.forgetBroken(slots, resolver.lostCalls)) continue;

    const [turn, ending] = [slots[TURN]!, slots[ENDING]!];
    repairTurnAndEnding(adventure, slots);
    const changes: number[] = [];
    for (const slot of pending.touched.add(TURN).add(ENDING)) {
      if (recorded[slot] !== slots[slot]) changes.push(slot, recorded[slot]!, slots[slot]!);
      recorded[slot] = slots[slot]!;
    }
    [slots[TURN], slots[ENDING]] = [turn, ending];
    const events: GameEvent[] = pending.entries.flatMap((part) => part.events.map((event) => resolver.rename(event)));
    const step = history.length > 0 ? pending.entries.find((part) => part.step !== undefined)?.step : undefined;
    const draws = pending.entries.flatMap((part) => part.draws ?? []);
    history.push({ step, events, changes, ...(draws.length > 0 && { draws }) });
    pending = { entries: [], touched: new Set() };
  }

  if (history.length === 0) {
    return {
      game: new Game(adventure, seed),
      adjustments: [message("edit.restarted")],
      restarted: true,
    };
  }
  const game = new Game(adventure, seed, { slots: recorded, history });
  const onEndlessRoad = game.atRoadLimit;
  if (onEndlessRoad) game.rewind(game.lastChoice);
  const movesUndone = pending.entries.length;
  const place = game.location.name;
  const adjustments = [
    ...(onEndlessRoad ? [message("edit.endlessRoad", { place })] : []),
    ...(movesUndone ? [message("edit.wentBack", { count: movesUndone, place })] : []),
    ...resolver.notes.values(),
    ...adventure.variables.flatMap(({ id, slot }) =>
      savedSlots.has(slot) ? [] : message("edit.newVariable", { name: id }),
    ),
  ];
  return { game, adjustments, restarted: false };
}

/** Makes the ending and the turn agree with where the parties stand, since a location may have changed its kind. */
function repairTurnAndEnding(adventure: Adventure, slots: Slots): void {
  const ended = adventure.parties.filter(({ slot }) => adventure.locations[slots[slot]!]?.kind === "ending");
  const party = ended.find(({ index }) => index === slots[TURN]) ?? ended[0];
  slots[ENDING] = party ? slots[party.slot]! : NONE;
  if (party) slots[TURN] = party.index;
  else giveTurn(adventure, slots, slots[TURN]!);
}

/** The few adjustments that the player is told of. There is always at least one clause. */
export function summarizeAdjustments(adjustments: Message[]): Message[] {
  const listed = adjustments.slice(0, 5);
  if (adjustments.length > listed.length)
    listed.push(message("edit.more", { count: adjustments.length - listed.length }));
  return listed.length > 0 ? listed : [message("edit.nothing")];
}
