import { describe, expect, it } from "vitest";
import { BOTS } from "../../src/engine/bots.js";
import { Game } from "../../src/engine/game.js";
import { followRoute } from "../../src/engine/route.js";
import { travel } from "../../src/engine/travel.js";
import { adventureOf, fixtureDocument, forkOf, played } from "../support/adventures.js";
import { forSeeds, generateAdventure, wander } from "../support/generate.js";

const [cell, sluice] = ["cell.json", "sluice.json"].map(fixtureDocument);
const openSteps = (game) => game.fork().ways.flatMap(({ open, step }) => (open ? step : []));

describe("the worked examples", () => {
  it.each([
    [cell, "1,2", "ending", { location: "out", items: ["key"] }],
    [sluice, "1:pass,1", "ending", { location: "town", vars: { food: 2 } }],
    [sluice, "1:fail,1:fail", "ending", { location: "home", vars: { food: 0 } }],
    [sluice, "2", "fork", { party: "scouts", location: "sluice", members: ["tam"], items: ["crank"] }],
    [sluice, "2,1", "fork", { party: "company", location: "bank", ways: [{ step: 3, open: true }] }],
    [sluice, "2,1,3", "fork", { party: "scouts", location: "far-side" }],
    [sluice, "2,1,3,1", "ending", { location: "miller", party: "company", members: ["ilse", "tam"], items: [] }],
    [
      cell,
      "2",
      "fork",
      {
        location: "cell",
        ways: [
          { step: 1, open: true },
          { step: 2, open: false, locked: "You have no key" },
        ],
      },
    ],
  ])("reach the expected state: %#, route %2$s", async (document, route, status, standing) => {
    const game = await played(document, route);
    expect(game.status).toBe(status);
    expect(game.fork()).toMatchObject(standing);
  });
});

describe("the order of events", () => {
  it("tells a location's text before its effects, and repeats neither for a way that stays", async () => {
    const here = { text: "n is {n}", do: "n += 1", fork: [{ label: "Stay", text: "now {n}" }, { to: "here" }] };
    const game = await played(forkOf([], { vars: { n: 0 }, locations: { here } }), "1,2");
    expect(game.history.flatMap(({ events }) => events.flatMap((event) => event.text ?? []))).toEqual([
      "n is 0",
      "now 1",
      "n is 1",
    ]);
  });

  it("spends a once-only way whatever the roll, and does nothing on a failure with no fail", async () => {
    const ways = [{ to: "end", once: true, if: "true", locked: "No", roll: { dice: "d6", need: 4 } }, { to: "end" }];
    expect((await played(forkOf(ways), "1:fail")).fork()).toMatchObject({ location: "here", ways: [{ step: 2 }] });
  });

  it("fires only the first unspent trigger, and none at the start or after an ending", async () => {
    const triggers = [
      { if: "true", once: true, do: "n += 1" },
      { if: "true", do: "n += 10" },
      { if: "true", do: "n += 100" },
    ];
    const document = forkOf([{ label: "Wait" }, { to: "end" }], { vars: { n: 0 }, triggers });
    const values = await Promise.all(
      ["", "1", "1,1", "1,1,2"].map(async (route) => (await played(document, route)).scene().vars.n),
    );
    expect(values).toEqual([0, 1, 11, 11]);
  });

  const two = (ways, there, more = {}) =>
    forkOf(ways, {
      parties: [{ id: "a" }, { id: "b", start: "there" }],
      locations: { there: { fork: there }, lane: { next: "here" } },
      ...more,
    });

  it("passes the turn only when a party has gone somewhere and is off the road", async () => {
    const document = two([{ label: "Stay" }, { to: "lane" }], [{ to: "there" }]);
    const parties = await Promise.all(
      ["", "1", "2", "2,1"].map(async (route) => (await played(document, route)).party.id),
    );
    expect(parties).toEqual(["a", "a", "b", "a"]);
  });

  it("makes a party with no open way wait, and is stuck when all do", async () => {
    const document = two([{ to: "end", if: "false" }], [{ label: "Once", once: true }]);
    expect((await played(document)).party.id).toBe("b");
    expect((await played(document, "1")).status).toBe("stuck");
  });

  it("lets gain take an item from another party, but not lose", async () => {
    const more = { items: { k: {} }, parties: [{ id: "a" }, { id: "b", start: "there", items: ["k"] }] };
    const document = two(
      [
        { label: "Lose", do: "lose(k)", to: "here" },
        { label: "Gain", do: "gain(k)" },
      ],
      [{ to: "end" }],
      more,
    );
    expect((await played(document, "1")).scene()).toMatchObject({ party: "b", items: ["k"] });
    expect((await played(document, "2")).scene()).toMatchObject({ party: "a", items: ["k"] });
  });

  const splitting = (keys) =>
    forkOf([{ label: "Part", split: { party: "b", members: ["x", "y"], to: "there" }, ...keys }, { to: "end" }], {
      characters: { x: {}, y: {} },
      parties: [{ id: "a", members: ["x", "y"] }, { id: "b" }],
      locations: { there: { text: "{size()} came, {visited(here)}", fork: [{ to: "end" }] } },
    });

  it("splits off only what the party still has, and the new party acts while it arrives", async () => {
    const game = await played(splitting({ do: "leave(y)" }), "1");
    expect(game.scene()).toMatchObject({ party: "a", text: ["1 came, true"], members: [] });
    expect(openSteps(game)).toEqual([2]);
  });

  it("does not let the new party arrive once the game is over", async () => {
    expect((await played(splitting({ to: "end" }), "1")).scene()).toMatchObject({
      party: "a",
      location: "end",
      text: [],
    });
  });

  it("stops play after 10,000 road steps in a row", async () => {
    const game = new Game(adventureOf({ title: "T", start: "a", locations: { a: { next: "a" } } }), 1);
    await expect(followRoute(game, "")).rejects.toThrow("10,000 steps");
    expect(game.history).toHaveLength(10_001);
  });
});

