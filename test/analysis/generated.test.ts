import { describe, expect, it } from "vitest";
import { budgetOf, checkQuestion } from "../../src/analysis/check.js";
import { solveExplicitly } from "../../src/analysis/explicit/solve.js";
import { leastMovesTo } from "../../src/analysis/location-graph.js";
import { routeOf } from "../../src/analysis/replay.js";
import { sampleGames } from "../../src/analysis/sampling/sample.js";
import { Game } from "../../src/engine/game.js";
import { followRoute } from "../../src/engine/route.js";
import { adventureOf } from "../support/adventures.js";
import { CONDITIONS, forSeeds, generateAdventure, randomness } from "../support/generate.js";
import { gamesFrom, reachableFrom, startsOf } from "../support/oracle.js";
import { checkExplicitly, checkUnreduced, noReductions } from "../support/unreduced.js";

/** A route into a circle of roads is stopped by play's own limit, and gives nothing. */
async function replay(adventure, route, seed) {
  const game = new Game(adventure, seed);
  try {
    await followRoute(game, route);
  } catch (error) {
    return void expect(error.message).toContain("10,000 steps");
  }
  expect(game.route).toBe(route);
  return game;
}

describe("in generated adventures", () => {
  it("the reduced search agrees with the unreduced one", async () => {
    const seen = new Set();
    const sizes = [];
    await forSeeds(200, (seed) => {
      const adventure = adventureOf(generateAdventure(seed));
      // What is observed is kept in the state, so the reductions are tried both with and without it.
      const options = { verbose: true, winnable: true, text: seed % 3 === 0, maxStates: 5000 };
      const reduced = checkExplicitly(adventure, options);
      sizes.push(reduced.states);
      const whole = !reduced.exhausted && checkUnreduced(adventure, options);
      if (!whole || whole.exhausted) return;
      const summary = ({ verdict, endings, findings, pointsOfNoReturn }) => ({
        verdict,
        endings: Object.fromEntries(endings.map(({ id, moves }) => [id, moves])),
        pointsOfNoReturn: pointsOfNoReturn
          .map(({ location, way, roll, always }) => [location, way, roll, always].join())
          .sort(),
        errors: [...new Set(findings.filter(({ severity }) => severity === "error").map(({ code }) => code))],
        others: findings
          .filter(({ code }) => !["trap", "dead-end", "unwinnable"].includes(code))
          .map(({ code, line }) => `${code} ${line}`),
      });
      expect(summary(reduced)).toEqual(summary(whole));
      for (const word of [
        whole.verdict,
        ...whole.findings.map(({ code }) => code),
        reduced.states < whole.states && "reduced",
      ])
        seen.add(word);
    });
    const wanted =
      "proved failed trap dead-end unusable-way unreachable-location unseen-text broken-expectation unwinnable reduced";
    expect([...seen]).toEqual(expect.arrayContaining(wanted.split(" ")));
    expect(sizes.sort((a, b) => a - b)[sizes.length >> 1]).toBeGreaterThan(200);
  });

  it("every route replays to what it claims, and leaves nothing to the seed", () =>
    forSeeds(100, async (seed) => {
      const adventure = adventureOf(generateAdventure(seed));
      const { endings, findings, pointsOfNoReturn } = checkExplicitly(adventure, {
        verbose: true,
        winnable: true,
        maxStates: 2000,
      });
      for (const { id, route, moves } of endings) {
        const game = await replay(adventure, route, seed);
        expect([game.status, game.location.id, game.history.length - 1]).toEqual(["ending", id, moves]);
      }
      for (const { code, route, location, message } of findings
        .filter(({ severity }) => severity === "error")
        .slice(0, 4)) {
        const game = await replay(adventure, route, seed);
        if (!game) continue;
        if (code === "broken-expectation") {
          const broken = game.history.flatMap(({ brokenExpectations = [] }) => brokenExpectations);
          expect(broken.some(({ condition }) => message.includes(condition.source))).toBe(true);
          continue;
        }
        expect([game.status, game.location.id]).toEqual([code === "dead-end" ? "stuck" : "fork", location]);
        expect([...(reachableFrom(game)?.keys() ?? [])].filter((id) => code !== "unwinnable" || id === "e0")).toEqual(
          [],
        );
      }
      for (const { route } of pointsOfNoReturn.slice(0, 2)) {
        const game = await replay(adventure, route, seed);
        expect(game && reachableFrom(game)?.get("e0")).toBeUndefined();
      }
    }));

  it("the endings, the conditions that can hold, and their distances are those that plain play finds", () =>
    forSeeds(150, async (seed) => {
      const adventure = adventureOf(generateAdventure(seed));
      const games = gamesFrom(adventure, startsOf(adventure));
      if (!games) return;
      const nearest = (test) => games.find(({ game }) => game.status !== "road" && test(game))?.moves;
      const endings = adventure.locations.flatMap(({ id }) => {
        const moves = nearest((game) => game.status === "ending" && game.location.id === id);
        return moves === undefined ? [] : [[id, moves]];
      });
      const least = leastMovesTo(adventure);
      for (const { game, moves } of games) expect(least[game.location.index]).toBeLessThanOrEqual(moves);
      expect(new Map(checkExplicitly(adventure).endings.map(({ id, moves }) => [id, moves]))).toEqual(new Map(endings));

      const source = randomness(seed).pick(CONDITIONS);
      const holds = ({ slots }) => adventure.compileQuery(source).run(slots) === 1;
      const [path] = solveExplicitly(
        adventure,
        { goals: [{ kind: "condition", source, path: true }] },
        budgetOf({}),
      ).goals;
      expect(path ? path.length - 1 : undefined).toBe(nearest(holds));
      if (path) expect(holds(await replay(adventure, routeOf(path), seed))).toBe(true);
    }));

  it("sampled games reach only what can be reached, and most of that", async () => {
    let [possible, found] = [0, 0];
    await forSeeds(25, async (seed) => {
      const adventure = adventureOf(generateAdventure(seed));
      const question = checkQuestion(adventure, { text: true });
      const exact = solveExplicitly(adventure, question, budgetOf({ maxStates: 5000 }), noReductions(adventure));
      if (exact.exhausted) return;
      const sampled = sampleGames(adventure, question, Date.now() + 60_000);
      expect(sampled.goals.filter((answer, index) => answer && !exact.goals[index])).toEqual([]);
      for (const { path } of sampled.stuck ?? [])
        expect((await replay(adventure, routeOf(path), seed)).status).toBe("stuck");
      possible += exact.goals.filter(Boolean).length;
      found += sampled.goals.filter(Boolean).length;
    });
    expect(found / possible).toBeGreaterThan(0.97);
  });
});
