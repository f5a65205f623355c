import { constants } from "node:os";
import chalk from "chalk";
import { render } from "ink";
import type { ViewData } from "../launch/title.js";
import { App } from "./App.js";
import type { ExitResult, Opening } from "./hooks/use-app-state.js";
import { Keyboard } from "./terminal/keyboard.js";
import { withoutErasing } from "./terminal/overwrite.js";
import { Terminal } from "./terminal/terminal.js";

const EXIT_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const [CTRL_L, CTRL_Z] = ["\x0c", "\x1a"];

/** Runs the app until the player leaves, and restores the terminal however that happens. */
export async function runScreen(opening: Opening, firstView: ViewData): Promise<ExitResult> {
  const { stdin, stdout } = process;
  const terminal = new Terminal();
  const keyboard = new Keyboard();
  const cleanups: (() => void)[] = [];
  const on = (emitter: NodeJS.EventEmitter, event: string, listener: (value: never) => void) => {
    emitter.on(event, listener as () => void);
    cleanups.push(() => emitter.off(event, listener as () => void));
  };
  // Chalk turns off bold and italic too when it sees CI. The theme decides about colour.
  chalk.level = 1;

  try {
    on(process, "exit", () => terminal.leave());
    const quit = () => keyboard.interrupt();
    on(stdin.setEncoding("utf8"), "data", (input: string) => keyboard.receive(input));
    on(stdin, "end", quit);
    on(keyboard, CTRL_L, () => terminal.redraw());
    for (const signal of EXIT_SIGNALS) {
      on(process, signal, () => {
        process.exitCode = 128 + constants.signals[signal];
        quit();
      });
    }
    if (process.platform !== "win32") {
      // The whole job must stop, with any npm that started it, for the shell to come back.
      on(keyboard, CTRL_Z, () => terminal.suspend(0));
      on(process, "SIGTSTP", () => terminal.suspend(process.pid));
      on(process, "SIGCONT", () => terminal.enter());
    }
    const crash = new Promise((_, reject) => on(process, "uncaughtException", reject));
    terminal.enter();
    const app = render(<App opening={opening} keyboard={keyboard} firstView={firstView} />, {
      stdin: keyboard as unknown as NodeJS.ReadStream,
      stdout: withoutErasing(stdout, () => terminal.active),
      exitOnCtrlC: false,
      patchConsole: false,
      maxFps: 120,
    });
    cleanups.push(app.unmount);
    return (await Promise.race([app.waitUntilExit(), crash])) as ExitResult;
  } finally {
    terminal.leave();
    for (const cleanup of cleanups) cleanup();
    stdin.pause();
  }
}