describe("dice", () => {
  const rolling = (roll) => forkOf([{ label: "Roll", roll }]);
  const faces = (game) => game.history.flatMap(({ events }) => events.flatMap((event) => event.faces ?? []));

  it("come from the seed, the same on every machine and in every release", async () => {
    expect(faces(await played(rolling({ dice: "3d6", need: 9 }), "1,1,1", 7))).toMatchInlineSnapshot(`
      [
        4,
        2,
        2,
        4,
        6,
        4,
        6,
        5,
        2,
      ]
    `);
  });

  it("are fair from the first roll, over neighbouring seeds", () => {
    const adventure = adventureOf(rolling({ dice: "d6", need: 4 }));
    const counts = Array(6).fill(0);
    for (let seed = 0; seed < 3000; seed++) counts[faces(wander(new Game(adventure, seed), 1, 1))[0] - 1]++;
    for (const count of counts) expect(Math.abs(count - 500)).toBeLessThan(80);
  });

  it("show faces that agree with a fixed result", () =>
    forSeeds(50, async (seed) => {
      const [a, b, c, d] = faces(await played(rolling({ dice: "2d6", bonus: 1, need: 8 }), "1:pass,1:fail", seed));
      expect([a + b >= 7, c + d >= 7]).toEqual([true, false]);
    }));

  it.each([
    [{ dice: "2d6", bonus: 2, need: 10 }, 15 / 36],
    [{ dice: "1d20", need: 20 }, 1 / 20],
    [{ dice: "d6", need: 1 }, 1],
    [{ dice: "d6", need: 7 }, 0],
    [{ dice: "99d1000", need: 49_550 }, 0.5],
  ])("give the odds of %j", async (roll, odds) => {
    expect((await played(rolling(roll))).fork().ways[0].roll.chance).toBeCloseTo(odds, 8);
  });

  it("cannot be fixed to an impossible result", async () => {
    await expect(played(rolling({ dice: "d6", need: 7 }), "1:pass")).rejects.toThrow("cannot pass");
  });
});

