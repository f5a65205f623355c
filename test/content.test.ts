import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkAdventure } from "../src/analysis/check.js";
import { hintFor } from "../src/analysis/hint.js";
import { simulate } from "../src/analysis/simulate.js";
import { Game } from "../src/engine/game.js";
import { followRoute } from "../src/engine/route.js";
import { loadPath } from "../src/shelf/load.js";
import { CONTENT } from "../src/shelf/shelf.js";
import { runInWorker } from "../src/threads/run-in-worker.js";
import { checkExplicitly } from "./support/unreduced.js";

const load = (id) => loadPath(join(CONTENT, id)).adventure;
const ids = readdirSync(CONTENT, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));

describe("the adventures that come with wayfork", () => {
  it.each(ids)("%s is proved with no warning, and a route replays to each of its endings", async (id) => {
    const adventure = load(id);
    const options = { runner: runInWorker, text: id !== "last-reel", timeout: 110 };
    const { verdict, findings, undecided, endings } = await checkAdventure(adventure, options);
    expect([adventure.id, verdict, findings, undecided]).toEqual([id, "proved", [], []]);
    const reached = [];
    for (const { route } of endings) {
      const game = new Game(adventure, 1);
      await followRoute(game, route);
      reached.push(game.location.id);
    }
    expect(reached.sort()).toEqual(adventure.locations.flatMap(({ id, ending }) => (ending ? id : [])).sort());
  });

  it("Low Water is won by 3 to 30% of random games, and can be won with no lucky roll", async () => {
    const adventure = load("low-water");
    const wins = simulate(adventure, 5000, 1, 1000).endings.reduce(
      (sum, [{ ending }, count]) => sum + (ending === "win" ? count : 0),
      0,
    );
    expect(wins).toBeGreaterThan(150);
    expect(wins).toBeLessThan(1500);
    expect(await hintFor(new Game(adventure, 1), { timeout: 100 })).toMatchObject({ win: "possible", luck: false });
  });

  it("Night Shift has no dice, and only a way that says it ends the night gives up the win", () => {
    const adventure = load("night-shift");
    expect(adventure.locations.flatMap(({ ways }) => ways.filter(({ roll }) => roll))).toEqual([]);
    const { pointsOfNoReturn } = checkExplicitly(adventure, { verbose: true });
    expect(pointsOfNoReturn.filter(({ label }) => !label.includes("ends the night"))).toEqual([]);
  });
});
