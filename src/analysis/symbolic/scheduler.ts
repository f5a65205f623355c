import { isOutOfMemory } from "../diagrams/meter.js";
import type { Job } from "./job.js";
import type { Models } from "./models.js";

/** Jobs that take turns at one share of the work. */
interface Lane {
  jobs: Set<Job>;
  spent: number;
}

/**
 * Runs jobs until all are done, with an equal share of the work for each list of them. Returns whether the memory ran out
 * at any time. It is interrupted when the time does.
 */
export function runJobs(models: Models, lists: readonly (readonly Job[])[]): boolean {
  const { meter } = models;
  let lanes: Lane[] = lists.filter(({ length }) => length > 0).map((jobs) => ({ jobs: new Set(jobs), spent: 0 }));
  let ranOutOfMemory = false;
  for (; lanes.length > 0; lanes = lanes.filter(({ jobs }) => jobs.size > 0)) {
    const lane = lanes.reduce((least, it) => (it.spent < least.spent ? it : least));
    const job = lane.jobs.values().next().value!;
    const { work } = meter;
    try {
      if (!job.isDone) job.advance();
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      // Nodes cannot be freed one by one, so all work is thrown away. A job that took much of the memory tries another way.
      if (error instanceof RangeError || job.bytes >= meter.bytes / 3) job.dropStrategy();
      for (const { jobs } of lanes) for (const it of jobs) it.release();
      models.release();
      ranOutOfMemory = true;
    }
    lane.spent += meter.work - work;
    lane.jobs.delete(job);
    if (!job.isDone) lane.jobs.add(job);
  }
  return ranOutOfMemory;
}
