import { cleanAnswer } from "../adventure/answers.js";
import { LIMITS } from "../adventure/limits.js";
import type { Adventure, Expectation, Location, Party, Text, Way } from "../adventure/model.js";
import { quote } from "../adventure/printable.js";
import { ENDING, NONE, ROAD_STEPS, type Slots, TURN } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/template.js";
import { UserError } from "../adventure/user-error.js";
import { rollDice, seedDice } from "./dice.js";
import { EventRecorder } from "./event-recorder.js";
import { type GameEvent, textIn } from "./events.js";
import { canMove, initialState, locationOf, startGame, storeAnswer, takeWay, walkRoad } from "./rules.js";
import { type Step, writeRoute, writeStep } from "./step.js";
import { renderText } from "./text.js";
import type { Fork, Scene } from "./types.js";
import { heldBy, sceneOf, waysOf } from "./view.js";

/** One entry of a game's history: its start, or a move. */
export interface HistoryEntry {
  /** The route step, if a way was taken. It has the answer and the roll, but not the draws. */
  step?: string | undefined;
  /** The values drawn, if there were any. */
  draws?: number[] | undefined;
  /** The `expect`s that did not hold. They are not saved. */
  brokenExpectations?: Expectation[];
  events: GameEvent[];
  /** Slot, old value, new value, and so on in threes. */
  changes: number[];
}

export type Status = "road" | "fork" | "ending" | "stuck";

/** A game in play: the rules, with narration and a history that can be undone. */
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
  /** The draws that the latest step fixed, and that the roads after it have yet to make. */
  #fixedDraws: number[] = [];

  /** Begins a game, or continues the one in `from`. */
  constructor(adventure: Adventure, seed: number, from?: { slots: Slots; history: HistoryEntry[] }) {
    this.adventure = adventure;
    this.seed = seed;
    this.slots = from?.slots ?? initialState(adventure);
    this.history = from?.history ?? [];
    this.#recorded = this.slots.slice();
    if (!from) this.restart();
  }

  get status(): Status {
    if (this.slots[ENDING] !== NONE) return "ending";
    if (!canMove(this.adventure, this.slots)) return "stuck";
    return this.location.kind === "road" ? "road" : "fork";
  }

  /** The acting party. */
  get party(): Party {
    return this.adventure.parties[this.slots[TURN]!]!;
  }

  get location(): Location {
    return locationOf(this.adventure, this.slots);
  }

  get route(): string {
    return writeRoute(this.history);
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

  /** The paragraphs of a text as things stand, for the party with this index. Nothing changes. */
  describe(text: Text, party = this.party.index): string[] {
    const slots = party === this.party.index ? this.slots : this.slots.with(TURN, party);
    return renderText(text, slots, { seed: this.seed });
  }

  /** Forgets the whole history, and begins again with the same seed. The `draws` must be possible. */
  restart(draws: readonly number[] = []): void {
    const { adventure, slots } = this;
    slots.set(initialState(adventure));
    this.#recorded.set(slots);
    this.history.length = 0;
    this.#fixedDraws = [...draws];
    this.#move((recorder) => {
      seedDice(slots, this.seed);
      startGame(adventure, slots, recorder);
      return undefined;
    });
  }

  /** Whether the limit on road steps with no choice between them has been reached. */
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

  /** Takes an open way of the present fork. The answer must be valid, and whatever is fixed must be possible. */
  take(way: Way, { answer: typed, passed, draws = [] }: Omit<Step, "step"> = {}): void {
    const { adventure, slots } = this;
    const { step, roll } = way;
    const answer = (way.ask && typed && cleanAnswer(typed)) || undefined;
    this.#fixedDraws = [...draws];
    this.#move((recorder) => {
      const label = renderTemplate(way.label, slots);
      const place = { party: this.party.id, location: this.location.id };
      recorder.events.push({ type: "choice", ...place, step, label, ...(answer && { answer }) });
      recorder.expect(way.expectation);
      storeAnswer(adventure, slots, way, answer);
      if (answer) recorder.changed();
      const result = roll && rollDice(roll, slots, passed);
      if (roll && result && !roll.quiet) {
        recorder.events.push({ type: "roll", ...result, bonus: roll.bonus?.run(slots) ?? 0, need: roll.need });
      }
      takeWay(adventure, slots, way, result?.passed ?? true, recorder);
      return writeStep({ step, answer, passed: result?.passed });
    });
  }

  /** Goes back to just before `history[index]`, including the state of the dice. */
  rewind(index: number): void {
    for (const entry of this.history.splice(Math.max(index, 1)).reverse()) revert(entry, this.slots);
    this.#recorded.set(this.slots);
    this.#fixedDraws = [];
    this.onChange?.();
  }

  /** The forks where choices were made, latest first. It is one array, which is changed at each step. */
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

  /** `play` makes the move, and returns its route step. */
  #move(play: (recorder: EventRecorder) => string | undefined): void {
    const { slots, adventure, seed } = this;
    const recorder = new EventRecorder(adventure, slots, seed, this.#fixedDraws);
    const left = this.location;
    const step = play(recorder);
    if (adventure.expectations.length > 0 && this.status === "fork") recorder.choiceIsDue(this.location);
    if (adventure.varyCounters.length > 0) this.#advanceDescriptions();

    const { events, draws, brokenExpectations } = recorder;
    const entry: HistoryEntry = { step, events, changes: this.#takeChanges([left, ...recorder.arrivals]) };
    if (draws.length > 0) entry.draws = draws;
    if (brokenExpectations.length > 0) entry.brokenExpectations = brokenExpectations;
    this.history.push(entry);
    this.onChange?.();
  }

  /** Reading a description is not a move and changes nothing, so each `vary` in one gets its next wording here. */
  #advanceDescriptions(): void {
    const { slots, adventure, seed, location } = this;
    const advance = (text: Text) => renderText(text, slots, { seed, advance: true });
    if (location.again !== location.text) advance(location.again);
    if (location.kind !== "fork") return;
    for (const entities of [adventure.items, adventure.characters])
      for (const { text } of heldBy(slots[TURN]!, entities, slots)) advance(text);
  }

  /** Only the `touched` locations can have new visit counts, so a move costs the same on a map of any size. */
  #takeChanges(touched: readonly Location[]): number[] {
    const { slots, adventure } = this;
    const recorded = this.#recorded;
    const changes: number[] = [];
    const compare = (slot: number) => {
      if (recorded[slot] !== slots[slot]) changes.push(slot, recorded[slot]!, slots[slot]!);
      recorded[slot] = slots[slot]!;
    };
    const firstVisitCount = adventure.locations[0]!.slot;
    for (let slot = 0; slot < firstVisitCount; slot++) compare(slot);
    for (const { slot } of touched) compare(slot);
    for (let slot = firstVisitCount + adventure.locations.length; slot < slots.length; slot++) compare(slot);
    return changes;
  }
}

export function revert({ changes }: HistoryEntry, slots: Slots): void {
  for (let at = changes.length - 3; at >= 0; at -= 3) slots[changes[at]!] = changes[at + 1]!;
}

export function reapply({ changes }: HistoryEntry, slots: Slots): void {
  for (let at = 0; at < changes.length; at += 3) slots[changes[at]!] = changes[at + 2]!;
}
