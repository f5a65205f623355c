import { listWords, plural, quote } from "../adventure/printable.js";
import type { BudgetOptions } from "../analysis/check.js";
import { DEFAULT_TIMEOUT, METHODS, type Method } from "../analysis/settings.js";
import type { SolveOptions } from "../analysis/solve.js";
import { runInWorker } from "../threads/run-in-worker.js";
import { textFlag, UsageError, wholeFlag } from "./usage.js";

// What `check` and `find` share: their flags, and the progress line.

const timeoutFlag = textFlag("timeout", `Stop after this many seconds (default ${DEFAULT_TIMEOUT})`);
const methodFlag = textFlag("method", "auto (the default), explicit or symbolic");

export const SEARCH_FLAGS = {
  method: {
    ...methodFlag,
    coerce(given: string | string[]): Method {
      const text = methodFlag.coerce(given);
      const method = METHODS.find((it) => it === text.toLowerCase());
      if (method) return method;
      throw new UsageError(`--method takes ${listWords(METHODS, "or")}, not ${quote(text)}.`);
    },
  },
  "max-states": wholeFlag(
    "max-states",
    "Stop the explicit search after this many states. With it, auto means explicit",
    1,
  ),
  timeout: {
    ...timeoutFlag,
    coerce(given: string | string[]): number {
      const seconds = Number(timeoutFlag.coerce(given));
      if (seconds > 0) return seconds;
      throw new UsageError("--timeout takes a number of seconds greater than 0.");
    },
  },
};

/** Runs a search with both cores, and shows its progress if standard error is a terminal. */
export async function withProgress<T>(
  { method, maxStates, timeout }: BudgetOptions & Pick<SolveOptions, "method">,
  search: (options: BudgetOptions & SolveOptions) => Promise<T>,
): Promise<T> {
  const isTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  const began = performance.now();
  let shown = began;
  const onProgress = (states: number) => {
    if (!isTerminal || performance.now() - shown < 200) return;
    shown = performance.now();
    const seconds = `${Math.floor((shown - began) / 1000)} of ${timeout ?? DEFAULT_TIMEOUT} s`;
    process.stderr.write(`\rSearching: ${states > 0 ? `${plural(states, "state")}, ` : ""}${seconds}\x1b[K`);
  };
  try {
    return await search({ method, maxStates, timeout, onProgress, runner: runInWorker });
  } finally {
    if (shown !== began) process.stderr.write("\r\x1b[K");
  }
}
