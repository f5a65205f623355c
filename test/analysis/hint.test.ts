import { describe, expect, it } from "vitest";
import { hintFor } from "../../src/analysis/hint.js";
import { Game } from "../../src/engine/game.js";
import { adventureOf, fixtureDocument, forkOf, played } from "../support/adventures.js";
import { forSeeds, generateAdventure, wander } from "../support/generate.js";
import { reachableFrom } from "../support/oracle.js";

const hint = async (document, route = "", options = {}) => hintFor(await played(document, route), options);
const [cell, sluice] = ["cell.json", "sluice.json"].map(fixtureDocument);

describe("a hint", () => {
  it("names a way that leads to a win", async () => {
    expect(await hint(cell)).toEqual({ win: "possible", way: { step: 1, label: "Pocket the key" }, luck: false });
  });

  it("says when the win needs luck", async () => {
    expect(await hint(sluice)).toMatchObject({ win: "possible", way: { step: 1 }, luck: true });
  });

  it("prefers a long sure way to a short lucky one", async () => {
    const gamble = { to: "end", roll: { dice: "d6", need: 6 }, fail: { to: "pit" } };
    const locations = { pit: { ending: "loss" }, a: { next: "b" }, b: { next: "end" } };
    expect(await hint(forkOf([gamble, { to: "a" }], { locations }))).toMatchObject({ way: { step: 2 }, luck: false });
  });

  it("gives the way with the best odds, and the odds", async () => {
    const gamble = (dice, need, to = "end") => ({ to, roll: { dice, need }, fail: { to: "pit" } });
    const locations = { pit: { ending: "loss" }, a: { next: [{ if: "random(1, 10) > 1", to: "end" }, { to: "pit" }] } };
    expect(await hint(forkOf([gamble("d6", 6), { label: "Wait" }, gamble("2d6", 3, "a")], { locations }))).toEqual({
      win: "possible",
      way: { step: 3, label: "A" },
      luck: true,
      chance: 0.875,
    });
  });

  it("counts a second try in the odds", async () => {
    const ways = [{ to: "end", if: "tries < 2", roll: { dice: "d2", need: 2 }, fail: { do: "tries += 1" } }];
    expect((await hint(forkOf(ways, { vars: { tries: 0 } }))).chance).toBe(0.75);
  });

  it("is sure of a way whose every draw wins", async () => {
    const ways = [{ label: "Go", do: "n = random(1, 6)", to: [{ if: "n > 3", to: "end" }, { to: "a" }] }];
    expect(await hint(forkOf(ways, { vars: { n: 0 }, locations: { a: { next: "end" } } }))).toMatchObject({
      luck: false,
    });
  });

  it("gives the answer that a way needs", async () => {
    const ways = [
      { label: "Speak", ask: "word" },
      { to: "end", if: "word == 'Sesame'" },
    ];
    const document = forkOf(ways, { vars: { word: { start: "", typed: true } } });
    expect((await hint(document)).way).toEqual({ step: 1, label: "Speak", answer: "Sesame" });
  });

  it("leads to an ending where there is no win, and to a new one if it can", async () => {
    const document = forkOf([{ to: "end" }, { to: "a" }], {
      locations: { end: { ending: "neutral" }, a: { next: "b" }, b: { ending: "loss" }, c: { ending: "loss" } },
    });
    const hints = await Promise.all([[], ["end"], ["end", "b"]].map((found) => hint(document, "", { found })));
    expect(hints.map(({ win, goal, way }) => `${win} ${goal} ${way.step}`)).toEqual([
      "possible ending 1",
      "possible new-ending 2",
      "possible ending 1",
    ]);
  });

  it("counts the choices back to where the game was lost", async () => {
    expect(await hint(cell, "2,1,1")).toEqual({ win: "impossible", choicesBack: 3 });
    expect(await hint(sluice, "1:fail,1:fail")).toEqual({ win: "impossible", choicesBack: 1 });
  });

  it("says when it does not know", async () => {
    const far = forkOf(
      [
        { label: "Count", do: "n += 1" },
        { to: "end", if: "n == 5000" },
      ],
      { vars: { n: 0 } },
    );
    expect(await hint(far, "", { maxStates: 100 })).toEqual({ win: "unknown" });
    expect(await hint(far, "", { signal: AbortSignal.abort() })).toEqual({ win: "unknown" });
    expect(await hint(far)).toMatchObject({ win: "possible", way: { step: 1 } });
  });

  it("is right in generated adventures, and following a sure one wins whatever the dice", () =>
    forSeeds(100, async (seed) => {
      const game = wander(new Game(adventureOf(generateAdventure(seed)), seed), seed, seed % 4);
      const endings = reachableFrom(game);
      if (!endings) return;
      const { win, luck } = await hintFor(game);
      expect(win).toBe(endings.has("e0") ? "possible" : "impossible");
      if (win !== "possible" || luck) return;
      for (let moves = 0; moves < 100 && game.status !== "ending"; moves++) {
        if (game.status === "road") game.walk();
        else {
          const { way } = await hintFor(game);
          game.take(game.location.ways[way.step - 1], { answer: way.answer });
        }
      }
      expect(game.location.id).toBe("e0");
    }));
});
