import { Worker } from "node:worker_threads";
import type { AdventureSources } from "../adventure/model.js";
import type { TaskRunner, Tasks } from "../analysis/tasks.js";

export interface WorkerInput {
  sources: AdventureSources;
  /** A state can hold strings that are not in the files, such as answers. */
  strings: readonly string[];
  kind: keyof Tasks;
  task: Tasks[keyof Tasks]["task"];
}

export interface WorkerOutput<Kind extends keyof Tasks = keyof Tasks> {
  final: boolean;
  result: Tasks[Kind]["result"];
}

// In the bundle the worker lies beside this code. The tests run the source, and use the built worker.
const WORKER = new URL(import.meta.url.endsWith(".ts") ? "../../dist/worker.js" : "./worker.js", import.meta.url);

/** A task that has overrun its deadline by this share of its time, and at least these milliseconds, is stopped. */
const GRACE = { share: 0.08, least: 300 };

/** Runs a task in a thread of its own, so that it neither holds up this one nor takes it down. */
export const runInWorker: TaskRunner = (adventure, kind, task, signal) =>
  new Promise((resolve, reject) => {
    const workerData: WorkerInput = { sources: adventure.sources, strings: adventure.strings.all, kind, task };
    // The flags of the main process, such as a test runner's loader, are not meant for it.
    const worker = new Worker(WORKER, {
      workerData,
      execArgv: [],
      resourceLimits: { stackSizeMb: 64, maxOldGenerationSizeMb: 1024 },
    });
    let latest: WorkerOutput<typeof kind>["result"] | undefined;
    const stop = () => void worker.terminate();
    const time = task.budget.deadline - Date.now();
    const timer = setTimeout(stop, Math.min(2 ** 31 - 1, time + Math.max(GRACE.least, time * GRACE.share)));
    signal.addEventListener("abort", stop);
    worker.on("message", ({ final, result }: WorkerOutput<typeof kind>) => {
      latest = result;
      if (final) resolve(result);
    });
    worker.on("error", (error: NodeJS.ErrnoException) =>
      error.code === "ERR_WORKER_OUT_OF_MEMORY" ? resolve(latest) : reject(error),
    );
    worker.on("exit", () => {
      clearTimeout(timer);
      resolve(latest);
    });
  });