describe("a route", () => {
  it("quotes a label without its markup", () =>
    expect(played(forkOf([{ label: "Say *so*" }]), "1:pass")).rejects.toThrow('"Say so", has no roll'));

  it("names what the party lacks for a split", () => {
    const parties = [{ id: "company", members: ["ilse"], items: ["crank"] }, { id: "scouts" }];
    return expect(played({ ...sluice, parties }, "2")).rejects.toThrow('splits off "tam", which this party lacks');
  });

  it.each([
    ["2,2", /Step 2 .* not open: it needs has\(key\) \(You have no key\)/],
    ["7", /no way 7 at "hall", which has 2 ways/],
    ["1,0:3", /Step 2 .* Step 0 can only begin a route/],
    ["1,two", /Step 2 .* is a number/],
    ["1:pass", /no roll to fix/],
    ["1,2,1", /Step 3 .* already ended/],
  ])("%s says which step is wrong and why", (route, message) => expect(played(cell, route)).rejects.toThrow(message));
});

describe("the bots", () => {
  const hub = forkOf([{ label: "A" }, { label: "B" }, { label: "C" }, { to: "end", if: "n == 3" }], {
    vars: { n: 0 },
    triggers: [{ if: "true", do: "n += 1" }],
  });
  const routeOf = async (document, name, seed) => {
    const [game, bot] = [new Game(adventureOf(document), seed), BOTS[name](seed)];
    await travel(game, { chooserFor: () => bot });
    return game.route;
  };

  it("first takes the first open way", async () => {
    expect(await routeOf(forkOf([{ to: "here", if: "false", locked: "No" }, { to: "end" }]), "first", 1)).toBe("2");
  });

  it("explorer tries each way before any twice", () =>
    forSeeds(20, async (seed) =>
      expect((await routeOf(hub, "explorer", seed)).split(",").sort()).toEqual(["1", "2", "3", "4"]),
    ));

  it("random depends on the seed alone", async () => {
    const routes = () => Promise.all([1, 2, 3, 4, 5, 6].map((seed) => routeOf(sluice, "random", seed)));
    expect(await routes()).toEqual(await routes());
    expect(new Set(await routes()).size).toBeGreaterThan(1);
  });
});

describe("in generated adventures", () => {
  it("the same seed and route give the same game", () =>
    forSeeds(200, async (seed) => {
      const adventure = adventureOf(generateAdventure(seed));
      const game = wander(new Game(adventure, seed), seed, 25);
      if (game.status === "road") return;
      for (const route of [game.route, game.route.replace(/^0[^,]*,?|:[-\w]+/g, "")]) {
        const again = new Game(adventure, seed);
        await followRoute(again, route);
        expect(again.history).toEqual(game.history);
      }
    }));

  it("no item or character is in two parties, or in one that is off the map", () =>
    forSeeds(300, (seed) => {
      const adventure = adventureOf(generateAdventure(seed));
      wander(new Game(adventure, seed), seed, 25, ({ slots }) => {
        const onMap = adventure.parties.filter(({ slot }) => slots[slot] >= 0).map(({ index }) => index);
        for (const { slot } of [...adventure.items, ...adventure.characters])
          expect([-1, ...onMap]).toContain(Math.max(-1, slots[slot]));
      });
    }));

  it("rewinding restores every slot", () =>
    forSeeds(200, (seed) => {
      const game = new Game(adventureOf(generateAdventure(seed)), seed);
      const states = [game.slots.slice()];
      wander(game, seed, 25, ({ slots }) => states.push(slots.slice()));
      for (let index = states.length; index > 0; index--) {
        game.rewind(index);
        expect(game.slots).toEqual(states[index - 1]);
      }
    }));
});
