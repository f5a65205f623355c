import { expect, test } from "vitest";
import { mapDataOf } from "../../src/chart/map-data.js";
import { mapSentences } from "../../src/session/map-sentences.js";
import { fixtureDocument, played } from "../support/adventures.js";
import { english } from "../support/english.js";
import { longRoad, randomGame, tangle } from "./sample-adventures.js";

const house = {
  title: "House",
  start: "hall",
  locations: {
    hall: {
      fork: [
        { direction: "east", to: "yard" },
        { label: "Open the *iron* door", direction: "north", to: "vault", if: "false", locked: "Shut" },
        { label: "Slip behind the clock", to: "secret", if: "false" },
        { label: "Whistle" },
      ],
    },
    yard: {
      fork: [
        { label: "Climb", direction: "up", to: "loft" },
        { label: "Follow the cat", to: "lane" },
      ],
    },
    loft: { fork: [{ label: "Jump", to: "lane" }] },
    lane: { fork: [{ label: "Walk on", direction: "west", to: "secret" }] },
    vault: { ending: "win" },
    secret: { ending: "win" },
  },
};

const NORTHWARD = [{ x: 0, y: -1 }, ...[1, -1].map((x) => ({ x, y: -1 }))];

test("the data holds places, paths, untaken ways and parties, and nothing that was not seen", async () => {
  const map = mapDataOf(await played(house, "1"));
  expect(map).toMatchObject({
    places: [
      {
        id: "hall",
        neighbours: [{ place: "yard", direction: "east" }],
        untaken: [{ label: "Open the iron door", direction: "north", locked: true, headings: NORTHWARD }],
      },
      { id: "yard", neighbours: [{ place: "hall", direction: "west" }] },
    ],
    paths: [{ from: "hall", to: "yard", trail: true, clutter: false }],
    parties: [{ number: 1, place: "yard", acting: true, endedGame: false }],
  });
  const [hall, yard] = map.places;
  expect([yard.x - hall.x, yard.y - hall.y]).toEqual([1, 0]);
  expect(JSON.stringify(map)).not.toMatch(/vault|secret|clock|loft|lane/i);
});

test("only the last six steps are the trail, and long paths in a dense map are clutter", () => {
  expect(mapDataOf(randomGame(longRoad(50), 20)).paths.filter(({ trail }) => trail)).toHaveLength(6);
  const clutter = mapDataOf(randomGame(tangle(100), 150)).paths.filter(({ clutter }) => clutter);
  expect(clutter.length).toBeGreaterThan(0);
  expect(clutter.some(({ trail }) => trail)).toBe(false);
});

test("positions give a direction where no way does", async () => {
  const locations = { a: { position: [0, 0], next: "b" }, b: { position: [-5, 4], ending: "win" } };
  const { places, parties } = mapDataOf(await played({ title: "T", start: "a", locations }));
  expect(places.map(({ neighbours }) => neighbours[0].direction)).toEqual(["southwest", "northeast"]);
  expect(parties[0].endedGame).toBe(true);
});

test("a road with no heading does not show its id, and leaves the naming of its place to another location", async () => {
  const locations = {
    hall: { fork: [{ to: "pick-enemy" }] },
    "pick-enemy": { next: "enter-yard" },
    "enter-yard": { position: [0, 0], next: "yard" },
    yard: { position: [0, 0], fork: [{ to: "hall" }] },
  };
  const game = await played({ title: "T", start: "hall", locations }, "1");
  const names = () => mapDataOf(game).places.map(({ name }) => name);
  expect(names()).toEqual(["Hall", "", "Yard"]);
  game.rewind(game.history.length - 1);
  expect(names()).toEqual(["Hall", "", ""]);
});

test("sentences give the nearest places first, and a direction only where the adventure has one", async () => {
  expect(mapSentences(mapDataOf(await played(house, "1,1,1")), english)).toEqual([
    "You are at Lane. You have seen 4 places.",
    "Lane is joined to Loft. Not yet taken from there: Walk on (west).",
    "Loft is joined to Yard below and Lane.",
    "Yard is joined to Hall to the west and Loft above. Not yet taken from there: Follow the cat.",
    "Hall is joined to Yard to the east. Not yet taken from there: Open the iron door (north, locked).",
  ]);
});

test("sentences say where each party is", async () => {
  const [summary] = mapSentences(mapDataOf(await played(fixtureDocument("sluice.json"), "2")), english);
  expect(summary).toMatch(/^Scouts: at .+\. Company: at .+\. You have seen 3 places\.$/);
});
