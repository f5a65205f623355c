import type { Adventure } from "../../adventure/model.js";
import { readFromSources } from "../../adventure/read.js";
import { errorMessage } from "../../adventure/user-error.js";
import { hintFor } from "../../analysis/hint.js";
import { runTask } from "../../analysis/run-task.js";
import { runInThisThread, type TaskRunner } from "../../analysis/tasks.js";
import { Game } from "../../engine/game.js";
import {
  type AdventureCopy,
  type HintReply,
  type HintRequest,
  type Request,
  startWorker,
  type TaskReply,
} from "./requests.js";

/** A task that overruns its deadline by this many milliseconds is stopped. */
const GRACE_MS = 300;

const send = (reply: HintReply | TaskReply) => postMessage(reply);

/** What the page's script does when it runs as a worker. */
export function serveRequests(): void {
  const searches = new Map<number, AbortController>();
  addEventListener("message", ({ data }: MessageEvent<Request>) => {
    if (data.type === "abort") searches.get(data.id)?.abort();
    else if (data.type === "task") {
      const report = (result: TaskReply["result"]) => send({ final: false, result });
      send({ final: true, result: runTask(adventureFor(data), data.kind, data.task, report) });
    } else {
      const { id } = data;
      const search = new AbortController();
      searches.set(id, search);
      findHint(data, search.signal)
        .then((hint) => send({ id, hint }))
        .catch((error) => send({ id, error: errorMessage(error) }))
        .finally(() => searches.delete(id));
    }
  });
}

async function findHint(request: HintRequest, signal: AbortSignal) {
  const { seed, slots, history, found, script } = request;
  const game = new Game(adventureFor(request), seed, { slots, history });
  return hintFor(game, { found, signal, runner: typeof Worker === "undefined" ? runInThisThread : runnerFor(script) });
}

let lastAdventure: Adventure | undefined;

/** The adventure of the last request, unless a search has since given other numbers to the strings. */
function adventureFor({ sources, strings }: AdventureCopy): Adventure {
  const adopts = (adventure: Adventure) => strings.every((text, index) => adventure.strings.indexOf(text) === index);
  if (!lastAdventure || !adopts(lastAdventure)) {
    lastAdventure = readFromSources(sources);
    adopts(lastAdventure);
  }
  return lastAdventure;
}

/** A task that runs out of stack or memory, which a browser has less of, gives the latest result that it reported. */
function runnerFor(script: string): TaskRunner {
  return ({ sources, strings }, kind, task, signal) =>
    new Promise((resolve) => {
      const worker = startWorker(script);
      let latest: TaskReply<typeof kind>["result"] | undefined;
      const finish = () => {
        clearTimeout(timer);
        worker.terminate();
        resolve(latest);
      };
      const timer = setTimeout(finish, task.budget.deadline - Date.now() + GRACE_MS);
      signal.addEventListener("abort", finish);
      worker.onmessage = ({ data }: MessageEvent<TaskReply<typeof kind>>) => {
        latest = data.result;
        if (data.final) finish();
      };
      worker.onerror = (event) => {
        // Left alone, the error would reach the page as a failure of this worker too.
        event.preventDefault();
        console.error(event.message);
        finish();
      };
      worker.postMessage({ type: "task", sources, strings: strings.all, kind, task } satisfies Request);
    });
}
