import fc from "fast-check";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import { DIRECTIONS } from "../../src/adventure/directions.js";
import { explorationOf } from "../../src/chart/exploration.js";
import { drawPlayerMap } from "../../src/chart/player-map.js";
import { Game } from "../../src/engine/game.js";
import { adventureOf, fixtureDocument, played } from "../support/adventures.js";
import { english } from "../support/english.js";
import { compassGrid, longRoad, playRandomly, randomGame, tangle } from "./sample-adventures.js";

const VIEW = { width: 80, height: 21, ascii: false };
const SMALL_VIEW = { width: 26, height: 10 };
const textOf = (spans) => spans.map(({ text }) => text).join("");
const draw = (game, view = {}) => drawPlayerMap(game, { ...VIEW, ...view }, english);
const mapText = (game, view = {}) => draw(game, view).lines.map(textOf).join("\n");
const count = (text, mark) => text.split(mark).length - 1;
const documentOf = (locations, more = {}) => ({ title: "Test", start: "a", locations, ...more });
const reopened = ({ adventure, seed, slots, history }) =>
  new Game(adventure, seed, { slots: slots.slice(), history: [...history] });
const squares = (game) =>
  Object.fromEntries(
    [...explorationOf(game).places.values()].map(({ location, square }) => [location.id, [square.x, square.y]]),
  );

describe("what is shown", () => {
  const hall = documentOf({
    a: {
      name: "Hall",
      fork: [
        { direction: "east", to: "b" },
        { direction: "north", to: "vault", if: "false", locked: "Shut" },
        { direction: "south", to: "secret", if: "false" },
        { label: "Whistle" },
      ],
    },
    b: { name: "Yard", fork: [{ direction: "west", to: "a" }] },
    vault: { ending: "win" },
    secret: { ending: "win" },
  });

  test("open and locked ways get a ?, and hidden ways and unseen names stay hidden", async () => {
    const map = mapText(await played(hall));
    expect(count(map, "?")).toBe(2);
    expect(map.replace(/[^A-Za-z]/g, "")).toBe("Hall");
  });

  test("a walked way becomes the trail, and the way back along it is not a ?", async () => {
    const map = mapText(await played(hall, "1"));
    expect(map).toMatch(/○━+◉ Yard/);
    expect(count(map, "?")).toBe(1);
  });

  test("a resumed game remembers the ways as they were shown at the time", async () => {
    const ways = [
      { to: "b", do: "late = true" },
      { to: "c", if: "late" },
      { to: "d", if: "late" },
    ];
    const end = { ending: "win" };
    const document = documentOf(
      { a: { fork: ways }, b: { fork: [{ label: "Wait" }] }, c: end, d: end },
      { vars: { late: false } },
    );
    expect(mapText(reopened(await played(document, "1")))).not.toContain("?");
  });

  test("each party has a mark and a line in the legend", async () => {
    const game = await played(fixtureDocument("sluice.json"), "2");
    expect(mapText(game)).toMatch(/1/);
    expect(mapText(game)).toMatch(/◉/);
    expect(draw(game).legend.map(textOf).slice(0, 2)).toEqual(["◉ Scouts", "1 Company"]);
  });

  test("a party out of view is pointed to from the edge", () => {
    const parties = [{ id: "near" }, { id: "far", start: "p7" }];
    expect(mapText(randomGame({ ...compassGrid(8), parties }, 0), SMALL_VIEW)).toMatch(/2→$/m);
  });

  test("the whole view holds the start and the ending of a long route", () => {
    const map = mapText(randomGame(longRoad(200), 1000), { whole: true });
    expect(map).toContain("★");
    expect(map).toMatch(/Mill/);
  });

  test("the star takes the place of the party that ended the game, and other parties keep their marks", async () => {
    const locations = { a: { fork: [{ to: "b" }] }, b: { ending: "win" } };
    const game = await played(documentOf(locations, { parties: [{ id: "first" }, { id: "second", start: "a" }] }), "1");
    expect(mapText(game)).toMatch(/2━+★ B/);
    expect(mapText(game)).not.toContain("◉");
    expect(draw(game).legend.map(textOf).slice(0, 2)).toEqual(["★ First", "2 Second"]);
  });

  test("places that an edit has removed are skipped, and renamed ones are kept", async () => {
    const wait = { fork: [{ label: "Wait" }] };
    const old = await played(documentOf({ a: { next: "b" }, b: { next: "c" }, c: wait }));
    const edited = new Game(
      adventureOf(documentOf({ c: wait, z: { name: "Zed", was: ["b"], next: "c" } }, { start: "c" })),
      1,
    );
    const history = old.history.map(({ events }) => ({ events, changes: [] }));
    const game = new Game(edited.adventure, 1, { slots: edited.slots, history });
    expect(Object.keys(squares(game))).toEqual(["z", "c"]);
    expect(mapText(game)).toMatch(/○━+◉/);
  });
});

