import { isOutOfMemory } from "../diagrams/meter.js";
import type { Models } from "./models.js";

/** Work that is done in turns. */
export interface Runnable {
  readonly isDone: boolean;
  /** Takes one turn, and says whether that got anywhere. */
  advance(): boolean;
  /** Called on all when the memory has run out, and all diagrams are thrown away. `toBlame` is for the one that was running. */
  release(toBlame: (bytes: number) => boolean): void;
}

/** Jobs that take turns at one share of the work. */
interface Lane {
  jobs: Set<Runnable>;
  charged: number;
}

/** A turn that gets somewhere is charged only this share of its work. */
const CHARGE_FOR_PROGRESS = 0.3;

/**
 * Runs jobs until all are done. Each list of them has a share of the work, which is larger while it makes progress.
 * Returns whether the memory ran out at any time. It is interrupted when the time does.
 */
export function runJobs(models: Models, lists: readonly (readonly Runnable[])[]): boolean {
  const { meter } = models;
  let lanes: Lane[] = lists.filter(({ length }) => length > 0).map((jobs) => ({ jobs: new Set(jobs), charged: 0 }));
  let ranOutOfMemory = false;
  for (; lanes.length > 0; lanes = lanes.filter(({ jobs }) => jobs.size > 0)) {
    const lane = lanes.reduce((least, it) => (it.charged < least.charged ? it : least));
    const job = lane.jobs.values().next().value!;
    const { work } = meter;
    let progressed = false;
    try {
      progressed = job.isDone || job.advance();
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      // Nodes cannot be freed one by one, so all work is thrown away. A job that took much of the memory tries another way.
      const tookMuch = (bytes: number) => error instanceof RangeError || bytes >= meter.bytes / 3;
      for (const { jobs } of lanes) for (const it of jobs) it.release((bytes) => it === job && tookMuch(bytes));
      models.release();
      ranOutOfMemory = true;
    }
    lane.charged += (meter.work - work) * (progressed ? CHARGE_FOR_PROGRESS : 1);
    lane.jobs.delete(job);
    if (!job.isDone) lane.jobs.add(job);
  }
  return ranOutOfMemory;
}
