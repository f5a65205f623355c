import type { Location } from "../adventure/model.js";
import { quote } from "../adventure/printable.js";
import { errorMessage, UserError } from "../adventure/user-error.js";
import type { GameEvent } from "../engine/events.js";
import type { Game } from "../engine/game.js";
import { type RouteChooser, type StopReason, type TravelHooks, travel } from "../engine/travel.js";
import type { Chooser, Fork, Hint } from "../engine/types.js";
import { endingOf } from "../engine/view.js";
import { type Message, message, type Wording } from "../messages/message.js";
import { type AdventureVersion, Autosaver, type ResumedSave } from "../saves/autosaver.js";
import { endingsFound, recordEnding } from "../saves/endings.js";
import { reconcileSave, summarizeAdjustments } from "../saves/reconcile.js";
import { recordOf, renamesIn } from "../saves/record.js";
import type { SaveStorage } from "../saves/storage.js";
import { ExpectationReporter } from "./expectations.js";

/**
 * - `moved`: the game has moved or been rewound, and is saved.
 * - `reloaded`: `game` is a new object, or was rewound by the session. Decline any pending choice and call `play` again.
 * - `notice`: there are new notices, or `loadError` has changed.
 */
export type SessionChange = "moved" | "reloaded" | "notice";

export interface PlayableAdventure extends AdventureVersion {
  /** Warnings from loading it, to show to the player. */
  notices: readonly string[];
}

/** Returns the bot that chooses for a party, if it has one. */
export type Bots = (party: string) => Chooser | undefined;

/** Calls `onEdit` with each new version of an adventure, or with why it does not load. Returns a function that stops it. */
export type Watcher = (onEdit: (result: PlayableAdventure | UserError) => void) => () => void;

/** Works out a hint. A front end gives one that does the heavy part in another thread. */
export type HintFinder = (game: Game, options: { found: string[]; signal?: AbortSignal | undefined }) => Promise<Hint>;

const findHintInThisThread: HintFinder = async (game, options) =>
  (await import("../analysis/hint.js")).hintFor(game, options);

export interface SessionOptions {
  findHint?: HintFinder | undefined;
  storage: SaveStorage;
  bots?: Bots | undefined;
  resumed?: boolean | undefined;
}

/** Bots can go round a loop for ever, so they are stopped after this many choices in a row. */
const MAX_BOT_CHOICES = 100_000;
/** Bots pause this often, so that keys, signals and drawing are handled. */
const YIELD_EVERY_MS = 20;

/** A game being played, with its save, bots and notices. Every front end plays through it. */
export class Session {
  game: Game;
  loaded: PlayableAdventure;
  /** While watching: why the latest edit does not load. The game goes on with the last version that did. */
  loadError: string | undefined;
  /** What to show first: everything that has happened in a new game, or the latest passage of a resumed one. */
  readonly opening: GameEvent[];
  readonly resumed: boolean;
  readonly storage: SaveStorage;
  readonly #bots: Bots;
  readonly #findHint: HintFinder;
  readonly #listeners = new Set<(change: SessionChange) => void>();
  readonly #expectations = new ExpectationReporter();
  readonly #notices: Wording[];
  /** Whether a run of road steps is saved and shown once, at its end, instead of after each step. */
  #batchRoadSteps = false;
  #lastYieldTime = performance.now();
  #autosaver: Autosaver | undefined;
  #stopWatching: (() => void) | undefined;

