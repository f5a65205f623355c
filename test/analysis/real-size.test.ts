import { describe, expect, it } from "vitest";
import { budgetOf, checkAdventure } from "../../src/analysis/check.js";
import { find } from "../../src/analysis/find.js";
import { hintFor } from "../../src/analysis/hint.js";
import { solveSymbolically } from "../../src/analysis/symbolic/solve.js";
import { Game } from "../../src/engine/game.js";
import { followRoute } from "../../src/engine/route.js";
import { runInWorker } from "../../src/threads/run-in-worker.js";
import { adventureOf, forkOf } from "../support/adventures.js";
import { GENRES, genre, yard } from "../support/genres.mjs";
import { ladder } from "../support/stories.mjs";

// These games are far too large for the explicit search, so what they must give is worked out from how they are made.

const SYMBOLIC = { method: "symbolic", timeout: 110 };

async function after(adventure, route) {
  const game = new Game(adventure, 1);
  await followRoute(game, route);
  return game;
}

const holds = ({ adventure, slots }, condition) => adventure.compileQuery(condition).run(slots) === 1;

/** What holds where each broken genre's soft lock has closed. */
const LOCKS = {
  novel: "at(finale) and trait2 < 32 and trait0 == trait3",
  mystery: "offended5 and not asked59 and asked58 and asked57 and asked56 and asked55",
  dungeon:
    "place4 >= 0 and place4 < 30 and (at(room30) or at(room31) or at(room32) or at(room33) or at(room34) or at(room35))",
  quest: "at(shrine) and has(amulet) and coins < 12",
  deck: "at(guild) and good3 == 15 and good8 == 15 and good0 + good5 + good9 == 0 and good1 * good4 == 0",
};

describe.each(Object.keys(GENRES))("the %s genre", (name) => {
  it("is proved, with a route to each ending", async () => {
    const adventure = adventureOf(genre(name, { seed: 2 }));
    const report = await checkAdventure(adventure, SYMBOLIC);
    expect(report).toMatchObject({ verdict: "proved", findings: [], undecided: [] });
    const reached = [];
    for (const { route } of report.endings) reached.push((await after(adventure, route)).location);
    expect(new Set(reached)).toEqual(new Set(adventure.locations.filter(({ ending }) => ending)));
  });

  it("fails when it is broken, with a route into the soft lock", async () => {
    const adventure = adventureOf(genre(name, { seed: 3, broken: true }));
    const { verdict, findings } = await checkAdventure(adventure, SYMBOLIC);
    expect([verdict, findings.length, findings[0].lostBy]).toEqual(["failed", 1, expect.anything()]);
    expect(holds(await after(adventure, findings[0].route), LOCKS[name])).toBe(true);
  });

  it("gives a hint from the start", async () => {
    const hint = await hintFor(new Game(adventureOf(genre(name)), 1), { timeout: 100, runner: runInWorker });
    expect(hint).toMatchObject({ win: "possible", way: { step: expect.any(Number) }, luck: name === "quest" });
  });
});

it("hints that are followed one after another win a game that is too large for the explicit search", async () => {
  const game = new Game(adventureOf(genre("mystery")), 1);
  for (let hints = 0; game.status === "fork" && hints < 200; hints++)
    await followRoute(game, String((await hintFor(game, { timeout: 100, runner: runInWorker })).way.step));
  expect(game.location.id).toBe("triumph");
});

describe("200 flags for crates that lie on 25 squares", () => {
  it("have exactly the states that can be counted on paper", () => {
    const options = { only: "whole", strategies: [{ placement: "bottom", forward: true }] };
    const { stuck, states } = solveSymbolically(adventureOf(yard()), { goals: [], stuck: true }, budgetOf({}), options);
    // Each crate is on a square or carried. At the ending two of them are carried. One state comes before the start.
    expect([stuck, states]).toEqual([[], 25 * 26 ** 8 + 26 ** 6 + 1]);
  });

  it("fail if one crate is lost when it is left on one square", async () => {
    const adventure = adventureOf(yard({ broken: true }));
    const { findings } = await checkAdventure(adventure, SYMBOLIC);
    expect(findings).toMatchObject([
      { code: "trap", lostBy: { location: "square17", label: "Leave 7" } },
      { code: "unusable-way", location: "square17" },
    ]);
  });

  it("never have a crate in two places, and can have all on one square", async () => {
    const adventure = adventureOf(yard());
    expect((await find(adventure, "on3 and on195", SYMBOLIC)).verdict).toBe("none");
    const heap = [96, 97, 98, 99, 100, 101, 102, 103].map((flag) => `on${flag}`).join(" and ");
    expect(holds(await after(adventure, (await find(adventure, heap, SYMBOLIC)).route), heap)).toBe(true);
  });
});

describe("a purse with no bounds", () => {
  const trade = [
    { label: "Work", do: "gold += 1" },
    { label: "Spend", if: "gold >= 2", do: "gold -= 2" },
  ];
  const checked = (...ways) =>
    checkAdventure(adventureOf(forkOf([...trade, ...ways], { vars: { gold: 0 } })), SYMBOLIC);

  it("is proved if the way out does not depend on it, or only on its being large enough", async () => {
    expect(await checked({ to: "end" })).toMatchObject({ verdict: "proved", findings: [], undecided: [] });
    expect(await checked({ if: "gold >= 300", to: "end" })).toMatchObject({ verdict: "proved", undecided: [] });
  });

  it("fails if a way takes it beyond every way out", async () => {
    const ways = [
      { label: "Work", if: "gold < 500", do: "gold += 7" },
      { if: "gold < 503", to: "end" },
    ];
    const { findings } = await checkAdventure(adventureOf(forkOf(ways, { vars: { gold: 0 } })), SYMBOLIC);
    expect(findings).toMatchObject([{ code: "dead-end", route: Array(72).fill(1).join() }]);
  });
});

describe("the race between the two searches", () => {
  it("knows that a route through a long ladder is the shortest", async () => {
    const report = await checkAdventure(adventureOf(ladder(300, 20)), { runner: runInWorker, timeout: 110 });
    expect(report).toMatchObject({ verdict: "proved", method: "symbolic", shortest: true, endings: [{ moves: 300 }] });
  });

  it("does not claim so of a route that it cannot show to be", async () => {
    const report = await checkAdventure(adventureOf(genre("deck")), { runner: runInWorker, timeout: 110 });
    expect(report).toMatchObject({ verdict: "proved", method: "symbolic", shortest: false });
  });
});
