import type { Adventure } from "../../adventure/model.js";
import { ENDING, LOCATIONS, NONE, type Slots } from "../../adventure/slots.js";
import { canMove, locationOf } from "../../engine/rules.js";
import { GoalTracker } from "../goal-tracker.js";
import { findLiveness } from "../liveness.js";
import { Observations } from "../observations.js";
import type { Budget, Evidence, Path, Question, StuckGame } from "../question.js";
import { shortenPath } from "../shorten.js";
import { Archive } from "./archive.js";
import type { Distance } from "./distance.js";
import { type History, pathOf, RandomPlayer, type Snapshot } from "./player.js";
import { type Target, targetsOf } from "./targets.js";

const RANDOM_GAME_MOVES = 400;
const GUIDED_GAME_MOVES = 40;
const CLIMBING_GAME_MOVES = 50;
const MOVES_PER_CLIMB = 25_000;
const MAX_ARCHIVES = 8;
/** A path is given up at this length, since shortening it would take too long. */
const LONGEST_PATH = 20_000;
/** Sampling stops after this many moves that show nothing new. */
const PATIENCE = 20_000;
const SNAPSHOT_BYTES = 50_000_000;
/** The rest of the time is for shortening the paths. */
const SHARE_FOR_PLAYING = 0.6;

/** Sampled games get at most this share of the time, and at most these milliseconds. */
const SHARE_FOR_SAMPLING = 0.4;
const LONGEST_SAMPLING = 3000;

export function samplingDeadline({ deadline }: Budget): number {
  return Date.now() + Math.min(LONGEST_SAMPLING, (deadline - Date.now()) * SHARE_FOR_SAMPLING);
}

/** A target, with the nearest that any game has come to it. */
interface Pursuit extends Target {
  distance?: Distance;
  best?: Snapshot;
  bestDistance: number;
  /** The nearest in any attempt. An attempt is begun afresh when it has been stuck for long. */
  record: number;
  failures: number;
  archive?: Archive;
}

/**
 * Plays random games, and guided ones that climb towards each closed way and unmet condition. That shows most goals to
 * be possible far sooner than a search can, but it can never rule one out. The games are the same on every run.
 */
export function sampleGames(adventure: Adventure, question: Question, deadline: number): Evidence {
  return new Sampler(adventure, question).run(deadline);
}

export class Sampler {
  readonly #adventure: Adventure;
  readonly #question: Question;
  readonly #goals: GoalTracker;
  readonly #player: RandomPlayer;
  readonly #witnesses = new Map<number, History>();
  /** By the locations where the parties are stuck. */
  readonly #deadEnds = new Map<string, History>();
  /** Where something new happened. Games go on from these. */
  readonly #milestones: Snapshot[] = [];
  /** The goals that are worth waiting for. An expectation is meant to hold, so it is not among them. */
  #awaited: number;
  #pursuits: Pursuit[];
  #features: number[] | undefined;
  #climbs = 0;
  #moves = 0;
  #movesAtLastNews = 0;

