import { Console } from "node:console";
import { PassThrough } from "node:stream";

/** The alternate screen, with no cursor, no wrapping that could scroll it, and bracketed paste. */
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h";
const LEAVE = "\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l";

const { stdin, stdout } = process;

/** Switches the real terminal into the modes that the screen needs, and back. */
export class Terminal {
  active = false;
  readonly #console = console;
  /** What a chooser module logs would damage the screen, so it is printed afterwards. */
  readonly #logged = new PassThrough({ highWaterMark: 2 ** 30 });

  enter(): void {
    // A shell may have changed any mode while the process was stopped.
    this.leave();
    stdin.setRawMode(true);
    this.active = true;
    globalThis.console = new Console(this.#logged);
    stdout.write(ENTER);
    this.redraw();
  }

  leave(): void {
    if (!this.active) return;
    this.active = false;
    globalThis.console = this.#console;
    stdout.write(LEAVE + (this.#logged.read() ?? ""));
    if (!stdin.destroyed) stdin.setRawMode(false);
  }

  /** Everything is drawn again after a resize. */
  redraw(): void {
    stdout.emit("resize");
  }

  /** Stops a process, or with 0 the whole job, and returns when it is continued. */
  suspend(pid: number): void {
    const listeners = process.listeners("SIGTSTP");
    this.leave();
    process.removeAllListeners("SIGTSTP").kill(pid, "SIGTSTP");
    for (const listener of listeners) process.on("SIGTSTP", listener);
    this.enter();
  }
}