  constructor(
    game: Game,
    loaded: PlayableAdventure,
    { storage, bots, findHint = findHintInThisThread, resumed = false }: SessionOptions,
  ) {
    this.game = game;
    this.loaded = loaded;
    this.storage = storage;
    this.resumed = resumed;
    this.opening = resumed ? game.latest() : game.history.flatMap(({ events }) => events);
    this.#bots = bots ?? (() => undefined);
    this.#findHint = findHint;
    this.#notices = [...loaded.notices];
    game.onChange = () => {
      if (!this.#batchRoadSteps || this.game.status !== "road" || this.game.atRoadLimit) this.#saveAndEmit("moved");
    };
  }

  /** It changes if another game takes the save over. */
  get saveName(): string | undefined {
    return this.#autosaver?.name;
  }

  /** Set for as long as the latest move is not saved. */
  get saveError(): Message | undefined {
    return this.#autosaver?.error;
  }

  get watching(): boolean {
    return this.#stopWatching !== undefined;
  }

  /** The endings of this adventure that any game has found, this one included, and how many there are in all. */
  endings(): { found: Location[]; total: number } {
    const { adventure, slots } = this.game;
    return endingsFound(this.storage, adventure, endingOf(adventure, slots)?.id);
  }

  /** A hint for where the game stands. */
  hint(signal?: AbortSignal): Promise<Hint> {
    return this.#findHint(this.game, { found: this.endings().found.map(({ id }) => id), signal });
  }

  /** Saves after every move. A save that is `upToDate` is not written yet, so opening it disturbs no other game. */
  startSaving(name: string, resumed?: ResumedSave & { upToDate: boolean }): void {
    this.#autosaver = new Autosaver(this.storage, name, (notice) => this.notify(notice));
    if (resumed) this.#autosaver.continueFrom(resumed);
    if (!resumed?.upToDate) this.#autosaver.save(this.game, this.loaded);
    this.#recordEnding();
  }

  /** Reloads the adventure after each edit, keeps the parties where they are, and reports each broken `expect`. */
  watch(watcher: Watcher): void {
    this.#reportExpectations();
    this.#stopWatching = watcher((result) => {
      this.loadError = result instanceof UserError ? result.message : undefined;
      if (result instanceof UserError) this.#emit("notice");
      else this.#reload(result);
    });
  }

  /** Returns a function that unsubscribes. */
  subscribe(listener: (change: SessionChange) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  notify(notice: Wording): void {
    this.#notices.push(notice);
    this.#emit("notice");
  }

  /** Returns the waiting notices, and clears them. */
  takeNotices(): Wording[] {
    return this.#notices.splice(0);
  }

  /**
   * Travels until the game stops or `player` declines. `player` chooses for every party that has no bot, and wherever a
   * bot declines. To undo, rewind and then decline: the next call starts from where the game then stands.
   */
  async play(player: RouteChooser, beforeRoadStep?: TravelHooks["beforeRoadStep"]): Promise<StopReason> {
    const { game } = this;
    let botChoices = 0;
    let playerChose = false;
    const choose = async (fork: Fork) => {
      const botWay = await this.#askBot(fork, ++botChoices);
      if (game !== this.game) return undefined;
      playerChose = botWay === undefined;
      if (!playerChose) return botWay;
      botChoices = 0;
      return player.choose(fork);
    };
    const chooser: RouteChooser = { choose, fixed: () => (playerChose ? player.fixed?.() : undefined) };
    this.#batchRoadSteps = !beforeRoadStep;
    try {
      return await travel(game, { chooserFor: () => chooser, beforeRoadStep });
    } catch (error) {
      // An author who has just written an endless road goes back to the last fork, and can fix it without restarting.
      if (!this.watching || !game.atRoadLimit || !playerChose) throw error;
      game.rewind(game.lastChoice);
      this.#notices.push(errorMessage(error));
      this.#emit("reloaded");
      return "declined";
    }
  }

  /** Takes back the player's latest choice, or a bot's if the player has made none. Returns false if there is neither. */
  undo(): boolean {
    const { history, lastChoice } = this.game;
    const lastPlayerChoice = history.findLastIndex(
      ({ step, events: [choice] }) => step && choice?.type === "choice" && !this.#bots(choice.party),
    );
    const index = lastPlayerChoice > 0 ? lastPlayerChoice : lastChoice;
    if (index > 0) this.game.rewind(index);
    return index > 0;
  }

  /** Stops watching. If the latest save failed, tries it once more. */
  close(): void {
    this.#stopWatching?.();
    if (this.saveError) this.#autosaver?.save(this.game, this.loaded);
  }

  #reload(loaded: PlayableAdventure): void {
    const { seed, adventure, onChange } = this.game;
    const recording = { seed, renames: renamesIn(adventure), history: recordOf(this.game) };
    const { game, adjustments } = reconcileSave(loaded.adventure, recording);
    game.onChange = onChange;
    this.game = game;
    this.loaded = loaded;
    this.#notices.push(...loaded.notices, message("watch.reloaded", { clauses: summarizeAdjustments(adjustments) }));
    this.#saveAndEmit("reloaded");
  }

  async #askBot(fork: Fork, choicesInARow: number) {
    const bot = this.#bots(fork.party);
    if (!bot) return undefined;
    if (choicesInARow > MAX_BOT_CHOICES) {
      throw new UserError(
        `The chooser has made 100,000 choices without reaching an ending, and is at ${quote(fork.location)}.`,
      );
    }
    if (performance.now() - this.#lastYieldTime > YIELD_EVERY_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.#lastYieldTime = performance.now();
    }
    return bot.choose(fork);
  }

  #saveAndEmit(change: SessionChange): void {
    this.#autosaver?.save(this.game, this.loaded);
    this.#recordEnding();
    this.#emit(change);
    if (this.watching) this.#reportExpectations();
  }

  #reportExpectations(): void {
    for (const notice of this.#expectations.newNotices(this.game)) this.notify(notice);
  }

  #recordEnding(): void {
    const ending = endingOf(this.game.adventure, this.game.slots);
    if (ending && this.#autosaver) recordEnding(this.storage, this.game.adventure, ending.id);
  }

  #emit(change: SessionChange): void {
    for (const listener of this.#listeners) listener(change);
  }
}
