import type { Adventure, Way } from "../adventure/model.js";
import { type Slots, TURN } from "../adventure/slots.js";
import type { Step } from "../engine/step.js";
import { GoalTracker } from "./goal-tracker.js";
import { findLiveness } from "./liveness.js";
import { Observations } from "./observations.js";
import type { Goal, Path } from "./question.js";
import { Replay } from "./replay.js";

export interface ShortenOptions {
  from?: Slots | undefined;
  /** The path leaves nothing to chance, and nor may the shorter one. */
  withoutChance?: boolean | undefined;
  /** By `Date.now()`. The shortest path found by then is returned. */
  deadline: number;
}

/** What a path must lead to: a goal, or a state that passes a test. */
export type Target = Goal | ((slots: Slots) => boolean);

/** A choice, with the road steps after it. The first of a path is its start. */
interface Leg {
  location: number;
  way: Way | undefined;
  steps: Step[];
}

/** A path that keeps coming back to one fork has too many runs to try them all, so the shorter ones are tried. */
const RUNS_PER_PASS = 3000;
const LEAST_RUNS_PER_CHOICE = 6;
/** The fewest legs between two checkpoints, and the most slots in all of them. */
const LEAST_STRIDE = 3;
const SLOTS_IN_CHECKPOINTS = 4_000_000;

/** Removes detours from a path that reaches the target: runs of choices that it reaches the target without. */
export function shortenPath(
  adventure: Adventure,
  path: Path,
  target: Target,
  { from, withoutChance, deadline }: ShortenOptions,
): Path {
  const relevantDraws = withoutChance
    ? findLiveness(adventure, new Observations(adventure, [])).relevantDraws
    : undefined;

  let goals: GoalTracker | undefined;
  /** Entry `n` is the state after `n * stride` legs of the best path so far. */
  const checkpoints = [from];
  const stride = Math.max(LEAST_STRIDE, Math.ceil((path.length * adventure.size) / SLOTS_IN_CHECKPOINTS));

  /**
   * Plays legs for as far as the target. One that can no longer be taken is left out. The first `unchanged` are those of
   * the best path so far.
   */
  const play = (legs: readonly Leg[], unchanged = 0): Leg[] | undefined => {
    // A tracker is as good as new until its goal is reached.
    if (typeof target !== "function" && !goals?.remaining) goals = new GoalTracker(adventure, [target]);
    const checkpoint = Math.min(checkpoints.length - 1, Math.floor(unchanged / stride));
    const game = new Replay(adventure, { from: checkpoints[checkpoint], goals });
    if (checkpoint > 0) game.play({ step: 0 });
    const isReached = () => (typeof target === "function" ? target(game.slots) : goals?.remaining === 0);
    const played = legs.slice(0, checkpoint * stride);
    for (let at = played.length; at < legs.length; at++) {
      if (at <= unchanged && at === checkpoints.length * stride) checkpoints.push(game.slots.slice());
      const { location, way, steps } = legs[at]!;
      const { index, ways } = game.location;
      // A shared way can be taken at any fork, but its step differs from one to the next.
      const here =
        way?.shared === undefined
          ? index === location
            ? way
            : undefined
          : ways.find((it) => it.shared === way.shared);
      const before = game.path.length;
      if ((way && !here) || !game.play(here === way ? steps[0]! : { ...steps[0]!, step: here!.step })) continue;
      let reached = isReached();
      for (let next = 1; !reached && game.onRoad; next++) {
        game.play(steps[next] ?? { step: 0 });
        reached = isReached();
      }
      played.push({ location: index, way: here, steps: game.path.slice(before) });
      if (reached) return withoutChance && game.usedChance(relevantDraws) ? undefined : played;
    }
    return undefined;
  };
  const moves = (legs: readonly Leg[]) => legs.reduce((sum, { steps }) => sum + steps.length, 0);

  let best = play(legsOf(adventure, path, from));
  if (!best) return path;
  const tryWithout = (start: number, end: number): boolean => {
    const shorter = Date.now() < deadline ? play(best!.toSpliced(start, end - start), start) : undefined;
    const isBetter = shorter !== undefined && moves(shorter) < moves(best!);
    if (!isBetter) return false;
    best = shorter;
    checkpoints.splice(Math.floor(start / stride) + 1);
    return true;
  };

  for (let before = Number.POSITIVE_INFINITY; moves(best) < before && Date.now() < deadline; ) {
    before = moves(best);
    // Long runs first, as in delta debugging, since each success makes every later try cheaper.
    for (let length = best.length >> 1; length > 1; length >>= 1)
      for (let start = best.length - length - 1; start >= 1; start -= length) tryWithout(start, start + length);
    for (const [start, end] of cyclesIn(adventure, best, from)) tryWithout(start, end);
    // Then each single choice, and each run of choices that comes back to where it began.
    for (let start = best.length - 2; start >= 1; start--) {
      if (start >= best.length - 1 || tryWithout(start, start + 1)) continue;
      let tries = Math.max(LEAST_RUNS_PER_CHOICE, RUNS_PER_PASS / best.length);
      for (let end = start + 2; end < best.length && tries > 0; end++) {
        if (best[end]!.location !== best[start]!.location) continue;
        if (tryWithout(start, end)) break;
        tries--;
      }
    }
  }
  return best.flatMap(({ steps }) => steps);
}

/** Runs of legs that leave the variables, items and parties as they were. They do not overlap, and the latest is first. */
function cyclesIn(adventure: Adventure, legs: readonly Leg[], from: Slots | undefined): [number, number][] {
  const { variables, items, characters, parties } = adventure;
  const game = new Replay(adventure, { from });
  const compared = [TURN, ...[...parties, ...variables, ...items, ...characters].map(({ slot }) => slot)];
  const keys = legs.map(({ steps }, index) => {
    const key = index === 0 ? "start" : compared.map((slot) => game.slots[slot]).join();
    for (const step of steps) game.play(step);
    return key;
  });
  const firsts = new Map(keys.map((key, index) => [key, index] as const).reverse());
  const cycles: [number, number][] = [];
  for (let end = legs.length - 1; end > 0; end--) {
    const start = firsts.get(keys[end]!)!;
    if (start < end) cycles.push([start, end]);
    end = start;
  }
  return cycles;
}

function legsOf(adventure: Adventure, path: Path, from: Slots | undefined): Leg[] {
  const game = new Replay(adventure, { from });
  const legs: Leg[] = [];
  for (const step of path) {
    const { index, ways } = game.location;
    if (step.step > 0 || legs.length === 0) legs.push({ location: index, way: ways[step.step - 1], steps: [] });
    legs.at(-1)!.steps.push(step);
    game.play(step);
  }
  return legs;
}
