import { cleanAnswer } from "../adventure/answers.js";
import { LIMITS } from "../adventure/limits.js";
import type { Adventure, CallTarget, Drawer, Exit, Location, Outcome, Text, Way } from "../adventure/model.js";
import {
  belowNone,
  currentLocation,
  ENDING,
  LOCATIONS,
  NONE,
  ROAD_STEPS,
  type Slots,
  TURN,
} from "../adventure/slots.js";

// The one rule book. Play, simulate, hint and check all move through these functions, which change `slots` in place.

/** Makes the draws of a move, and is told what the move does. The rules never put any text together themselves. */
export interface MoveHooks extends Drawer {
  /** The acting party has arrived, from the location with index `from` or from `NONE`. Its `text` and `do` follow. */
  arrived(location: Location, from: number, via?: "call" | "return"): void;
  /** A return has put the acting party back where it called from, with no arrival. */
  putBack(location: Location, from: number): void;
  tell(text: Text): void;
  /** Variables, holders or parties may have changed. */
  changed(): void;
}

/** Places the starting parties, with nobody having arrived yet. The dice are not seeded. */
export function initialState(adventure: Adventure): Slots {
  const { variables, items, characters, parties, callTargets } = adventure;
  const slots = new Int32Array(adventure.size);
  slots[ENDING] = NONE;
  for (const { slot, start } of variables) slots[slot] = start;
  for (const { slot, at } of [...items, ...characters]) slots[slot] = at === NONE ? NONE : belowNone(at);
  for (const { slot } of callTargets) slots.fill(NONE, slot, slot + parties.length);
  for (const { slot, index, start, holds } of parties) {
    slots[slot] = start;
    for (const held of holds) slots[held] = index;
  }
  return slots;
}

/** Lets the parties that `initialState` placed arrive. */
export function startGame(adventure: Adventure, slots: Slots, hooks: MoveHooks): void {
  for (const { slot, index } of adventure.parties) {
    if (slots[slot] === NONE) continue;
    slots[TURN] = index;
    arrive(adventure, slots, NONE, hooks);
    if (slots[ENDING] !== NONE) return;
  }
  giveTurn(adventure, slots, 0);
}

/** Where the acting party stands. */
export function locationOf(adventure: Adventure, slots: Slots): Location {
  return adventure.locations[currentLocation(slots)]!;
}

export function isOpen(way: Way, slots: Slots): boolean {
  if (way.once !== NONE && slots[way.once] === 1) return false;
  if (way.condition && way.condition.run(slots) === 0) return false;
  return !way.split || canSplit(way.split, slots);
}

function canSplit({ party, taken }: NonNullable<Way["split"]>, slots: Slots): boolean {
  return slots[LOCATIONS + party] === NONE && taken.every((slot) => slots[slot] === slots[TURN]);
}

/** Whether the acting party stands on a road that leads on. A `return` with nothing remembered does not. */
export function canWalk({ kind, returns }: Location, slots: Slots): boolean {
  return kind === "road" && (!returns || slots[returns.slot + slots[TURN]!] !== NONE);
}

/** After any move the turn rests with a party that can move, so if this is false before an ending, the game is stuck. */
export function canMove(adventure: Adventure, slots: Slots): boolean {
  const location = locationOf(adventure, slots);
  if (canWalk(location, slots)) return true;
  const { ways } = location;
  for (let index = 0; index < ways.length; index++) if (isOpen(ways[index]!, slots)) return true;
  return false;
}

/** One step along the road where the acting party stands. */
export function walkRoad(adventure: Adventure, slots: Slots, hooks: MoveHooks): void {
  const road = locationOf(adventure, slots);
  slots[ROAD_STEPS]!++;
  if (road.returns) returnFromCall(adventure, slots, road.returns, hooks);
  else leaveBy(adventure, slots, road, hooks);
  finishMove(adventure, slots, true, hooks);
}

/** The first thing that happens on a way with `ask`. An empty or missing answer leaves the variable as it is. */
export function storeAnswer(adventure: Adventure, slots: Slots, { ask }: Way, typed: string | undefined): void {
  const answer = typed && cleanAnswer(typed);
  if (ask && answer) slots[ask.slot] = adventure.strings.indexOf(answer);
}

/** Takes an open way. The caller has stored any answer, and has rolled: `passed` is true for a way with no roll. */
export function takeWay(adventure: Adventure, slots: Slots, way: Way, passed: boolean, hooks: MoveHooks): void {
  const outcome = passed ? way : way.fail;
  const { split } = way;
  const from = currentLocation(slots);
  slots[ROAD_STEPS] = 0;
  if (way.once !== NONE) slots[way.once] = 1;
  perform(outcome, slots, hooks);
  if (split) {
    slots[LOCATIONS + split.party] = split.to;
    for (const slot of split.taken) if (slots[slot] === slots[TURN]) slots[slot] = split.party;
    // If the acting party leaves too, that counts the visit.
    if (outcome.destinations.length === 0) countVisit(adventure, slots, from);
    hooks.changed();
  }
  const went = leaveBy(adventure, slots, outcome, hooks);
  if (split && slots[ENDING] === NONE) {
    const acting = slots[TURN]!;
    slots[TURN] = split.party;
    arrive(adventure, slots, from, hooks);
    if (slots[ENDING] === NONE) slots[TURN] = acting;
  }
  finishMove(adventure, slots, went, hooks);
}

