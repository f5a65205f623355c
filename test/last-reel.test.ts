import { describe, expect, it } from "vitest";
import { explorationOf } from "../src/chart/exploration.js";
import { textIn } from "../src/engine/events.js";
import { Game } from "../src/engine/game.js";
import { choose, lastReel, tour } from "./support/last-reel.js";

const OVER_THE_PASS = "Pellow Lisse Hollin Ebba Oda Kesh Iselle Vantry Tolm Undra Camp Zell";
const FROM_THE_EAST = "Zell Vantry Iselle Kesh Oda Ebba Hollin Lisse Pellow Jessen Undra Camp";
const LOW_ROADS = "Pellow Lisse Hollin Ebba Undra Tolm Kesh Iselle Vantry Zell Camp";
const SEEDS = Array.from({ length: 20 }, (_, index) => index + 1);

const wins = (towns, options = {}) =>
  SEEDS.filter((seed) => tour(towns, seed, options).location.ending === "win").length;
const paragraphsOf = (game) => textIn(game.history.flatMap(({ events }) => events));
const countWords = (paragraphs) => paragraphs.join(" ").split(" ").length;

describe("Last Reel", () => {
  it.each([OVER_THE_PASS, FROM_THE_EAST, LOW_ROADS])("is often won with care and seldom without, by %s", (towns) => {
    expect(wins(towns)).toBeGreaterThanOrEqual(8);
    expect(wins(towns, { careless: true })).toBeLessThanOrEqual(3);
  });

  it("cannot be won by going to and fro between the two nearest towns", () => {
    const endings = SEEDS.map((seed) => tour("Camp Zell ".repeat(7).trim(), seed).location.id);
    expect(endings).toContain("white-sheet");
    expect(endings.filter((id) => id !== "white-sheet" && id !== "late" && id !== "carpet")).toEqual([]);
  });

  it("takes 6,000 to 8,000 words, and less than half of them come again on another route", () => {
    const [first, second] = [tour(OVER_THE_PASS, 1), tour(FROM_THE_EAST, 2)].map(paragraphsOf);
    expect(countWords(first)).toBeGreaterThan(6000);
    expect(countWords(first)).toBeLessThan(8000);
    expect(countWords(second.filter((it) => first.includes(it))) / countWords(second)).toBeLessThan(0.5);
  });

  // The gauges are copies, so that the player sees neither day 41 nor the upper limit on money.
  it("shows the true day and money at every fork, and breaks no expectation", () => {
    const onFork = (game) => {
      const { vars } = game.scene();
      expect([vars.day_shown, vars.cash_shown]).toEqual([Math.min(vars.day, 40), vars.cash]);
    };
    for (const seed of SEEDS) {
      const game = tour(seed % 2 ? OVER_THE_PASS : FROM_THE_EAST, seed, { onFork });
      expect(game.history.flatMap(({ brokenExpectations }) => brokenExpectations ?? [])).toEqual([]);
    }
  });

  it("puts only towns on the map, also when Minna has gone ahead", () => {
    const game = tour(OVER_THE_PASS, 1);
    expect(game.history.flatMap(({ events }) => events).some(({ type }) => type === "split")).toBe(true);
    expect([...explorationOf(game).places.values()].map(({ location }) => location.id)).toEqual(
      `Marn ${OVER_THE_PASS}`.toLowerCase().split(" "),
    );
  });

  it("keeps the pass shut to a lorry with the tent, and gives the tent back where it was left", () => {
    const seen = [];
    const onFork = (game) => {
      const { location, items, ways } = game.fork();
      if (location !== "ebba-square") return;
      const pass = ways.find(({ label }) => label.includes("Saint Oda"));
      if (items.includes("tent")) expect(pass).toMatchObject({ open: false, locked: "The tent is too heavy" });
      if (seen.at(-1) !== items.includes("tent")) seen.push(items.includes("tent"));
    };
    tour("Camp Undra Ebba Oda Ebba Undra Camp", 1, { onFork });
    expect(seen).toEqual([true, false, true]);
  });

  it("paints the name that the player gives", () => {
    const game = new Game(lastReel, 1);
    choose(game, [/name of your own/], "Moth and Lantern");
    expect(paragraphsOf(game).join()).toContain("painting **Moth and Lantern** on the door");
  });
});
