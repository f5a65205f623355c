import { describe, expect, it } from "vitest";
import * as wayfork from "../src/index.js";
import { fixture } from "./support/adventures.js";

const { askEach, hint, loadAdventure, travel } = wayfork;
const [cell, sluice] = await Promise.all(["cell.json", "sluice.json"].map((name) => loadAdventure(fixture(name))));
const saying = (words) => askEach((way) => words.test(way.label));

describe("the library", () => {
  it("exports only what its page names", () => {
    expect(Object.keys(wayfork).sort()).toEqual(["askEach", "hint", "loadAdventure", "travel"]);
  });

  it("has askEach, which takes the first open way that is accepted", async () => {
    const asked = [];
    const chooser = askEach(async ({ label }) => asked.push(label) && label !== "Pocket the key" && label !== "Wait");
    expect(await travel(cell, { chooser })).toMatchObject({
      stop: "declined",
      ending: undefined,
      scene: { location: "cell" },
    });
    expect(asked).toEqual(["Pocket the key", "Look innocent", "Wait"]);
  });

  it("carries on from a state that has been through JSON, any number of times", async () => {
    const { state } = await travel(cell, { chooser: saying(/Pocket/) });
    const stored = JSON.parse(JSON.stringify(state));
    for (const _again of [1, 2]) {
      const journey = await travel(cell, { chooser: saying(/Unlock/), state: stored });
      expect([journey.ending, journey.state.route]).toEqual([{ id: "out", name: "Out", kind: "win" }, "1,2"]);
    }
  });

  it("rolls the same dice whether or not a journey is stopped and resumed", async () => {
    const first = { choose: (fork) => fork.ways[0] };
    for (let seed = 0; seed < 20; seed++) {
      let choices = 0;
      const { state } = await travel(sluice, {
        seed,
        chooser: { choose: (fork) => (choices++ ? undefined : fork.ways[0]) },
      });
      expect(await travel(sluice, { state, chooser: first })).toEqual(await travel(sluice, { seed, chooser: first }));
    }
  });

  it("gives a party its own chooser", async () => {
    const { ending } = await travel(sluice, { chooser: saying(/Send|Walk/), choosers: { scouts: saying(/./) } });
    expect(ending.id).toBe("miller");
  });

  it("gives hints", async () => {
    const { state } = await travel(cell, { chooser: saying(/innocent/) });
    expect(await hint(cell, state)).toEqual({ win: "impossible", choicesBack: 1 });
  });

  it("rejects what it cannot use, and says why", async () => {
    const chooser = saying(/nothing/);
    const { state } = await travel(cell, { chooser });
    const cause = new Error("tired");
    await expect(travel(sluice, { chooser, state })).rejects.toThrow('belongs to the adventure "the-cell"');
    await expect(travel(cell, { chooser, state: {} })).rejects.toThrow("not the state");
    const stale = { choose: () => ({ step: 1, label: "Pocket the key", open: true }) };
    await expect(travel(cell, { chooser: stale })).rejects.toThrow(
      'At "cell" the chooser returned a way that was not offered',
    );
    await expect(travel(cell, {})).rejects.toThrow("has no chooser");
    await expect(travel(cell, { choosers: { scouts: chooser } })).rejects.toThrow('no party "scouts"');
    await expect(travel(cell, { chooser: { choose: () => Promise.reject(cause) } })).rejects.toMatchObject({ cause });
    await expect(loadAdventure(fixture("format-1/hill.json"))).rejects.toMatchObject({
      diagnostics: [{ line: 1 }, { line: 1 }, { line: 8, column: 37 }],
    });
  });
});
