import type { AdventureSources } from "../../adventure/model.js";
import type { Slots } from "../../adventure/slots.js";
import type { Tasks } from "../../analysis/tasks.js";
import type { HistoryEntry } from "../../engine/game.js";
import type { Hint } from "../../engine/types.js";

// The page gives each hint to one worker that it keeps. That worker starts another for a search that cannot pause.

export interface AdventureCopy {
  sources: AdventureSources;
  /** A state can hold strings that are not in the files, such as answers. */
  strings: readonly string[];
}

export interface HintRequest extends AdventureCopy {
  type: "hint";
  id: number;
  /** The page's script, to start the second worker from. */
  script: string;
  seed: number;
  slots: Slots;
  history: HistoryEntry[];
  found: string[];
}

export interface TaskRequest extends AdventureCopy {
  type: "task";
  kind: keyof Tasks;
  task: Tasks[keyof Tasks]["task"];
}

export type Request = HintRequest | TaskRequest | { type: "abort"; id: number };

export type HintReply = { id: number; hint: Hint } | { id: number; error: string };

export interface TaskReply<Kind extends keyof Tasks = keyof Tasks> {
  final: boolean;
  result: Tasks[Kind]["result"];
}

let scriptUrl: string | undefined;

export function startWorker(script: string): Worker {
  scriptUrl ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  return new Worker(scriptUrl);
}