function perform({ text, effects }: Pick<Outcome, "text" | "effects">, slots: Slots, hooks: MoveHooks): void {
  hooks.tell(text);
  if (!effects) return;
  effects.run(slots, hooks);
  hooks.changed();
}

/** Follows a `next` or a `to`, or remembers it and follows the `call`. Returns whether the party went anywhere. */
function leaveBy(adventure: Adventure, slots: Slots, { destinations, call }: Exit, hooks: MoveHooks): boolean {
  let to = NONE;
  for (let index = 0; to === NONE && index < destinations.length; index++) {
    const destination = destinations[index]!;
    if (destination.condition?.run(slots, hooks) !== 0) to = destination.to;
  }
  if (call) {
    slots[call.slot + slots[TURN]!] = to === NONE ? belowNone(currentLocation(slots)) : to;
    arrive(adventure, slots, relocate(adventure, slots, call.entry), hooks, "call");
  } else if (to !== NONE) arrive(adventure, slots, relocate(adventure, slots, to), hooks);
  return call !== undefined || to !== NONE;
}

function returnFromCall(adventure: Adventure, slots: Slots, target: CallTarget, hooks: MoveHooks): void {
  const slot = target.slot + slots[TURN]!;
  const remembered = slots[slot]!;
  const stays = remembered < NONE;
  slots[slot] = NONE;
  const from = relocate(adventure, slots, stays ? belowNone(remembered) : remembered);
  if (stays) hooks.putBack(locationOf(adventure, slots), from);
  else arrive(adventure, slots, from, hooks, "return");
}

/** Moves the acting party, and returns the location that it has left. */
function relocate(adventure: Adventure, slots: Slots, to: number): number {
  const from = currentLocation(slots);
  countVisit(adventure, slots, from);
  slots[LOCATIONS + slots[TURN]!] = to;
  return from;
}

function countVisit(adventure: Adventure, slots: Slots, location: number): void {
  const { slot } = adventure.locations[location]!;
  if (slots[slot]! < LIMITS.number) slots[slot]!++;
}

function arrive(adventure: Adventure, slots: Slots, from: number, hooks: MoveHooks, via?: "call" | "return"): void {
  const location = locationOf(adventure, slots);
  hooks.arrived(location, from, via);
  perform(location, slots, hooks);
  if (location.kind === "ending") slots[ENDING] = location.index;
}

/** The end of every move: the triggers, then the turn. */
function finishMove(adventure: Adventure, slots: Slots, moved: boolean, hooks: MoveHooks): void {
  if (slots[ENDING] !== NONE) return;
  const went = (adventure.triggers.length > 0 && fireTriggers(adventure, slots, hooks)) || moved;
  if (adventure.parties.length === 1 || slots[ENDING] !== NONE) return;
  const passes = went && locationOf(adventure, slots).kind !== "road";
  giveTurn(adventure, slots, slots[TURN]! + Number(passes));
}

/** Returns whether a trigger sent the party somewhere. */
function fireTriggers(adventure: Adventure, slots: Slots, hooks: MoveHooks): boolean {
  for (const trigger of adventure.triggers) {
    if ((trigger.once !== NONE && slots[trigger.once] === 1) || trigger.condition.run(slots, hooks) === 0) continue;
    if (trigger.once !== NONE) slots[trigger.once] = 1;
    perform(trigger, slots, hooks);
    if (leaveBy(adventure, slots, trigger, hooks)) return true;
    if (!trigger.continues) break;
  }
  return false;
}

/** Gives the turn to the first party from `first` on that can move. If none can, the first on the map holds it. */
export function giveTurn(adventure: Adventure, slots: Slots, first: number): void {
  const count = adventure.parties.length;
  let waiting = NONE;
  for (let offset = 0; offset < count; offset++) {
    const party = (first + offset) % count;
    if (slots[LOCATIONS + party] === NONE) continue;
    slots[TURN] = party;
    if (canMove(adventure, slots)) return;
    if (waiting === NONE) waiting = party;
  }
  slots[TURN] = waiting;
}

/** Hooks that ignore what happens. A subclass overrides those that it needs. */
export abstract class SilentHooks implements MoveHooks {
  abstract draw(...args: Parameters<Drawer["draw"]>): number;
  arrived(_location: Location): void {}
  putBack(): void {}
  tell(_text: Text): void {}
  changed(): void {}
}
