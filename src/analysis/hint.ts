import { withoutMarkup } from "../adventure/markup.js";
import type { Adventure, Location } from "../adventure/model.js";
import type { Slots } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/template.js";
import type { Game } from "../engine/game.js";
import { locationOf } from "../engine/rules.js";
import type { Step } from "../engine/step.js";
import type { Hint } from "../engine/types.js";
import { likeliestMove, nearestMove, sureMove } from "./explicit/best-move.js";
import { findReductions } from "./explicit/reductions.js";
import { Search } from "./explicit/search.js";
import { HintPlan } from "./hint-plans.js";
import { stepOf } from "./moves.js";
import type { Goal } from "./question.js";
import { BackgroundTask, runInThisThread, type TaskRunner, yieldToEventLoop } from "./tasks.js";

export interface HintOptions {
  /** Limits the explicit search. If it is given, no other search is tried. */
  maxStates?: number | undefined;
  /** In seconds. */
  timeout?: number | undefined;
  signal?: { readonly aborted: boolean } | undefined;
  /** The ids of the endings that the player has found. They matter only in an adventure that has no win. */
  found?: readonly string[] | undefined;
  /** Runs the search at scale. By default it runs in this thread, which it holds up until it is done. */
  runner?: TaskRunner | undefined;
}

/** What a hint tries to lead to: any of these endings. */
interface Aim {
  endings: Location[];
  goal: Hint["goal"];
}

/** Milliseconds of work between turns of the event loop. */
const YIELD_MS = 12;
/** The explicit search, which can give the odds, has these milliseconds to itself. */
const HEAD_START = 400;
/** It may go on until then, even if a way that needs luck has been found at scale. */
const WAIT_FOR_ODDS = 2500;
const MAX_STATES = 3_000_000;
const MAX_BYTES = 500_000_000;
const MAX_CHOICES_BACK = 500;

/** Whether the game can still be won from where it stands, and how. It works in short slices, so a screen stays alive. */
export async function hintFor(game: Game, options: HintOptions = {}): Promise<Hint> {
  const search = new HintSearch(game, options);
  try {
    return await search.run();
  } finally {
    search.cancel();
  }
}

/** The best first. */
function aimsOf({ locations }: Adventure, found: readonly string[] = []): Aim[] {
  const endings = locations.filter(({ ending }) => ending);
  const wins = endings.filter(({ ending }) => ending === "win");
  if (wins.length > 0) return [{ endings: wins, goal: undefined }];
  const unfound = endings.filter(({ id }) => !found.includes(id));
  const any: Aim = { endings, goal: "ending" };
  return unfound.length > 0 && unfound.length < endings.length
    ? [{ endings: unfound, goal: "new-ending" }, any]
    : [any];
}

class HintSearch {
  readonly #adventure: Adventure;
  readonly #options: HintOptions;
  readonly #slots: Slots;
  readonly #earlier: Slots[] = [];
  readonly #aims: Aim[];
  readonly #goals: Goal[][];
  readonly #search: Search;
  readonly #plan: HintPlan;
  readonly #began = Date.now();
  readonly #deadline: number;
  #yielded = Date.now();
  #atScale: BackgroundTask<"hint"> | undefined;

