import type { Adventure, Location, Outcome, Text, Way } from "../adventure/model.js";
import { currentLocation, ENDING, LOCATIONS, NONE, ROAD_STEPS, type Slots, TURN } from "../adventure/slots.js";

// The one rule book. Play, simulate, hint and check all move through these functions, which change `slots` in place.

/** Hears what a move does. Without one, no text is ever put together. */
export interface MoveListener {
  /** The acting party now stands at `location`, having come from the location with index `from`, or `NONE`. */
  arrived(location: Location, from: number): void;
  text(text: Text): void;
  /** Variables, holders or parties may have changed. */
  changed(): void;
}

/** Places the starting parties, with nobody having arrived yet. The dice are not seeded. */
export function initialState(adventure: Adventure): Slots {
  const slots = new Int32Array(adventure.size);
  slots[ENDING] = NONE;
  for (const { slot, start } of adventure.variables) slots[slot] = start;
  for (const { slot } of [...adventure.items, ...adventure.characters]) slots[slot] = NONE;
  for (const { slot, index, start, holds } of adventure.parties) {
    slots[slot] = start;
    for (const thing of holds) slots[thing] = index;
  }
  return slots;
}

/** Lets the parties that `initialState` placed arrive. */
export function startGame(adventure: Adventure, slots: Slots, listener?: MoveListener): void {
  for (const { slot, index } of adventure.parties) {
    if (slots[slot] === NONE) continue;
    slots[TURN] = index;
    arrive(adventure, slots, NONE, listener);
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
  const { split } = way;
  return (
    !split || (slots[LOCATIONS + split.party] === NONE && split.taken.every((slot) => slots[slot] === slots[TURN]))
  );
}

/** After any move the turn rests with a party that can move, so if this is false before an ending, the game is stuck. */
export function canMove(adventure: Adventure, slots: Slots): boolean {
  const { kind, ways } = locationOf(adventure, slots);
  return kind === "road" || ways.some((way) => isOpen(way, slots));
}

/** One step along the road where the acting party stands. */
export function walkRoad(adventure: Adventure, slots: Slots, listener?: MoveListener): void {
  const { destinations } = locationOf(adventure, slots);
  let index = 0;
  while (destinations[index]!.condition?.run(slots) === 0) index++;
  slots[ROAD_STEPS]!++;
  go(adventure, slots, destinations[index]!.to, listener);
  finish(adventure, slots, true, listener);
}

/** Takes an open way. The caller has rolled: `passed` is true for a way with no roll. */
export function takeWay(adventure: Adventure, slots: Slots, way: Way, passed: boolean, listener?: MoveListener): void {
  const outcome = passed ? way : way.fail;
  const { split } = way;
  const from = currentLocation(slots);
  slots[ROAD_STEPS] = 0;
  if (way.once !== NONE) slots[way.once] = 1;
  perform(outcome, slots, listener);
  if (split) {
    slots[LOCATIONS + split.party] = split.to;
    for (const slot of split.taken) if (slots[slot] === slots[TURN]) slots[slot] = split.party;
    slots[adventure.locations[from]!.slot] = 1;
    listener?.changed();
  }
  if (outcome.to !== NONE) go(adventure, slots, outcome.to, listener);
  if (split && slots[ENDING] === NONE) {
    const acting = slots[TURN]!;
    slots[TURN] = split.party;
    arrive(adventure, slots, from, listener);
    if (slots[ENDING] === NONE) slots[TURN] = acting;
  }
  finish(adventure, slots, outcome.to !== NONE, listener);
}

function perform(
  { text, effects }: Pick<Outcome, "text" | "effects">,
  slots: Slots,
  listener: MoveListener | undefined,
) {
  listener?.text(text);
  if (!effects) return;
  effects.run(slots);
  listener?.changed();
}

function go(adventure: Adventure, slots: Slots, to: number, listener: MoveListener | undefined): void {
  const from = currentLocation(slots);
  slots[adventure.locations[from]!.slot] = 1;
  slots[LOCATIONS + slots[TURN]!] = to;
  arrive(adventure, slots, from, listener);
}

function arrive(adventure: Adventure, slots: Slots, from: number, listener: MoveListener | undefined): void {
  const location = locationOf(adventure, slots);
  listener?.arrived(location, from);
  perform(location, slots, listener);
  if (location.kind === "ending") slots[ENDING] = location.index;
}

/** The end of every move: a trigger, then the turn. */
function finish(adventure: Adventure, slots: Slots, moved: boolean, listener: MoveListener | undefined): void {
  if (slots[ENDING] !== NONE) return;
  const went = (adventure.triggers.length > 0 && fire(adventure, slots, listener)) || moved;
  if (adventure.parties.length === 1 || slots[ENDING] !== NONE) return;
  const passes = went && locationOf(adventure, slots).kind !== "road";
  giveTurn(adventure, slots, slots[TURN]! + Number(passes));
}

/** Returns whether a trigger sent the party somewhere. */
function fire(adventure: Adventure, slots: Slots, listener: MoveListener | undefined): boolean {
  for (const trigger of adventure.triggers) {
    if ((trigger.once !== NONE && slots[trigger.once] === 1) || trigger.condition.run(slots) === 0) continue;
    if (trigger.once !== NONE) slots[trigger.once] = 1;
    perform(trigger, slots, listener);
    if (trigger.to !== NONE) go(adventure, slots, trigger.to, listener);
    return trigger.to !== NONE;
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
