import { describe, expect, it } from "vitest";
import { explorationOf } from "../src/chart/exploration.js";
import { textIn } from "../src/engine/events.js";
import { Game } from "../src/engine/game.js";
import { choose, lastReel, tour, wander } from "./support/last-reel.js";

const OVER_THE_PASS = "Pellow Lisse Hollin Ebba Oda Kesh Iselle Vantry Tolm Undra Camp Zell";
const FROM_THE_EAST = "Zell Vantry Iselle Kesh Oda Ebba Hollin Lisse Pellow Jessen Undra Camp";
const LOW_ROADS = "Pellow Lisse Hollin Ebba Undra Tolm Kesh Iselle Vantry Zell Camp";
const MOODS = ["dorka_mood", "osip_mood", "minna_mood"];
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

  // At 225 words a minute, that is 30 to 40 minutes of reading.
  it("takes 6,750 to 9,000 words, and on average less than half of them come again on another route", () => {
    const shares = SEEDS.map((seed) => {
      const [first, second] = [tour(OVER_THE_PASS, seed), tour(FROM_THE_EAST, seed + 100)].map(paragraphsOf);
      expect(countWords(first)).toBeGreaterThan(6750);
      expect(countWords(first)).toBeLessThan(9000);
      return countWords(second.filter((it) => first.includes(it))) / countWords(second);
    });
    expect(shares.reduce((sum, share) => sum + share) / shares.length).toBeLessThan(0.5);
  });

  it.each([OVER_THE_PASS, FROM_THE_EAST])("tells no paragraph twice but the day's figures, by %s", (towns) => {
    for (const seed of SEEDS) {
      const told = paragraphsOf(tour(towns, seed)).filter((it) => !it.startsWith("**Day"));
      expect(told.filter((it, index) => told.indexOf(it) < index)).toEqual([]);
    }
  });

  it("names in a way's label the days, money, fuel and tempers that it costs", () => {
    // Every show takes a day, which Dorka says before the tour begins.
    const shows = ["booth", "telling", "sixth-faces"];
    const onChoice = ({ location, label, before, after }) => {
      if (after.day > before.day && !shows.includes(location)) expect(label).toMatch(/\d (extra )?days?\b/);
      if (after.cash < before.cash) expect(label).toMatch(/\d crowns?\b/);
      if (after.fuel < before.fuel) expect(label).toMatch(/\d cans?\b/);
      if (MOODS.some((mood) => after[mood] < before[mood])) expect(label).toMatch(/hard on|leaves the crew/);
    };
    for (let seed = 1; seed <= 100; seed++) wander(seed, onChoice);
  });

  it.each([OVER_THE_PASS, FROM_THE_EAST])("has two pay days, at least a week apart, by %s", (towns) => {
    for (const seed of SEEDS) {
      const days: number[] = [];
      const onFork = (game) => {
        const { location, vars } = game.scene();
        if (location === "wages") days.push(vars.day);
      };
      tour(towns, seed, { onFork });
      expect(days).toHaveLength(2);
      expect(days[1] - days[0]).toBeGreaterThanOrEqual(7);
    }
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

  it("pays for the last reel what its label promised", () => {
    let shown = 0;
    for (const seed of SEEDS) {
      let promised: string | undefined;
      const onFork = (game) => {
        for (const { label } of game.fork().ways) promised ??= label.match(/only once; (\d+) crowns/)?.[1];
      };
      const told = paragraphsOf(tour(OVER_THE_PASS, seed, { onFork }));
      if (!promised) continue;
      shown++;
      expect(told.find((it) => it.startsWith("There is the ticket money"))).toContain(`**${promised} crowns**`);
    }
    expect(shown).toBeGreaterThan(10);
  });

  it("says why a late delivery pays less", () => {
    const fees = new Set();
    for (const seed of SEEDS) {
      const game = tour(FROM_THE_EAST, seed, {
        onFork: (game) => {
          const way = game.fork().ways.find(({ label }) => /^Deliver the (radio|shears|refrigerator)/.test(label));
          if (way) fees.add(`${seed} ${way.label.match(/\d+/)[0]}`);
        },
      });
      expect(paragraphsOf(game).some((it) => it.includes("only eight crowns"))).toBe(fees.has(`${seed} 8`));
    }
    expect(new Set([...fees].map((it) => String(it).split(" ")[1]))).toEqual(new Set(["8", "18"]));
  });

  it("paints the name that the player gives", () => {
    const game = new Game(lastReel, 1);
    choose(game, [/name of your own/], "Moth and Lantern");
    expect(paragraphsOf(game).join()).toContain("painting **Moth and Lantern** on the door");
  });
});
