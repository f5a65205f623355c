import { parentPort, workerData } from "node:worker_threads";
import { readFromSources } from "../adventure/read.js";
import { runTask } from "../analysis/run-task.js";
import type { WorkerInput, WorkerOutput } from "./run-in-worker.js";

// The entry point of the thread that `runInWorker` starts.

const { sources, strings, kind, task } = workerData as WorkerInput;
const adventure = readFromSources(sources, true);
for (const text of strings) adventure.strings.indexOf(text);
const send = (output: WorkerOutput) => parentPort!.postMessage(output);
send({ final: true, result: runTask(adventure, kind, task, (result) => send({ final: false, result })) });
