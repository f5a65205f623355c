import { hintFor } from "../../analysis/hint.js";
import type { Hint } from "../../engine/types.js";
import type { HintFinder } from "../../session/session.js";
import { type HintReply, type Request, startWorker } from "./requests.js";

/** Finds hints in a worker. If the host's own security policy forbids workers, it finds them in this thread. */
export function createHintFinder(script: string): HintFinder {
  // The worker is kept, because it remembers the path that the last hint was taken from.
  let worker: Worker | undefined;
  let workersFail = false;
  let lastId = 0;

  const findInWorker: HintFinder = ({ adventure, seed, slots, history }, { found, signal }) =>
    new Promise<Hint>((resolve, reject) => {
      worker ??= startWorker(script);
      const send = (request: Request) => worker!.postMessage(request);
      const id = ++lastId;
      const listening = new AbortController();
      const onReply = ({ data }: MessageEvent<HintReply>) => {
        if (data.id !== id) return;
        listening.abort();
        if ("hint" in data) resolve(data.hint);
        else reject(new Error(data.error));
      };
      worker.addEventListener("message", onReply, listening);
      worker.addEventListener("error", reject, listening);
      signal?.addEventListener("abort", () => send({ type: "abort", id }), listening);
      const copy = { sources: adventure.sources, strings: adventure.strings.all };
      const moves = history.map(({ step, changes }) => ({ step, changes, events: [] }));
      send({ type: "hint", id, script, ...copy, seed, slots, history: moves, found });
    });

  return async (game, options) => {
    try {
      if (!workersFail) return await findInWorker(game, options);
    } catch (error) {
      // A worker that is refused throws at once in some browsers, and sends an event in others.
      if (!(error instanceof Event || error instanceof DOMException)) throw error;
      workersFail = true;
    }
    return hintFor(game, options);
  };
}
