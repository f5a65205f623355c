import { describe, expect, it } from "vitest";
import { Game } from "../../src/engine/game.js";
import { followRoute } from "../../src/engine/route.js";
import { adventureOf, forkOf, played } from "../support/adventures.js";

const drawing = (effects, more = {}) =>
  forkOf([{ label: "Draw", do: effects }, { to: "end" }], { vars: { n: 0, m: 0 }, ...more });
const variable = (game, name = "n") => game.scene().vars[name];

describe("a draw", () => {
  it("gives every value about equally often", async () => {
    const game = await played(drawing("n = random(-1, 4)"), Array(3000).fill(1).join());
    const counts = [-1, 0, 1, 2, 3, 4].map((value) => game.history.filter(({ draws }) => draws?.[0] === value).length);
    expect(counts.reduce((sum, count) => sum + count)).toBe(3000);
    for (const count of counts) expect(Math.abs(count - 500)).toBeLessThan(80);
  });

  it("takes its greatest value as at least the least, and at most 999 more", async () => {
    expect(variable(await played(drawing("n = random(5, 2)"), "1"))).toBe(5);
    expect(variable(await played(drawing("n = random(5, 9999)"), "1:1004"))).toBe(1004);
    await expect(played(drawing("n = random(5, 9999)"), "1:1005")).rejects.toThrow("from 5 to 1004");
  });

  it("is made from left to right, and not at all where it is skipped", async () => {
    const effects = [
      "n = random(1, 9) * 10 + random(1, 9)",
      "m = n > 99 and random(1, 2) == 1 ? random(1, 2) : random(3, 4)",
    ];
    const game = await played(drawing(effects), "1:2:7:4");
    expect([variable(game), variable(game, "m"), game.route]).toEqual([27, 4, "1:2:7:4"]);
  });

  it("comes out the same after undo", async () => {
    const game = await played(drawing("n = random(1, 1000)"), "1,1");
    const { route } = game;
    game.rewind(1);
    await followRoute(game, "1,1");
    expect(game.route).toBe(route);
  });

  const roads = drawing(undefined, {
    start: "a",
    triggers: [{ if: "at(b) and random(0, 1) == 1", do: "m += 100" }],
    locations: {
      a: { do: "n = random(1, 6)", next: "b" },
      b: { do: "m += random(1, 6)", next: "here" },
      here: { fork: [{ to: "a", roll: { dice: "d6", need: 4 } }, { to: "end" }] },
    },
  });

  it("belongs to the step before it, along roads and in triggers, or to step 0", async () => {
    const game = await played(roads, "0:1:2:0,1:pass:3:4:1");
    expect([variable(game), variable(game, "m"), game.route]).toEqual([3, 106, "0:1:2:0,1:pass:3:4:1"]);
  });

  it("follows the seed where the route leaves it open", async () => {
    const [free, fixed] = [await played(roads, ""), await played(roads, "0:6")];
    expect(fixed.route).toBe(free.route.replace(/^0:\d/, "0:6"));
  });

  it.each([
    ["1:pass:3:7", "Draw 2 of this step gives a number from 1 to 6, so it cannot be 7"],
    ["1:pass:1:1:1:1", "It fixes 4 draws, but only 3 are made"],
    ["1:fail:1", "none is made"],
    ["0:0", "cannot be 0"],
    ["2=hello", "asks for no answer"],
  ])("cannot be fixed as %s, and the game is left as it was", async (route, message) => {
    const game = await played(roads);
    const before = [game.slots.slice(), game.route];
    await expect(followRoute(game, route)).rejects.toThrow(message);
    expect([game.slots, game.route]).toEqual(before);
  });

  it("before the first choice cannot be fixed once a choice has been made", async () => {
    await expect(followRoute(await played(roads, "1:fail"), "0:1")).rejects.toThrow("past that");
  });
});

describe("vary", () => {
  const varying = (order, wordings = ["a", "b", "c"]) =>
    forkOf(
      [
        { label: "Talk", text: { vary: wordings, order } },
        { label: "Draw", do: "n = random(1, 1000)" },
      ],
      { vars: { n: 0 } },
    );
  const heard = async (document, times, seed = 1) =>
    (await played(document, Array(times).fill(1).join(), seed)).history
      .flatMap(({ events }) => events.flatMap((it) => it.text ?? []))
      .join("");

  it("cycles through its wordings, or stays on the last", async () => {
    expect([await heard(varying(), 7), await heard(varying("last"), 5)]).toEqual(["abcabca", "abccc"]);
  });

  it("in random order tells every wording, never one twice in a row, in an order that follows the seed", async () => {
    const runs = await Promise.all([1, 1, 2].map((seed) => heard(varying("random"), 60, seed)));
    expect([runs[0] === runs[1], runs[0] === runs[2]]).toEqual([true, false]);
    for (const run of [...runs, await heard(varying("random", ["a", "b"]), 20)]) expect(run).not.toMatch(/(.)\1/);
    expect([...runs[0]].sort().join("")).toBe("a".repeat(20) + "b".repeat(20) + "c".repeat(20));
  });

  it("does not move the dice", async () => {
    expect(variable(await played(varying("random"), "1,1,2"))).toBe(variable(await played(varying("random"), "2")));
  });

  it("in a description moves on with each choice, once a party has the item", async () => {
    const document = forkOf(
      [
        { label: "Wait", to: "road" },
        { label: "Take", do: "gain(lamp)" },
      ],
      {
        items: { lamp: { text: { vary: ["a", "b"] } } },
        locations: { road: { next: "here" } },
      },
    );
    const games = await Promise.all(["1,2", "1,2,1", "1,2,1,1"].map((route) => played(document, route)));
    expect(games.flatMap((game) => game.describe(game.adventure.items[0].text))).toEqual(["a", "b", "a"]);
  });

  it("is not moved on by looking, and goes back with undo", async () => {
    const here = { text: { vary: ["a", "b", "c"] }, fork: [{ to: "here" }] };
    const game = new Game(adventureOf(forkOf([], { locations: { here } })), 1);
    const look = () => game.describe(game.location.again)[0];
    await followRoute(game, "1");
    expect([look(), look()]).toEqual(["b", "b"]);
    game.rewind(1);
    await followRoute(game, "1");
    expect(game.scene().text).toEqual(["b"]);
  });
});
