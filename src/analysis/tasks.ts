import type { Adventure } from "../adventure/model.js";
import type { Slots } from "../adventure/slots.js";
import type { Budget, Evidence, Goal, Path, Question } from "./question.js";

// Work that cannot be done in slices, and so belongs in another thread. Tasks and results are plain data.

export interface Tasks {
  solve: { task: { question: Question; budget: Budget }; result: Evidence };
  hint: {
    task: {
      from: Slots;
      /** The states at earlier choices, the latest first. */
      earlier: Slots[];
      /** What to lead to. Any goal of a list will do, and a later list is tried only if none of those before can be reached. */
      aims: Goal[][];
      budget: Budget;
    };
    result: { aim: number; path: Path; luck: boolean } | { aim: "none"; choicesBack: number | undefined } | undefined;
  };
}

/** Runs a task. If it has to be stopped, it gives the latest result that the task has reported, if any. */
export type TaskRunner = <Kind extends keyof Tasks>(
  adventure: Adventure,
  kind: Kind,
  task: Tasks[Kind]["task"],
  signal: AbortSignal,
) => Promise<Tasks[Kind]["result"] | undefined>;

export const runInThisThread: TaskRunner = async (adventure, kind, task) =>
  (await import("./run-task.js")).runTask(adventure, kind, task, () => {});

/** The milliseconds between two yields to the event loop, and between two reports of progress. */
export const YIELD_MS = 40;

/** A task that is running beside other work. */
export class BackgroundTask<Kind extends keyof Tasks> {
  done = false;
  result: Tasks[Kind]["result"] | undefined;
  readonly finished: Promise<void>;
  readonly #controller = new AbortController();
  #failure: { error: unknown } | undefined;

  constructor(runner: TaskRunner, adventure: Adventure, kind: Kind, task: Tasks[Kind]["task"]) {
    this.finished = runner(adventure, kind, task, this.#controller.signal)
      .then((result) => {
        this.result = result;
      })
      .catch((error) => {
        this.#failure = { error };
      })
      .finally(() => {
        this.done = true;
      });
  }

  /** Waits until it is done, or for about `milliseconds`, and gives its result if it has one. */
  async wait(onTick: () => void, milliseconds = Number.POSITIVE_INFINITY): Promise<Tasks[Kind]["result"] | undefined> {
    const deadline = Date.now() + milliseconds;
    let timer: ReturnType<typeof setInterval> | undefined;
    await new Promise<void>((resolve) => {
      timer = setInterval(() => (Date.now() < deadline ? onTick() : resolve()), YIELD_MS);
      void this.finished.then(resolve);
    });
    clearInterval(timer);
    return this.result;
  }

  /** A failure is kept until now, since it does not matter if the other work finds the answer. */
  throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
  }

  cancel(): void {
    this.#controller.abort();
  }
}

/** Lets timers, input and messages through. */
export function yieldToEventLoop(): Promise<void> {
  // A timer waits for at least a millisecond, but browsers have nothing else.
  const { setImmediate = setTimeout } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise<void>((resolve) => setImmediate(resolve));
}
