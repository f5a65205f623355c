import { UserError } from "../adventure/user-error.js";
import type { Session } from "../session/session.js";
import { type Alert, alertLines, divide, type Frame, frameOf } from "./frame.js";
import type { Host, Page, Size } from "./page.js";
import { GamePage } from "./pages/game.js";
import { ReadingPage } from "./pages/reading.js";
import { TitlePage } from "./pages/title.js";
import type { Key } from "./terminal/keys.js";

export interface Opening {
  /** Without a game, the screen opens at the title. */
  session?: Session | undefined;
  /** The `--chooser` flags that the game was opened with. */
  choosers?: readonly string[] | undefined;
}

export interface Parting {
  /** The game that was last on the screen, unless its save has been deleted since. */
  session: Session | undefined;
  stuck: boolean;
}

/** Milliseconds between frames while pasted keys or a bot keep the screen busy. */
const BUSY_FRAME = 100;
/** Milliseconds that a bot may keep the wish to quit waiting behind other keys. */
const PATIENCE = 500;

/** The screen without its drawing: a pile of pages, and a queue of keys that waits whenever the game is moving. */
export class Controller implements Host {
  /** There is one from when `start` has finished. */
  frame!: Frame;
  readonly finished: Promise<Parting>;
  fail!: (error: unknown) => void;
  #finish!: (parting: Parting) => void;
  readonly #window: () => Size;
  readonly #listeners = new Set<() => void>();
  readonly #keys: Key[] = [];
  #pages: Page[] = [];
  #game: GamePage | undefined;
  #latest: Session | undefined;
  #told: Alert[] = [];
  /** The page that shows the alerts in full. */
  #messages: Page | undefined;
  #opening = false;
  #closed = false;
  #awake = false;
  #timer: NodeJS.Timeout | undefined;
  #drawnAt = 0;
  #freeAt = performance.now();

  constructor(window: () => Size) {
    this.#window = window;
    this.finished = new Promise<Parting>((resolve, reject) => {
      [this.#finish, this.fail] = [resolve, reject];
    }).finally(() => this.#close());
  }

  /** Makes the first frame, once a game that needs no time to think has asked its first question. */
  async start({ session, choosers }: Opening): Promise<void> {
    if (session) this.#begin(session, choosers);
    else this.showTitle();
    await new Promise(setImmediate);
    if (!this.frame) this.#draw();
  }

  subscribe = (listener: () => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  press(key: Key): void {
    this.#keys.push(key);
    this.wake();
  }

  open(page: Page): void {
    this.#pages.push(page);
  }

  back(): void {
    if (this.#pages.length > 1) this.#pages.pop();
  }

  home(): void {
    this.#pages.length = 1;
  }

  showTitle(): void {
    this.#game?.close();
    this.#game = undefined;
    if (this.#latest?.saveError) this.tell(`The latest moves are not saved. ${this.#latest.saveError}`);
    this.#pages = [new TitlePage(this)];
  }

  play(open: () => Promise<Session>, choosers?: readonly string[]): void {
    this.#opening = true;
    open()
      .then((session) => (this.#closed ? session.close() : this.#begin(session, choosers)))
      .catch((error) => {
        if (error instanceof UserError) this.#told = [{ text: error.message, grave: true }];
        else this.fail(error);
      })
      .finally(() => {
        this.#opening = false;
        this.wake();
      });
  }

  tell(text: string): void {
    this.#told = [{ text, grave: false }];
  }

  saveDeleted(name: string): void {
    if (this.#latest?.saveName === name) this.#latest = undefined;
  }

  quit(): void {
    this.#finish({ session: this.#latest, stuck: this.#game?.session.game.status === "stuck" });
  }

  wake(): void {
    if (this.#awake) return;
    this.#awake = true;
    // A move runs on promises, and they have all settled by the time this is called.
    setImmediate(() => {
      this.#awake = false;
      try {
        if (!this.#closed) this.#step();
      } catch (error) {
        this.fail(error);
      }
    });
  }

  get #page(): Page {
    return this.#pages.at(-1)!;
  }

  get #alerts(): Alert[] {
    return this.#page === this.#messages ? [] : [...this.#told, ...(this.#game?.notices.alerts ?? [])];
  }

  #begin(session: Session, choosers: readonly string[] | undefined): void {
    this.#game?.close();
    this.#game = new GamePage(this, session, choosers);
    this.#latest = session;
    this.#pages = [this.#game];
  }

  #step(): void {
    const now = performance.now();
    const busy = this.#opening || this.#game?.busy;
    if (!busy) this.#freeAt = now;
    const key = busy ? undefined : this.#keys.shift();
    if (key === undefined && !busy) this.#draw();
    else if ((busy || this.#keys.length > 0) && now - Math.max(this.#drawnAt, busy ? this.#freeAt : 0) > BUSY_FRAME) {
      this.#draw();
    }
    clearTimeout(this.#timer);
    if (key !== undefined) {
      this.#take(key);
      this.wake();
    } else if (busy && now - this.#freeAt > PATIENCE && this.#wantsOut) this.quit();
    else if (busy) this.#timer = setTimeout(() => this.wake(), BUSY_FRAME);
  }

  /** A `q` after a `/` may be part of a word. */
  get #wantsOut(): boolean {
    return this.#keys.includes("ctrl+c") || this.#keys.find((key) => key === "q" || key === "/") === "q";
  }

  #take(key: Key): void {
    const alerts = this.#alerts;
    const { room } = divide(this.#window(), alerts);
    const command = this.#page.typing ? undefined : key.toLowerCase();
    this.#told = [];
    try {
      if (key === "ctrl+c" || key === "ctrl+d" || command === "q") this.quit();
      else if (command === "!" && alerts.length > 0) {
        this.#messages = new ReadingPage(this, "Messages", "!", (width) => alertLines(alerts, width));
        this.open(this.#messages);
      } else this.#page.press(command ?? key, room);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.#told = [{ text: error.message, grave: true }];
    }
  }

  #draw(): void {
    this.frame = frameOf(this.#page, this.#window(), this.#alerts);
    for (const listener of this.#listeners) listener();
    this.#drawnAt = performance.now();
  }

  #close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#game?.close();
  }
}
