import { describe, expect, test } from "vitest";
import { mapDataOf } from "../../src/chart/map-data.js";
import { drawPlayerMap } from "../../src/chart/player-map.js";
import { Game } from "../../src/engine/game.js";
import { mapSentences } from "../../src/session/map-sentences.js";
import { forkOf, played } from "../support/adventures.js";
import { english } from "../support/english.js";
import { MARKET, randomGame } from "./sample-adventures.js";

function summary(game) {
  const { places, paths, parties } = mapDataOf(game);
  return {
    places: places.map(({ id }) => id).join(" "),
    paths: paths.map(({ from, to }) => `${from}-${to}`).join(" "),
    at: parties.map(({ place }) => place).join(" "),
  };
}

const withLocations = (locations) => ({ ...MARKET, locations: { ...MARKET.locations, ...locations } });

describe("a called scene on the player's map", () => {
  test.each([
    ["leaves the party where it called from", "2", { places: "gate", paths: "", at: "gate" }],
    ["adds nothing when it puts the party back", "2,1,4", { places: "gate", paths: "", at: "gate" }],
    ["may call another", "3,1,3", { places: "gate square", paths: "gate-square", at: "square" }],
    ["joins the caller to where it goes on", "1,3,1", { paths: "gate-reeds reeds-square", at: "square" }],
    ["joins the caller to where an ordinary way leaves it", "2,2", { places: "gate ditch", paths: "gate-ditch" }],
    ["does not join one caller to another", "2,1,3,1,1", { paths: "gate-square square-barn", at: "barn" }],
  ])("%s", async (_, route, expected) => {
    expect(summary(await played(MARKET, route))).toMatchObject(expected);
  });

  test("is a place if it has a position, but no path leads through it", async () => {
    const document = withLocations({ brawl: { ...MARKET.locations.brawl, position: [0, 0] } });
    expect(summary(await played(document, "2"))).toEqual({ places: "gate brawl", paths: "", at: "brawl" });
    expect(summary(await played(document, "2,1,3,1,1")).paths).toBe("gate-square square-barn");
  });

  test("may be ended by a trigger", async () => {
    const locations = {
      fight: { fork: [{ label: "Hit", do: "hit = true" }] },
      over: { do: "hit = false", return: "fight" },
    };
    const document = forkOf([{ call: "fight", to: "end" }], {
      vars: { hit: false },
      triggers: [{ if: "hit", to: "over" }],
      locations,
    });
    expect(summary(await played(document, "1,1"))).toEqual({ places: "here end", paths: "here-end", at: "end" });
  });

  test("may split the party, and the new party sets out from the caller", async () => {
    const talk = { fork: [{ label: "Send", split: { party: "scout", members: ["ann"], to: "hill" } }, { to: "done" }] };
    const document = forkOf([{ label: "Talk", call: "talk" }], {
      characters: { ann: {}, bo: {} },
      parties: [{ id: "main", members: ["ann", "bo"] }, { id: "scout" }],
      locations: { talk, done: { return: "talk" }, hill: { fork: [{ to: "end" }] } },
    });
    expect(summary(await played(document, "1,1"))).toMatchObject({ places: "here hill", paths: "here-hill" });
  });

  test("is the same after undo as in a game that is opened again", () => {
    const document = { ...MARKET, ways: MARKET.ways.slice(0, 3) };
    for (let seed = 1; seed <= 20; seed++) {
      const game = randomGame(document, 30, seed * 7919);
      while (game.history.length > 1) {
        const reopened = new Game(game.adventure, game.seed, { slots: game.slots.slice(), history: [...game.history] });
        expect(mapDataOf(game)).toEqual(mapDataOf(reopened));
        game.rewind(game.history.length - 1);
      }
    }
  });
});

test("a way with a list of destinations has one ?, and shared ways and calls have none", async () => {
  const untaken = async (route) => mapDataOf(await played(MARKET, route)).places[0].untaken.map(({ label }) => label);
  expect(await untaken("")).toEqual(["Set out"]);
  expect(await untaken("1,3")).toEqual([]);
});

test("a direction places every destination in a way's list on that side", async () => {
  const way = { direction: "west", to: [{ if: "true", to: "bog" }, { to: "end" }] };
  const [here, bog] = mapDataOf(await played(forkOf([way], { locations: { bog: { ending: "loss" } } }), "1")).places;
  expect(bog.x).toBeLessThan(here.x);
  expect(here.neighbours).toEqual([{ place: "bog", direction: "west" }]);
});

test("a place is marked while something lies there", async () => {
  const drawn = (game) => JSON.stringify(drawPlayerMap(game, { width: 80, height: 21, ascii: false }, english));
  const left = await played(MARKET, "3");
  expect(drawn(left)).toMatch(/◆.*something lies here/);
  expect(mapSentences(mapDataOf(left), english).join("\n")).toContain("Gate is joined to Square. Lying there: Lamp.");
  expect(JSON.stringify(mapDataOf(left))).not.toContain("Key");
  expect(drawn(await played(MARKET, "5,3"))).not.toMatch(/◆|something lies here/);
  expect(mapDataOf(await played(MARKET, "5,3,5")).places.map(({ items }) => items)).toEqual([[], ["Lamp"]]);
});
