import { LIMITS } from "../adventure/limits.js";
import type { Adventure, Location, Party, Way } from "../adventure/model.js";
import { quote } from "../adventure/printable.js";
import { ENDING, NONE, ROAD_STEPS, type Slots, TURN } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/text.js";
import { UserError } from "../adventure/user-error.js";
import { rollDice, seedDice } from "./dice.js";
import { EventRecorder } from "./event-recorder.js";
import { type GameEvent, textIn } from "./events.js";
import { canMove, initialState, locationOf, startGame, takeWay, walkRoad } from "./rules.js";
import { writeStep } from "./step.js";
import type { Fork, Scene } from "./types.js";
import { sceneOf, waysOf } from "./view.js";

/** One entry of a game's history: its start, or a move. */
export interface HistoryEntry {
  /** The route step, if a way was taken. */
  step?: string | undefined;
  events: GameEvent[];
  /** Slot, old value, new value, and so on in threes. */
  changes: number[];
}

export type Status = "road" | "fork" | "ending" | "stuck";

/** A game in play: the rules, with narration and a history that can be wound back. */
export class Game {
  readonly adventure: Adventure;
  readonly seed: number;
  readonly slots: Slots;
  /** Never empty: the first entry is the start. */
  readonly history: HistoryEntry[];
  /** Called after every move and rewind. */
  onChange: (() => void) | undefined;
  /** The slots as the history leaves them. */
  readonly #recorded: Slots;

  /** Begins a game, or takes one up where `from` left it. */
  constructor(adventure: Adventure, seed: number, from?: { slots: Slots; history: HistoryEntry[] }) {
    this.adventure = adventure;
    this.seed = seed;
    this.slots = from?.slots ?? initialState(adventure);
    this.history = from?.history ?? [];
    this.#recorded = this.slots.slice();
    if (from) return;
    this.#move((recorder) => {
      seedDice(this.slots, seed);
      startGame(adventure, this.slots, recorder);
      return undefined;
    });
  }

  get status(): Status {
    if (this.slots[ENDING] !== NONE) return "ending";
    if (this.location.kind === "road") return "road";
    return canMove(this.adventure, this.slots) ? "fork" : "stuck";
  }

  /** The acting party. */
  get party(): Party {
    return this.adventure.parties[this.slots[TURN]!]!;
  }

  get location(): Location {
    return locationOf(this.adventure, this.slots);
  }

  get route(): string {
    return this.history.flatMap(({ step }) => step ?? []).join(",");
  }

  /** Where in the history the last choice is, or 0 if there has been none. */
  get lastChoice(): number {
    return Math.max(
      0,
      this.history.findLastIndex(({ step }) => step !== undefined),
    );
  }

  /** The events since the last choice, that choice included. */
  latest(): GameEvent[] {
    const events: GameEvent[] = [];
    for (const entry of this.history.slice(this.lastChoice)) for (const event of entry.events) events.push(event);
    return events;
  }

  scene(): Scene {
    return sceneOf(this.adventure, this.slots, textIn(this.latest()));
  }

  fork(): Fork {
    return Object.assign(this.scene(), { ways: waysOf(this.adventure, this.slots) });
  }

  /** It has come as far along a road as play allows. */
  get atRoadLimit(): boolean {
    return this.slots[ROAD_STEPS]! >= LIMITS.roadSteps && this.status === "road";
  }

  walk(): void {
    if (this.atRoadLimit) {
      throw new UserError(
        `The road at ${quote(this.location.id)} has run for the limit of 10,000 steps without a fork or an ending. ` +
          '"wayfork check" finds roads that go round in a circle.',
      );
    }
    this.#move((recorder) => void walkRoad(this.adventure, this.slots, recorder));
  }

  /** Takes an open way of the present fork. `fixed` decides its roll, and must be a result that the dice allow. */
  take(way: Way, fixed?: boolean): void {
    const { slots } = this;
    const { step, roll } = way;
    this.#move((recorder) => {
      const label = renderTemplate(way.label, slots);
      recorder.events.push({ type: "choice", party: this.party.id, location: this.location.id, step, label });
      const result = roll && rollDice(roll, slots, fixed);
      if (roll && result) {
        recorder.events.push({ type: "roll", ...result, bonus: roll.bonus?.run(slots) ?? 0, need: roll.need });
      }
      takeWay(this.adventure, slots, way, result?.passed ?? true, recorder);
      return writeStep(step, result?.passed);
    });
  }

  /** Goes back to just before `history[index]`, dice and all. */
  rewind(index: number): void {
    for (const entry of this.history.splice(Math.max(index, 1)).reverse()) revert(entry, this.slots);
    this.#recorded.set(this.slots);
    this.onChange?.();
  }

  /** The forks where choices were made, latest first. It is one array, wound further back at each step. */
  earlierForks(): Iterable<Slots> {
    // Copied at once, so that the game may move on while these are read.
    const [slots, moves] = [this.slots.slice(), this.history.slice(1).reverse()];
    return (function* () {
      for (const entry of moves) {
        revert(entry, slots);
        if (entry.step !== undefined) yield slots;
      }
    })();
  }

  #move(play: (recorder: EventRecorder) => string | undefined): void {
    const { slots, adventure } = this;
    const { locations } = adventure;
    const recorded = this.#recorded;
    const recorder = new EventRecorder(adventure, slots);
    const left = this.location;
    const step = play(recorder);
    const changes: number[] = [];
    const note = (slot: number) => {
      if (recorded[slot] !== slots[slot]) changes.push(slot, recorded[slot]!, slots[slot]!);
      recorded[slot] = slots[slot]!;
    };
    // Only the locations touched can have been marked visited, so a move costs the same on a map of any size.
    const visits = locations[0]!.slot;
    for (let slot = 0; slot < visits; slot++) note(slot);
    for (const { slot } of [left, ...recorder.arrivals]) note(slot);
    for (let slot = visits + locations.length; slot < slots.length; slot++) note(slot);
    this.history.push({ step, events: recorder.events, changes });
    this.onChange?.();
  }
}

export function revert({ changes }: HistoryEntry, slots: Slots): void {
  for (let at = changes.length - 3; at >= 0; at -= 3) slots[changes[at]!] = changes[at + 1]!;
}

export function reapply({ changes }: HistoryEntry, slots: Slots): void {
  for (let at = 0; at < changes.length; at += 3) slots[changes[at]!] = changes[at + 2]!;
}