  constructor(adventure: Adventure, question: Question) {
    const { goals } = question;
    this.#adventure = adventure;
    this.#question = question;
    this.#goals = new GoalTracker(adventure, goals);
    this.#player = new RandomPlayer(adventure, question, this.#goals);
    this.#awaited = goals.filter(({ kind }) => kind !== "broken").length;
    const far = Number.POSITIVE_INFINITY;
    this.#pursuits = targetsOf(adventure, goals).map((target) => ({
      ...target,
      bestDistance: far,
      record: far,
      failures: 0,
    }));
  }

  run(deadline: number): Evidence {
    const stopPlaying = Date.now() + (deadline - Date.now()) * SHARE_FOR_PLAYING;
    for (let round = 0; round === 0 || (Date.now() < stopPlaying && !this.#isDone()); round++) {
      this.#begin(round % 2 === 0);
      this.#play(Math.max(RANDOM_GAME_MOVES, round % 8 === 0 ? this.#adventure.locations.length : 0));
      // Random games find most things, so the guided ones wait until they have had their turn.
      if (round < 16) continue;
      this.#dropReachedTargets();
      for (let games = 0; games < 20 && this.#pursuits.length > 0; games++)
        this.#pursue(this.#pursuits[this.#player.pick(this.#pursuits.length)]!);
    }
    return this.#evidence(deadline);
  }

  /** Works harder at one target that no game has reached, and returns the number of moves that it made. */
  climb(deadline: number): number {
    const player = this.#player;
    const before = this.#moves;
    this.#dropReachedTargets();
    const pursuits = this.#pursuits.filter(
      ({ subject }) => typeof subject !== "number" || this.#question.goals[subject]!.kind !== "broken",
    );
    const pursuit = pursuits[this.#climbs++ % pursuits.length];
    const archive = pursuit?.archive ?? new Archive(this.#slotsForArchive());
    if (pursuit && pursuits.length <= MAX_ARCHIVES) pursuit.archive = archive;
    // With no target, it still spreads out over the values of the slots.
    const distance = pursuit?.makeDistance() ?? (() => 0);
    const offer = () => {
      if (locationOf(this.#adventure, player.slots).kind === "fork") archive.offer(player, distance(player.slots));
    };
    for (let games = 0; this.#moves < before + MOVES_PER_CLIMB && Date.now() < deadline; games++) {
      if (pursuit && this.#isReached(pursuit)) break;
      const game = games % 64 > 0 && archive.pick(player);
      if (game && game.history.length < LONGEST_PATH) player.restore(game);
      else this.#begin(games === 0);
      this.#play(CLIMBING_GAME_MOVES, offer, true);
    }
    return this.#moves - before;
  }

  /** As in `Evidence.goals`. */
  answerTo(index: number, deadline: number): Path | true | undefined {
    const { goals, from, withoutChance } = this.#question;
    const [goal, history] = [goals[index]!, this.#witnesses.get(index)];
    if (!history) return undefined;
    return !goal.path || shortenPath(this.#adventure, pathOf(history), goal, { from, withoutChance, deadline });
  }

  /** Those that can decide something, or as many of them as there is memory for. */
  #slotsForArchive(): number[] {
    const adventure = this.#adventure;
    this.#features ??= findLiveness(adventure, new Observations(adventure, this.#question.goals)).slots;
    return [LOCATIONS, ...this.#features.slice(0, SNAPSHOT_BYTES / MAX_ARCHIVES / this.#player.slots.byteLength / 4)];
  }

  #isReached({ subject }: Pursuit): boolean {
    return typeof subject === "number" ? this.#witnesses.has(subject) : this.#player.hasTaken(subject);
  }

  #dropReachedTargets(): void {
    this.#pursuits = this.#pursuits.filter((pursuit) => !this.#isReached(pursuit));
  }

  #isDone(): boolean {
    const patience =
      this.#awaited > 0 ? PATIENCE + this.#movesAtLastNews / 4 : this.#goals.remaining > 0 ? PATIENCE / 2 : -1;
    return this.#moves - this.#movesAtLastNews > patience;
  }

  #begin(afresh: boolean): void {
    const milestones = this.#milestones;
    if (afresh || milestones.length === 0) {
      this.#player.start();
      this.#noteGoals();
      return;
    }
    // The latest milestones are the hardest to reach.
    const among = 1 + this.#player.pick(milestones.length);
    this.#player.restore(milestones[milestones.length - 1 - this.#player.pick(among)]!);
  }

  /** One short game from the nearest state so far. */
  #pursue(pursuit: Pursuit): void {
    pursuit.distance ??= pursuit.makeDistance();
    const player = this.#player;
    if (pursuit.best && ++pursuit.failures < 200) player.restore(pursuit.best);
    else {
      this.#begin(player.pick(4) === 0);
      Object.assign(pursuit, { bestDistance: Number.POSITIVE_INFINITY, failures: 0 });
    }
    this.#play(GUIDED_GAME_MOVES, () => {
      const distance = player.slots[ENDING] === NONE ? pursuit.distance!(player.slots) : Number.POSITIVE_INFINITY;
      if (distance > pursuit.bestDistance || !Number.isFinite(distance)) return;
      // Now and then an equal state is taken too, so that the climb can cross level ground.
      if (distance === pursuit.bestDistance && player.pick(16) > 0) return;
      if (distance < pursuit.bestDistance) pursuit.failures = 0;
      if (distance < pursuit.record) [pursuit.record, this.#movesAtLastNews] = [distance, this.#moves];
      [pursuit.best, pursuit.bestDistance] = [player.snapshot(), distance];
    });
  }

  #play(moves: number, afterMove?: () => void, quick = false): void {
    const player = this.#player;
    const longest = Math.max(LONGEST_PATH, this.#adventure.locations.length);
    this.#moves++;
    for (let made = 0; made < moves && player.history.length < longest; made++, this.#moves++) {
      const result = player.move(quick);
      if (result === "stuck") this.#noteDeadEnd();
      if (result !== "moved") return;
      this.#noteGoals();
      afterMove?.();
    }
  }

  #noteGoals(): void {
    const { reached } = this.#goals;
    const player = this.#player;
    if (reached.length === 0) return;
    for (const goal of reached.splice(0)) {
      this.#witnesses.set(goal, player.history);
      if (this.#question.goals[goal]!.kind !== "broken") this.#awaited--;
    }
    this.#movesAtLastNews = this.#moves;
    if (player.slots[ENDING] !== NONE) return;
    if (this.#milestones.length * player.slots.byteLength > SNAPSHOT_BYTES) this.#milestones.shift();
    this.#milestones.push(player.snapshot());
  }

  #noteDeadEnd(): void {
    const { slots, history } = this.#player;
    const key = this.#occupied(slots).join();
    if (history.length < (this.#deadEnds.get(key)?.length ?? Number.POSITIVE_INFINITY))
      this.#deadEnds.set(key, history);
  }

  #occupied(slots: Slots): number[] {
    return [...new Set(this.#adventure.parties.flatMap(({ slot }) => (slots[slot] === NONE ? [] : slots[slot]!)))];
  }

  #evidence(deadline: number): Evidence {
    const adventure = this.#adventure;
    const { goals, from, stuck, withoutChance } = this.#question;
    const deadEnds = stuck ? [...this.#deadEnds].slice(0, 20) : [];
    // Each path gets an equal share of the time that is left.
    let paths = deadEnds.length + [...this.#witnesses.keys()].filter((goal) => goals[goal]!.path).length;
    const options = () => ({ from, withoutChance, deadline: Date.now() + (deadline - Date.now()) / paths-- });
    const stuckGames = deadEnds.map(([key, history]): StuckGame => {
      const isStuckThere = (slots: Slots) =>
        slots[ENDING] === NONE && !canMove(adventure, slots) && this.#occupied(slots).join() === key;
      const path = shortenPath(adventure, pathOf(history), isStuckThere, options());
      return { kind: "dead-end", locations: key.split(",").map(Number), path, lostAt: undefined };
    });
    return {
      goals: goals.map(({ path }, index) =>
        this.#witnesses.has(index) ? !path || this.answerTo(index, options().deadline) : undefined,
      ),
      stuck: stuckGames.length > 0 ? stuckGames : undefined,
      states: 0,
      shortest: false,
    };
  }
}