describe("locations with the same position", () => {
  const inn = documentOf({
    gossip: { name: "Gossip", position: [0, 0], fork: [{ to: "a" }, { to: "lane" }, { to: "bed" }] },
    a: { name: "Inn", position: [0, 0], fork: [{ to: "gossip" }, { to: "well" }] },
    bed: { name: "Asleep", position: [0, 0], ending: "win" },
    lane: { name: "Lane", position: [1, 0], fork: [{ to: "gossip" }] },
    well: { name: "Well", position: [0, 1], ending: "loss" },
  });
  const marks = (game) => mapText(game).replace(/[\s╌╎]/g, "");

  test("are one place, named after the first that was reached, with a ? for each way that leaves it", async () => {
    expect(marks(await played(inn))).toMatch(/^(◉Inn|Inn◉)\?$/);
    expect([...marks(await played(inn, "1"))].sort().join("")).toBe("??Inn◉");
  });

  test("share their paths, and push no neighbour off its square", async () => {
    const game = await played(inn, "1,2,1,1");
    expect(squares(game)).toEqual({ a: [0, 0], lane: [1, 0] });
    expect(mapText(game)).toMatch(/◉━+○/);
    expect(count(mapText(game), "?")).toBe(1);
  });

  test("show the star when one of them is the ending, and lose it on a rewind", async () => {
    const game = await played(inn, "1,3");
    expect(marks(game)).toContain("★");
    expect(marks(game)).toContain("Inn");
    game.rewind(0);
    expect(mapText(game)).toBe(mapText(await played(inn)));
  });
});

describe("layout", () => {
  test("compass directions give the true grid, whatever the order of discovery", () => {
    const placed = squares(randomGame(compassGrid(5), 80));
    const [left, top] = placed.p0;
    expect(Object.keys(placed).length).toBeGreaterThan(15);
    for (const [id, square] of Object.entries(placed)) {
      expect(square).toEqual([left + (id.slice(1) % 5), top + Math.floor(id.slice(1) / 5)]);
    }
  });

  test("positions win over directions, in any unit, and directions carry on from them", async () => {
    const at = (unit) =>
      documentOf({
        a: { position: [unit, unit], fork: [{ direction: "west", to: "b" }] },
        b: { position: [2 * unit, unit], fork: [{ direction: "north", to: "c" }] },
        c: { ending: "win" },
      });
    for (const unit of [1, 0.01, 125])
      expect(squares(await played(at(unit), "1,1"))).toEqual({ a: [0, 0], b: [1, 0], c: [1, -1] });
  });

  test("no place moves as more is discovered", () => {
    const game = randomGame(tangle(500), 30);
    const before = squares(game);
    expect(squares(playRandomly(game, 200))).toMatchObject(before);
  });

  test("a rewound game has the map that it would have had without the undone moves", () => {
    const game = randomGame(tangle(500), 60);
    draw(game);
    game.rewind(20);
    playRandomly(game, 41, 7);
    for (const whole of [false, true]) expect(draw(game, { whole })).toEqual(draw(reopened(game), { whole }));
  });

  test("50,000 locations are laid out only as far as they are seen", () => {
    const game = randomGame(tangle(50_000), 100);
    expect(mapText(game)).toContain("◉");
    expect(explorationOf(game).layout.placements.size).toBeLessThan(400);
  }, 60_000);
});

describe("panning", () => {
  test("a map that fits does not pan", () => {
    expect(draw(randomGame(longRoad(20), 1), { pan: { x: 9, y: -9 } }).pan).toEqual({ x: 0, y: 0 });
  });

  test.each([-1, 1].flatMap((x) => [-1, 1].map((y) => [x, y])))(
    "a far pan by %i, %i stops with the map in view",
    (x, y) => {
      const game = randomGame(longRoad(200), 90);
      const { pan, lines } = draw(game, { ...SMALL_VIEW, pan: { x: x * 1e6, y: y * 1e6 } });
      expect(lines.flat().some(({ role }) => ["place", "path", "trail"].includes(role))).toBe(true);
      expect(draw(game, { ...SMALL_VIEW, pan })).toMatchObject({ pan, lines });
    },
  );
});

test("any adventure fills any view exactly, with one place to a square and the acting party marked", () => {
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const coordinate = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.constantFrom(0.5, 1e9, -1e300));
  const way = fc.record({ to: fc.nat(7), direction: maybe(fc.constantFrom(...DIRECTIONS)) });
  const location = fc.record({
    name: fc.constantFrom(
      "Inn",
      "港の古い灯台と長い桟橋のある所",
      "👨‍👩‍👧 Café 🐟",
      "x".repeat(90),
      "The Old Mill by the Stream",
      " ",
    ),
    position: maybe(fc.tuple(coordinate, coordinate)),
    fork: fc.array(way, { minLength: 1, maxLength: 4 }),
  });
  const view = fc.record({ width: fc.nat(90), height: fc.nat(24), ascii: fc.boolean(), whole: fc.boolean() });
  const property = fc.property(fc.array(location, { minLength: 8, maxLength: 8 }), view, (locations, view) => {
    const game = randomGame(documentOf({ ...locations }, { start: 0 }), 20);
    const { lines, legend } = draw(game, view);
    const text = [...lines, ...legend].map(textOf).join("");
    expect(lines.map((line) => stringWidth(textOf(line)))).toEqual(Array(view.height).fill(view.width));
    if (view.ascii) expect(text).toMatch(/^[ -~]*$/);
    if (view.width > 1 && view.height > 0) expect(lines.flat().filter(({ role }) => role === "acting")).toHaveLength(1);
    const placed = Object.values(squares(game)).map(String);
    expect(new Set(placed).size).toBe(placed.length);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
