import { describe, expect, it } from "vitest";
import { budgetOf, checkQuestion } from "../../src/analysis/check.js";
import { findReductions } from "../../src/analysis/explicit/reductions.js";
import { solveExplicitly } from "../../src/analysis/explicit/solve.js";
import { GoalTracker } from "../../src/analysis/goal-tracker.js";
import { Replay, replay } from "../../src/analysis/replay.js";
import { solveSymbolically } from "../../src/analysis/symbolic/solve.js";
import { canMove, locationOf } from "../../src/engine/rules.js";
import { adventureOf } from "../support/adventures.js";
import { CONDITIONS, forSeeds, generateAdventure, randomness } from "../support/generate.js";

// The symbolic search runs here with no sampled games to help it, and with one strategy and one kind of model at a time.

const MAX_STATES = 20_000;

function optionsFor(seed) {
  const { pick } = randomness(seed);
  return {
    strategies: [{ placement: pick(["top", "bottom"]), forward: pick([true, false]) }],
    only: pick(["growing", "whole"]),
  };
}

/** One strategy alone is very slow on a few adventures. Those get all of them, as they do in `check`. */
function solveInOneWay(adventure, question, seed) {
  const evidence = solveSymbolically(adventure, question, budgetOf({ timeout: 4 }), optionsFor(seed));
  return evidence.exhausted ? solveSymbolically(adventure, question, budgetOf({})) : evidence;
}

/** Nothing if the adventure is too large for the explicit search. */
function solveBothWays(adventure, question, seed) {
  const explicit = solveExplicitly(adventure, question, budgetOf({ maxStates: MAX_STATES }));
  if (explicit.exhausted) return undefined;
  const symbolic = solveInOneWay(adventure, question, seed);
  expect(symbolic.exhausted).toBeUndefined();
  expect(symbolic.goals.map(Boolean)).toEqual(explicit.goals.map(Boolean));
  symbolic.goals.forEach((path, index) => {
    const goal = question.goals[index];
    if (!goal.path || !path) return;
    const goals = new GoalTracker(adventure, [goal]);
    expect(replay(adventure, path, { from: question.from, goals })).toBeDefined();
    expect(goals.remaining).toBe(0);
  });
  return { explicit, symbolic };
}

/** Whether the explicit search can get from the end of a path to an ending, or to a win. */
function canEnd(adventure, path, winOnly = false) {
  const endings = adventure.locations.filter(({ ending }) => (winOnly ? ending === "win" : ending));
  const from = replay(adventure, path);
  if (endings.includes(locationOf(adventure, from))) return true;
  const goals = endings.map(({ index }) => ({ kind: "arrival", location: index }));
  return solveExplicitly(adventure, { goals, from }, budgetOf({})).goals.includes(true);
}

function expectLoss(adventure, { path, lostAt }, winOnly) {
  expect(canEnd(adventure, path.slice(0, lostAt + 1), winOnly)).toBe(false);
  if (lostAt > 0) expect(canEnd(adventure, path.slice(0, lostAt), winOnly)).toBe(true);
}

describe("the symbolic search agrees with the explicit one", () => {
  it("on the verdict, endings, warnings and expectations, and its routes show what they claim", async () => {
    const seen = new Set();
    await forSeeds(120, (seed) => {
      const adventure = adventureOf(generateAdventure(seed));
      const question = checkQuestion(adventure, { text: true, winnable: true });
      const { explicit, symbolic } = solveBothWays(adventure, question, seed) ?? {};
      if (!explicit) return;
      expect([symbolic.stuck.length > 0, !symbolic.unwinnable]).toEqual([
        explicit.stuck.length > 0,
        !explicit.unwinnable,
      ]);
      for (const game of symbolic.stuck.slice(0, 3)) {
        expectLoss(adventure, game, false);
        expect(canMove(adventure, replay(adventure, game.path))).toBe(game.kind !== "dead-end");
      }
      if (symbolic.unwinnable) {
        expectLoss(adventure, symbolic.unwinnable, true);
        expect(locationOf(adventure, replay(adventure, symbolic.unwinnable.path)).kind).toBe("fork");
      }
      seen.add(`${symbolic.stuck[0]?.kind ?? "proved"} with ${adventure.parties.length > 1 ? "parties" : "one party"}`);
    });
    expect(seen.size).toBe(6);
  });

  it("on conditions", () =>
    forSeeds(120, (seed) => {
      const goals = CONDITIONS.map((source) => ({ kind: "condition", source, path: true }));
      solveBothWays(adventureOf(generateAdventure(seed + 1_000_000)), { goals }, seed);
    }));

  it("on the points of no return", () =>
    forSeeds(50, (seed) => {
      const adventure = adventureOf(generateAdventure(seed + 2_000_000));
      const { explicit, symbolic } = solveBothWays(adventure, { goals: [], pointsOfNoReturn: true }, seed) ?? {};
      if (!explicit) return;
      const describePoint = ({ path, always }) => {
        const { step, passed } = path.at(-1);
        return [locationOf(adventure, replay(adventure, path.slice(0, -1))).id, step, passed, always].join();
      };
      expect(symbolic.pointsOfNoReturn.map(describePoint).sort()).toEqual(
        explicit.pointsOfNoReturn.map(describePoint).sort(),
      );
      for (const { path } of symbolic.pointsOfNoReturn.slice(0, 3))
        expectLoss(adventure, { path, lostAt: path.length - 1 }, true);
    }));

  it("on a win from the middle of a game, and finds one without chance only by moves that leave nothing to it", async () => {
    let sure = 0;
    await forSeeds(100, (seed) => {
      const adventure = adventureOf(generateAdventure(seed + 3_000_000));
      const game = new Replay(adventure);
      const { pick } = randomness(seed);
      for (let tries = 0; tries < 12; tries++) game.play({ step: pick([0, 0, 1, 2, 3]) });
      if (game.path.length === 0 || game.location.kind === "ending") return;
      const question = { goals: [{ kind: "win", path: true }], from: game.slots };
      const { explicit } = solveBothWays(adventure, question, seed) ?? {};
      if (!explicit) return;
      const [path] = solveInOneWay(adventure, { ...question, withoutChance: true }, seed).goals;
      const usesChance = (steps, relevantDraws) => {
        const again = new Replay(adventure, { from: game.slots });
        for (const step of steps) again.play(step);
        return again.usedChance(relevantDraws);
      };
      if (explicit.goals[0] && !usesChance(explicit.goals[0])) expect(path).toBeTruthy();
      if (path) expect(usesChance(path, findReductions(adventure, []).liveness.relevantDraws)).toBe(false);
      sure += Number(Boolean(path));
    });
    expect(sure).toBeGreaterThan(10);
  });
});
