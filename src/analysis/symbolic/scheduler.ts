import { Interrupted, type Meter } from "../diagrams/meter.js";
import type { Resource } from "../question.js";
import type { Job } from "./job.js";
import type { Obligation } from "./obligation.js";

type MakeJob = (obligations: readonly Obligation[]) => Job;

/** Jobs that share one part of the time. */
interface Lane {
  jobs: Job[];
  spent: number;
  makeJob: MakeJob | undefined;
}

/** A job with several obligations is split after this many rounds, since each half may need far fewer slots. */
const ROUNDS_BEFORE_SPLIT = 2;

/** Shares the time and the memory fairly among jobs, until all are done. */
export class Scheduler {
  readonly #meter: Meter;
  readonly #lanes: Lane[] = [];
  #ranOutOfMemory = false;

  constructor(meter: Meter) {
    this.#meter = meter;
  }

  /** With `makeJob`, the job can be split. */
  add(job: Job, makeJob?: MakeJob): void {
    this.#lanes.push({ jobs: [job], spent: 0, makeJob });
  }

  /** Returns what was lacking, if an obligation is still open at the end. It is interrupted when the time runs out. */
  run(): Resource | undefined {
    const obligations = this.#jobs().flatMap((job) => job.obligations);
    for (let lane = this.#nextLane(); lane; lane = this.#nextLane()) {
      const job = leastSpent(lane.jobs)!;
      const before = job.spent;
      this.#advance(job);
      lane.spent += job.spent - before;
      if (lane.makeJob && job.obligations.length > 1 && job.rounds >= ROUNDS_BEFORE_SPLIT) {
        const { open } = job;
        const halves = [open.slice(0, open.length >> 1), open.slice(open.length >> 1)];
        job.release();
        lane.jobs = [...lane.jobs.filter((it) => it !== job), ...halves.map(lane.makeJob)];
      }
    }
    return obligations.every(({ settled }) => settled) ? undefined : this.#ranOutOfMemory ? "memory" : "states";
  }

  #jobs(): Job[] {
    return this.#lanes.flatMap(({ jobs }) => jobs);
  }

  #nextLane(): Lane | undefined {
    for (const lane of this.#lanes) {
      for (const job of lane.jobs) if (job.open.length === 0) job.release();
      lane.jobs = lane.jobs.filter(({ open }) => open.length > 0);
    }
    return leastSpent(this.#lanes.filter(({ jobs }) => jobs.length > 0));
  }

  /** When memory runs out, all that has been worked out is thrown away. A strategy that had most of it is given up. */
  #advance(job: Job): void {
    try {
      job.advance();
    } catch (error) {
      // A diagram with very many levels can overflow the stack.
      const tooDeep = error instanceof RangeError;
      if (!tooDeep && !(error instanceof Interrupted && error.reason === "memory")) throw error;
      this.#ranOutOfMemory = true;
      if (tooDeep || job.bytes >= this.#jobs().reduce((sum, { bytes }) => sum + bytes, 0) * 0.8) job.dropStrategy();
      for (const it of this.#jobs()) it.release();
      this.#meter.spend(1);
    }
  }
}

function leastSpent<T extends { spent: number }>(all: readonly T[]): T | undefined {
  return all.reduce<T | undefined>((least, it) => (least && least.spent <= it.spent ? least : it), undefined);
}
