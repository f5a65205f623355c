import { PassThrough } from "node:stream";
import { splitKeys } from "./key-sequences.js";

/** How long an Escape waits to see whether it starts a sequence, and how long a sequence waits for its end. */
const [ESCAPE_WAIT_MS, SEQUENCE_WAIT_MS] = [60, 5000];
/** A held key repeats first within the delay, and after that within the interval. */
const [REPEAT_DELAY_MS, REPEAT_INTERVAL_MS] = [1000, 150];
/** How long a pause may keep a request to quit waiting. */
const QUIT_WAIT_MS = 500;
const [ENTER, CTRL_C] = ["\r", "\x03"];

/** `pause`: keys wait in the queue. `guardEnter`: an Enter that is held down is dropped. */
export type KeyboardMode = "pause" | "guardEnter";

/**
 * The input stream that Ink reads. It passes on one key at a time, and the next only after React has rendered the
 * result, so that no `useInput` handler acts on old state however fast the keys arrive.
 */
export class Keyboard extends PassThrough {
  readonly #requests = { pause: new Set<{ time: number }>(), guardEnter: new Set<{ time: number }>() };
  readonly #queue: { key: string; time: number }[] = [];
  #previous = { key: "", time: 0, dropped: false };
  #ready = false;
  #unfinished = "";
  #inputTimer?: NodeJS.Timeout;

  constructor() {
    super({ objectMode: true });
  }

  // Ink needs these of its input. `Terminal` sets the real input's mode.
  readonly isTTY = true;
  setRawMode() {}
  ref() {}
  unref() {}

  /** Takes input from the terminal. A key with a listener for the event of its name bypasses the queue. */
  receive(input: string, final = false): void {
    const { keys, unfinished } = splitKeys(input === CTRL_C ? input : this.#unfinished + input);
    if (final && unfinished === "\x1b") keys.push(unfinished);
    this.#unfinished = final ? "" : unfinished;
    clearTimeout(this.#inputTimer);
    const wait = unfinished.length > 2 ? SEQUENCE_WAIT_MS : ESCAPE_WAIT_MS;
    if (this.#unfinished) this.#inputTimer = setTimeout(() => this.receive("", true), wait).unref();
    for (const key of keys) if (!this.emit(key)) this.#queue.push({ key, time: performance.now() });
    this.#schedule();
  }

  /** Sends Ctrl+C before all other keys. */
  interrupt(): void {
    this.write(CTRL_C);
  }

  /** Says that the last key has been rendered. */
  acknowledge(): void {
    this.#ready = true;
    this.#schedule();
  }

  /** Turns a mode on, and returns a function that turns it off. */
  request(mode: KeyboardMode): () => void {
    const request = { time: performance.now() };
    this.#requests[mode].add(request);
    return () => this.#requests[mode].delete(request) && this.#schedule();
  }

  #schedule(): void {
    setImmediate(() => this.#sendNext());
  }

  /** Whether the time is still to come. If so, tries again then. */
  #waitsUntil(time: number): boolean {
    const delay = time - performance.now();
    if (delay > 0) setTimeout(() => this.#schedule(), delay).unref();
    return delay > 0;
  }

  #sendNext(): void {
    const [press, next] = this.#queue;
    const [pause] = this.#requests.pause;
    if (!this.#ready || !press) return;
    if (pause) {
      // A "q" after a "/" may be part of a word.
      const keys = this.#queue.map(({ key }) => key);
      const quits = keys.includes(CTRL_C) || keys.find((key) => key === "q" || key === "/") === "q";
      if (quits && !this.#waitsUntil(pause.time + QUIT_WAIT_MS)) this.interrupt();
      return;
    }
    let dropped = false;
    const gap = this.#previous.key === ENTER ? press.time - this.#previous.time : Infinity;
    if (press.key === ENTER && gap < REPEAT_DELAY_MS && this.#requests.guardEnter.size > 0) {
      // Only what comes next can tell a held Enter from one that is pressed again.
      const deadline = press.time + REPEAT_INTERVAL_MS;
      dropped = (this.#previous.dropped && gap < REPEAT_INTERVAL_MS) || (next?.key === ENTER && next.time < deadline);
      if (!dropped && !next && this.#waitsUntil(deadline)) return;
    }
    this.#previous = { ...this.#queue.shift()!, dropped };
    this.#ready = dropped;
    if (dropped) this.#schedule();
    else this.write(press.key);
  }
}
