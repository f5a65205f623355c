import { setImmediate } from "node:timers/promises";
import { quote } from "../adventure/printable.js";
import { errorMessage, UserError } from "../adventure/user-error.js";
import type { GameEvent } from "../engine/events.js";
import type { Game } from "../engine/game.js";
import { type RouteChooser, type StopReason, type TravelHooks, travel } from "../engine/travel.js";
import type { Chooser, Fork } from "../engine/types.js";
import { endingOf } from "../engine/view.js";
import { Autosaver } from "../saves/autosaver.js";
import { recordEnding } from "../saves/endings.js";
import type { LoadedSave } from "../saves/read.js";
import { describeAdjustments, reconcileSave } from "../saves/reconcile.js";
import { recordOf, renamesIn } from "../saves/record.js";
import type { LoadedAdventure } from "../shelf/shelf.js";
import type { Bots } from "./bots.js";
import { watchAdventure } from "./watch.js";

/**
 * `moved`: the game has moved or been rewound, and is saved. `reloaded`: `game` is a new object, or has been put back, so
 * a choice that is being waited for must be declined and `play` called again. `notice`: there are notices, or `problem`
 * has changed.
 */
export type SessionChange = "moved" | "reloaded" | "notice";

/** Left to themselves, bots can go round a loop for ever. */
const BOT_CHOICES = 100_000;

/** One sitting at one game: the game, its save, its bots and its files. The screen and the consoles all play through it. */
export class Session {
  game: Game;
  loaded: LoadedAdventure;
  /** While watching: why the adventure does not load as it now stands. The game goes on with the last good version. */
  loadError: string | undefined;
  /** What to tell first: all that has happened in a new game, or the latest passage of a resumed one. */
  readonly opening: GameEvent[];
  readonly resumed: boolean;
  readonly #bots: Bots;
  readonly #listeners = new Set<(change: SessionChange) => void>();
  #notices: string[];
  #hurrying = false;
  #keeper: Autosaver | undefined;
  #unwatch: (() => void) | undefined;

  constructor(game: Game, found: LoadedAdventure, bots: Bots, resumed: boolean) {
    this.resumed = resumed;
    this.opening = resumed ? game.latest() : game.history.flatMap(({ events }) => events);
    this.game = game;
    this.loaded = found;
    this.#bots = bots;
    this.#notices = [...found.notices];
    game.onChange = () => {
      // Roads that nobody waits on are saved and shown all at once, when they end.
      if (!this.#hurrying || this.game.status !== "road" || this.game.atRoadLimit) this.#changed("moved");
    };
  }

  /** It changes if another game takes the save over. */
  get saveName(): string | undefined {
    return this.#keeper?.name;
  }

  /** Set for as long as the latest move is not saved. */
  get saveError(): string | undefined {
    return this.#keeper?.error;
  }

  get watching(): boolean {
    return this.#unwatch !== undefined;
  }

  /** Saves under this name from now on. A sound save that is merely opened is not written, so it disturbs no other game. */
  startSaving(name: string, resumed?: { reading: LoadedSave; edited: boolean; advanced: boolean }): void {
    this.#keeper = new Autosaver(name, (notice) => this.notify(notice), resumed && { ...resumed, game: this.game });
    if (!resumed || resumed.edited || resumed.advanced || resumed.reading.damage)
      this.#keeper.save(this.game, this.loaded);
    this.#recordEnding();
  }

  /** Reloads the adventure whenever one of its files changes, keeping the parties where they are. */
  watch(): void {
    this.#unwatch = watchAdventure(this.loaded, (result) => {
      this.loadError = result instanceof UserError ? result.message : undefined;
      if (result instanceof UserError) return this.#emit("notice");
      const { seed, adventure } = this.game;
      const fitted = reconcileSave(result.adventure, {
        seed,
        renames: renamesIn(adventure),
        history: recordOf(this.game),
      });
      fitted.game.onChange = this.game.onChange;
      [this.game, this.loaded] = [fitted.game, result];
      this.#notices.push(...result.notices, `Reloaded: ${describeAdjustments(fitted.adjustments)}.`);
      this.#changed("reloaded");
    });
  }

  /** Returns the way to unsubscribe. */
  subscribe(listener: (change: SessionChange) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  notify(notice: string): void {
    this.#notices.push(notice);
    this.#emit("notice");
  }

  /** The notices not yet taken. */
  takeNotices(): string[] {
    return this.#notices.splice(0);
  }

  /**
   * Travels until the game stops or `person` declines. `person` chooses for every party that has no bot, and wherever a
   * bot declines. To undo, rewind and then decline: the next call starts from where the game then stands.
   */
  async play(person: RouteChooser, pace?: TravelHooks["beforeRoadStep"]): Promise<StopReason> {
    const { game } = this;
    let unattended = 0;
    let asked = false;
    const choose = async (fork: Fork) => {
      const way = await this.#consult(this.#bots(fork.party), fork, ++unattended);
      if (game !== this.game) return undefined;
      asked = way === undefined;
      if (!asked) return way;
      unattended = 0;
      return person.choose(fork);
    };
    const guide: RouteChooser = { choose, fixedRoll: () => (asked ? person.fixedRoll?.() : undefined) };
    this.#hurrying = !pace;
    try {
      return await travel(game, { chooserFor: () => guide, beforeRoadStep: pace });
    } catch (error) {
      // An author who has just written a circle of roads keeps the game, and can mend it.
      if (!this.watching || !game.atRoadLimit || !asked) throw error;
      game.rewind(game.lastChoice);
      this.#notices.push(errorMessage(error));
      this.#emit("reloaded");
      return "declined";
    }
  }

  /** Takes back the latest choice that no bot made, or else the latest of all. Returns false if there is none. */
  undo(): boolean {
    const { history, lastChoice } = this.game;
    const own = history.findLastIndex(
      ({ step, events: [choice] }) => step && choice?.type === "choice" && !this.#bots(choice.party),
    );
    const index = own > 0 ? own : lastChoice;
    if (index > 0) this.game.rewind(index);
    return index > 0;
  }

  /** Stops watching, and gives a save that has been failing one last try. */
  close(): void {
    this.#unwatch?.();
    if (this.saveError) this.#keeper?.save(this.game, this.loaded);
  }

  async #consult(bot: Chooser | undefined, fork: Fork, count: number) {
    if (!bot) return undefined;
    if (count > BOT_CHOICES) {
      throw new UserError(
        `The chooser has made 100,000 choices without reaching an ending, and is at ${quote(fork.location)}.`,
      );
    }
    // Lets keys, signals and drawing through.
    if (count % 32 === 0) await setImmediate();
    return bot.choose(fork);
  }

  #changed(change: SessionChange): void {
    this.#keeper?.save(this.game, this.loaded);
    this.#recordEnding();
    this.#emit(change);
  }

  #recordEnding(): void {
    const ending = endingOf(this.game.adventure, this.game.slots);
    if (ending && this.#keeper) recordEnding(this.game.adventure, ending.id);
  }

  #emit(change: SessionChange): void {
    for (const listener of this.#listeners) listener(change);
  }
}
