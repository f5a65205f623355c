import { describe, expect, it } from "vitest";
import { forkOf, played } from "../support/adventures.js";

const scene = {
  fight: { text: "Fight.", fork: [{ to: "over" }, { label: "Flee", to: "here" }] },
  over: { text: "Over.", return: "fight" },
};
const calling = (ways, { locations, ...more } = {}) =>
  forkOf([], {
    vars: { n: 0 },
    ...more,
    locations: {
      here: { text: "Here.", do: "n += 1", fork: ways },
      there: { text: "There.", fork: [{ to: "over" }] },
      ...scene,
      ...locations,
    },
  });

describe("a call", () => {
  it("with no destination puts the party back with no text or effects, and describes the place", async () => {
    const game = await played(calling([{ label: "Fight", call: "fight" }]), "1,1");
    expect(game.scene()).toMatchObject({ location: "here", text: ["Over."], vars: { n: 1 } });
    expect(game.latest().at(-1)).toMatchObject({ type: "arrive", via: "return", description: ["Here."] });
  });

  it("goes on to a destination that was worked out when it was made", async () => {
    const to = [{ if: "n == 5", to: "there" }, { to: "end" }];
    const locations = { over: { do: "n = 0", return: "fight" } };
    const game = await played(calling([{ label: "Fight", do: "n = 5", call: "fight", to }], { locations }), "1,1");
    expect(game.scene()).toMatchObject({ location: "there", text: ["There."] });
  });

  it("can come from a road, a failed roll or a trigger", async () => {
    const ways = [
      { to: "road" },
      { label: "Try", roll: { dice: "d6", need: 4 }, fail: { call: "fight", to: "end" } },
      { label: "Wait", do: "n = 9" },
    ];
    const document = calling(ways, {
      locations: { road: { call: "fight", next: "there" } },
      triggers: [{ if: "n == 9", do: "n = 0", call: "fight" }],
    });
    const ends = await Promise.all(
      ["1,1", "2:fail,1", "3,1"].map(async (route) => (await played(document, route)).location.id),
    );
    expect(ends).toEqual(["there", "end", "here"]);
  });

  it("is replaced by a later one, and forgotten once it has returned", async () => {
    const document = calling([
      { call: "fight", to: "end" },
      { call: "fight", to: "there" },
    ]);
    expect((await played(document, "1,2,2,1")).location.id).toBe("there");
    const game = await played(document, "2,1,1");
    expect([game.status, game.location.id]).toEqual(["stuck", "over"]);
  });

  it("counts a visit to the caller and to the return", async () => {
    const ways = [{ label: "{visits(here)} {visits(fight)} {visits(over)}", call: "fight" }];
    expect((await played(calling(ways), "1,1,1,1")).fork().ways[0].label).toBe("2 2 2");
  });

  const parties = [{ id: "a" }, { id: "b", start: "here" }];

  it("is remembered by each party for itself", async () => {
    const game = await played(
      calling(
        [
          { call: "fight", to: "there" },
          { label: "Stay", call: "fight" },
        ],
        { parties },
      ),
      "1,2,1,1",
    );
    const places = game.adventure.parties.map(({ slot }) => game.adventure.locations[game.slots[slot]].id);
    expect(places).toEqual(["there", "here"]);
  });

  it("is forgotten by a party that leaves the map", async () => {
    const fight = {
      fork: [
        { label: "Join", do: "regroup()" },
        { label: "Part", split: { party: "b", to: "over" } },
      ],
    };
    const game = await played(calling([{ call: "fight", to: "end" }], { parties, locations: { fight } }), "1,1,1,2");
    expect([game.status, game.party.id]).toEqual(["fork", "a"]);
  });
});