  constructor(game: Game, options: HintOptions) {
    const { adventure } = game;
    this.#adventure = adventure;
    this.#options = options;
    // Copied now: the player may move while the search runs.
    this.#slots = game.slots.slice();
    for (const fork of game.earlierForks()) {
      if (
        this.#earlier.push(fork.slice()) === MAX_CHOICES_BACK ||
        this.#earlier.length * fork.byteLength > MAX_BYTES / 10
      )
        break;
    }
    this.#aims = aimsOf(adventure, options.found);
    this.#goals = this.#aims.map(({ endings, goal }) =>
      goal ? endings.map(({ index }) => ({ kind: "arrival", location: index })) : [{ kind: "win" }],
    );
    const reductions = findReductions(adventure, [], [this.#slots, ...this.#earlier]);
    this.#search = new Search(adventure, reductions, { from: this.#slots, labelEdges: true });
    this.#plan = new HintPlan(adventure, reductions.liveness.slots, this.#goals);
    // The last of the time is for choosing among what has been found.
    this.#deadline = this.#began + (options.timeout ?? 5) * 900;
  }

  cancel(): void {
    this.#atScale?.cancel();
  }

  async run(): Promise<Hint> {
    const location = locationOf(this.#adventure, this.#slots);
    const reached = this.#aims.findIndex(({ endings }) => endings.includes(location));
    if (reached >= 0) return this.#possible(reached, undefined, false);
    if (this.#plan.stepAt(this.#slots)?.luck === false) return this.#planned()!;
    return (await this.#explicitly()) ?? (await this.#otherwise());
  }

  /** The answer of the explicit search, if it finds the best one there is. */
  async #explicitly(): Promise<Hint | undefined> {
    const search = this.#search;
    for (const aim of this.#aims.keys()) {
      await this.#exploreUntil(() => this.#targets(aim).length > 0);
      // The nearest win may need luck where a longer way needs none, so the search is widened until one is found.
      while (this.#targets(aim).length > 0) {
        const sure = await this.#finish(sureMove(search, this.#targets(aim)));
        if (sure) return this.#possible(aim, stepOf(sure, []), false);
        const best = search.complete && (await this.#finish(likeliestMove(search, this.#targets(aim))));
        if (best) return { ...this.#possible(aim, stepOf(best.move, []), true), chance: best.chance };
        const enough = search.size * 3;
        if (search.complete || !(await this.#exploreUntil(() => search.size > enough))) return undefined;
      }
      if (!search.complete) return undefined;
    }
    return this.#impossible(await this.#choicesBack());
  }

  /** Every state found so far is lost, so the first earlier fork that adds a target to the search is where it was lost. */
  async #choicesBack(): Promise<number | undefined> {
    const hasTarget = () => this.#targets(this.#aims.length - 1).length > 0;
    for (const [index, fork] of this.#earlier.entries()) {
      this.#search.add(fork.slice());
      const finished = await this.#exploreUntil(hasTarget);
      if (hasTarget()) return index + 1;
      if (!finished) break;
    }
    const result = await this.#resultAtScale();
    return result?.aim === "none" ? result.choicesBack : undefined;
  }

  /** The best answer that is to be had once the explicit search has given up. */
  async #otherwise(): Promise<Hint> {
    const planned = this.#planned();
    if (planned) return planned;
    const result = await this.#resultAtScale();
    if (result?.aim === "none") return this.#impossible(result.choicesBack);
    if (result) {
      this.#plan.keep(this.#slots, result);
      return this.#possible(result.aim, result.path[1], result.luck);
    }
    for (const aim of this.#aims.keys()) {
      const work = nearestMove(this.#search, this.#targets(aim));
      let slice = work.next();
      for (; !slice.done && !this.#options.signal?.aborted; slice = work.next()) await this.#mayGoOn();
      if (slice.value) return this.#possible(aim, stepOf(slice.value, []), true);
    }
    this.#atScale?.throwIfFailed();
    return { win: "unknown" };
  }

  #planned(): Hint | undefined {
    const planned = this.#plan.stepAt(this.#slots);
    return planned && this.#possible(planned.aim, planned.step, planned.luck);
  }

  #possible(aim: number, step: Step | undefined, luck: boolean): Hint {
    const { goal } = this.#aims[aim]!;
    const way = step && locationOf(this.#adventure, this.#slots).ways[step.step - 1];
    const label = way && withoutMarkup(renderTemplate(way.label, this.#slots));
    return {
      win: "possible",
      ...(way && { way: { step: way.step, label: label!, ...(step.answer && { answer: step.answer }) } }),
      luck,
      ...(goal && { goal }),
    };
  }

  #impossible(choicesBack: number | undefined): Hint {
    const { goal } = this.#aims.at(-1)!;
    return { win: "impossible", ...(choicesBack && { choicesBack }), ...(goal && { goal }) };
  }

  #targets(aim: number): number[] {
    return this.#aims[aim]!.endings.flatMap(({ index }) => this.#search.endings.get(index) ?? []);
  }

  /** Returns false if it had to give up first. */
  async #exploreUntil(done: () => boolean): Promise<boolean> {
    const search = this.#search;
    const { maxStates = MAX_STATES } = this.#options;
    while (!search.complete && !done()) {
      if (search.size > maxStates || search.bytes > MAX_BYTES || !(await this.#mayGoOn())) return false;
      search.advance(maxStates);
    }
    return true;
  }

  /** Gives nothing if it had to give up first. */
  async #finish<T>(work: Generator<void, T>): Promise<T | undefined> {
    for (let slice = work.next(); ; slice = work.next()) {
      if (slice.done) return slice.value;
      if (!(await this.#mayGoOn())) return undefined;
    }
  }

  /** Lets other work through, starts the search at scale when it is due, and says whether the explicit one should go on. */
  async #mayGoOn(): Promise<boolean> {
    if (Date.now() - this.#yielded > YIELD_MS) {
      await yieldToEventLoop();
      this.#yielded = Date.now();
    }
    if (this.#options.signal?.aborted || Date.now() > this.#deadline) return false;
    const spent = Date.now() - this.#began;
    if (spent < HEAD_START) return true;
    if (this.#plan.stepAt(this.#slots)) return false;
    this.#startAtScale();
    const result = this.#atScale?.result;
    return !result || (result.aim !== "none" && result.luck && spent < WAIT_FOR_ODDS);
  }

  #startAtScale(): void {
    const { runner = runInThisThread, maxStates, signal } = this.#options;
    if (maxStates !== undefined || signal?.aborted || Date.now() > this.#deadline) return;
    const budget = { deadline: this.#deadline, bytes: MAX_BYTES };
    const task = { from: this.#slots, earlier: this.#earlier, aims: this.#goals, budget };
    this.#atScale ??= new BackgroundTask(runner, this.#adventure, "hint", task);
  }

  async #resultAtScale(): Promise<BackgroundTask<"hint">["result"]> {
    this.#startAtScale();
    while (this.#atScale && !this.#atScale.done && !this.#options.signal?.aborted)
      await this.#atScale.wait(() => {}, 0);
    return this.#atScale?.result;
  }
}
