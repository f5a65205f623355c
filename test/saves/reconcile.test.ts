import { describe, expect, it } from "vitest";
import { Game } from "../../src/engine/game.js";
import { exportSchema, parseDocument } from "../../src/saves/document.js";
import { reconcileSave } from "../../src/saves/reconcile.js";
import { factsOf, recordOf, renamesIn } from "../../src/saves/record.js";
import { adventureOf, fixtureDocument, forkOf, played } from "../support/adventures.js";
import { english } from "../support/english.js";
import { forSeeds, generateAdventure, randomness, wander } from "../support/generate.js";

const recording = (game) =>
  JSON.parse(JSON.stringify({ seed: game.seed, renames: renamesIn(game.adventure), history: recordOf(game) }));

/** Plays a route, edits the adventure, and reconciles the game with it. An edit changes the document, or returns a new text. */
async function edited(document, route, edit) {
  const saved = recording(await played(document, route));
  const copy = structuredClone(document);
  const result = edit(copy, JSON.stringify(copy));
  return reconcileSave(adventureOf(typeof result === "string" && result.startsWith("{") ? result : copy), saved);
}

const sluice = fixtureDocument("sluice.json");
const labels = (game) => game.fork().ways.map(({ label }) => label);

describe("a save reconciled with an edited adventure", () => {
  const asking = forkOf([
    { label: "Ask", once: true, text: "Asked." },
    { label: "Beg", once: true, id: "beg" },
    { to: "end" },
  ]);

  it.each([
    ["reordered and added to", (ways) => ways.reverse().unshift({ label: "New", once: true }), ["New", "End"]],
    ["retold", (ways) => Object.assign(ways[0], { text: "Enquired." }), ["End"]],
    [
      "relabelled",
      (ways) => [Object.assign(ways[0], { label: "Enquire" }), Object.assign(ways[1], { label: "Plead", text: "Oh." })],
      ["End"],
    ],
    ["given an id", (ways) => Object.assign(ways[0], { id: "ask" }), ["End"]],
  ])("keeps ways spent that were %s", async (_name, edit, left) => {
    const { game, adjustments } = await edited(asking, "1,2", ({ locations }) => edit(locations.here.fork));
    expect([labels(game), adjustments]).toEqual([left, []]);
  });

  it.each([{ to: "here" }, { to: "here", text: "", do: [] }, {}])(
    "does not take a new way for a spent one when they share only %j",
    async (shared) => {
      const document = forkOf([{ label: "Ask about the key", once: true, ...shared }, { to: "end" }]);
      const replaced = await edited(document, "1", (_document, text) => text.replace("Ask about the key", "Steal"));
      expect(labels(replaced.game)).toEqual(["Steal", "End"]);
      const moved = await edited(document, "1", ({ locations }) => locations.here.fork.reverse());
      expect(labels(moved.game)).toEqual(["End"]);
    },
  );

  it("tells apart two ways with one label", async () => {
    const twins = forkOf([
      { label: "Dig", once: true, text: "Left." },
      { label: "Dig", once: true, text: "Right." },
    ]);
    const { game } = await edited(twins, "1", ({ locations }) => locations.here.fork.reverse());
    expect(game.fork().ways).toMatchObject([{ step: 1 }]);
  });

  it("tells apart two ways that differ only in their condition", async () => {
    const twins = forkOf(["true", "not false"].map((condition) => ({ label: "Dig", once: true, if: condition })));
    const { game } = await edited(twins, "1", ({ locations }) => locations.here.fork.reverse());
    expect(game.fork().ways).toMatchObject([{ step: 1 }]);
  });

  it("does not take a way with another id for the one that was spent", async () => {
    const { game } = await edited(asking, "2", ({ locations }) =>
      Object.assign(locations.here.fork[1], { id: "grovel" }),
    );
    expect(labels(game)).toContain("Beg");
  });

  it("keeps ways and triggers spent when what they mention is renamed", async () => {
    const ways = [{ label: "Take {gold}", once: true, do: "gold += 5" }, { once: true, to: "cave" }, { label: "Wait" }];
    const triggers = [{ if: "gold>=5", once: true, do: "gold += 100" }];
    const document = forkOf(ways, { vars: { gold: 0 }, triggers, locations: { cave: { next: "here" } } });
    const { game } = await edited(document, "1,2", (_document, text) => {
      const it = JSON.parse(text.replaceAll("gold", "coins").replaceAll("cave", "grotto"));
      it.vars.coins = { start: 0, was: "gold" };
      it.locations.grotto.was = "cave";
      return JSON.stringify(it);
    });
    expect([labels(game), wander(game, 1, 2).scene().vars]).toEqual([["Wait"], { coins: 105 }]);
  });

  it("keeps a trigger spent when another is put before it", async () => {
    const document = forkOf([{ label: "Wait" }], {
      vars: { n: 0 },
      triggers: [{ if: "true", once: true, do: "n += 1" }],
    });
    const { game } = await edited(document, "1", ({ triggers }) => triggers.unshift({ if: "false", once: true }));
    expect(wander(game, 1, 3).scene().vars.n).toBe(1);
  });

  it("adds, drops, retypes and re-bounds variables, and says so", async () => {
    const document = forkOf([{ label: "Wait", do: ["a = 5", "b = 6", "c = 7", "d = 8", "s = 'odd'"] }], {
      vars: { a: 0, b: 0, c: 0, d: 0, s: "" },
    });
    const { game, adjustments } = await edited(document, "1", (it) => {
      it.vars = { b: "word", c: { start: 0, max: 3 }, d: 99, e: true, s: "even" };
      it.locations.here.fork = [{ label: "Wait" }];
    });
    expect(game.scene().vars).toEqual({ b: "word", c: 3, d: 8, e: true, s: "odd" });
    expect(adjustments.map(english.format).join("; ")).toMatch(
      /"a" is gone.*"b" is now a string.*"c" went from 7 to 3.*"e" is new/,
    );
  });

  it("follows was, through the whole history", async () => {
    const { game } = await edited(sluice, "1:fail,2", (_document, text) => {
      const names = { sluice: "weir", food: "bread", crank: "handle", tam: "tom", scouts: "runners", bank: "shore" };
      const it = JSON.parse(text.replace(/\b(sluice|food|crank|tam|scouts|bank)\b/g, (id) => names[id]));
      const all = { ...it.locations, ...it.vars, ...it.items, ...it.characters, runners: it.parties[1] };
      for (const [old, now] of Object.entries(names)) all[now].was = old;
      return JSON.stringify(it);
    });
    expect(game.scene()).toMatchObject({
      party: "runners",
      location: "weir",
      members: ["tom"],
      items: ["handle"],
      vars: { bread: 1 },
    });
    game.rewind(game.history.length - 1);
    expect(game.fork()).toMatchObject({ location: "shore", members: ["ilse", "tom"], ways: [{}, { step: 2 }, {}] });
  });

  it("applies a rename once, even when the old id is used again", async () => {
    const renamed = forkOf([{ to: "old" }], { locations: { old: { was: "here", fork: [{ to: "here" }] } } });
    expect((await edited(forkOf([{ to: "end" }]), "", () => JSON.stringify(renamed))).game.location.id).toBe("old");
    expect((await edited(renamed, "", () => {})).game.location.id).toBe("here");
  });

  it("goes back to the latest point that still exists", async () => {
    const { game, adjustments } = await edited(sluice, "1:fail,2", (_document, text) =>
      text.replaceAll('"sluice"', '"weir"'),
    );
    expect(game.scene()).toMatchObject({ location: "bank", members: ["ilse", "tam"], vars: { food: 1 } });
    expect(english.format(adjustments[0])).toContain('went back 1 move to "Bank"');
  });

  it("stays in place when only an earlier location is gone, and undo skips that location", async () => {
    const { game } = await edited(sluice, "2,1", (_document, text) => text.replaceAll('"sluice"', '"weir"'));
    expect(game.scene()).toMatchObject({ location: "bank", vars: { drained: true } });
    game.rewind(game.history.length - 1);
    expect(game.scene()).toMatchObject({ location: "bank", members: ["ilse", "tam"], vars: { drained: false } });
  });

  it("ends where a fork has become an ending, and plays on where an ending has become a fork", async () => {
    const ended = await edited(sluice, "2", ({ locations }) => Object.assign(locations, { bank: { ending: "loss" } }));
    expect([ended.game.status, ended.game.location.id]).toEqual(["ending", "bank"]);
    const going = await edited(sluice, "1:pass,1", ({ locations }) =>
      Object.assign(locations, { town: { fork: [{ to: "home" }] } }),
    );
    expect(labels(going.game)).toEqual(["Home"]);
  });

  it("keeps the default party's things when the party is given a name", async () => {
    const { game } = await edited(fixtureDocument("cell.json"), "1", (it) =>
      Object.assign(it, { parties: [{ id: "you" }] }),
    );
    expect(game.scene()).toMatchObject({ party: "you", location: "cell", items: ["key"] });
  });

  it("keeps visits that no condition read when it was saved", async () => {
    const { game } = await edited(fixtureDocument("cell.json"), "2", ({ locations }) =>
      locations.cell.fork.push({ to: "out", if: "visited(hall)" }),
    );
    expect(labels(game)).toContain("Out");
  });
});

describe("in generated adventures", () => {
  it("saving and resuming equals playing straight through, undo included", () =>
    forSeeds(300, (seed) => {
      const document = generateAdventure(seed);
      const straight = wander(new Game(adventureOf(document), seed), seed, seed % 12);
      const { game, adjustments } = reconcileSave(adventureOf(document), recording(straight));
      expect(adjustments).toEqual([]);
      for (const it of [straight, game]) wander(it, seed + 1, 12);
      expect(game.history.map(({ events }) => events)).toEqual(straight.history.map(({ events }) => events));
      for (let index = game.history.length; index > 0; index--) {
        for (const it of [straight, game]) it.rewind(index);
        // Each loaded adventure numbers the answers as it meets them, so the slots may differ where the facts do not.
        expect(factsOf(game.adventure, game.slots)).toEqual(factsOf(straight.adventure, straight.slots));
      }
    }));

  const playsOn = (game, seed) => {
    wander(game, seed, 10);
    for (let index = game.history.length; index > 0; index--) {
      game.rewind(index);
      expect(game.fork().location).toEqual(expect.any(String));
    }
    for (const { slot, min, max } of game.adventure.variables)
      expect(game.slots[slot] >= min && game.slots[slot] <= max).toBe(true);
  };

  it("no edit makes a save unopenable", () =>
    forSeeds(500, (seed) => {
      const { pick, chance } = randomness(seed);
      const saved = recording(wander(new Game(adventureOf(generateAdventure(seed)), seed), seed, 15));
      // Another generated adventure shares ids but nothing else, which is the widest edit there can be.
      let text = JSON.stringify(generateAdventure(chance(50) ? seed : seed + 1));
      for (const id of ["p0", "p1", "p2", "e0", "g0", "g1", "key", "ann", "m"].filter(() => chance(25))) {
        text = text.replace(new RegExp(`\\b${id}\\b`, "g"), `${id}x`);
      }
      const document = JSON.parse(text);
      for (const table of [document.locations, document.items]) {
        if (chance(40)) pick(Object.values(table)).was = pick(["p0", "p1", "e0", "key"]);
      }
      if (chance(40)) document.vars.n = { start: 5, min: 4, max: 6 };
      playsOn(reconcileSave(adventureOf(document), saved).game, seed);
    }));

  it("a mutated save is refused or opens, and never crashes", async () => {
    let opened = 0;
    await forSeeds(600, (seed) => {
      const { pick, int } = randomness(seed);
      const adventure = adventureOf(generateAdventure(seed));
      const { history } = recording(wander(new Game(adventure, seed), seed, 8));
      const savedAdventure = { id: "generated", title: "Generated", fingerprint: "", renames: [] };
      const exported = {
        version: 1,
        name: "x",
        adventure: savedAdventure,
        seed,
        updated: "2026-01-01T00:00:00Z",
        moves: 0,
        place: "",
        history,
      };
      const oddValues = {
        string: ["p1", "g1", "e0", "n", "__proto__", "\u001b[2J", null],
        number: [-1, 0, 2 ** 31, 0.5],
        boolean: [3, "x"],
        object: [[], null],
      };
      const text = JSON.stringify(exported, (key, value) =>
        key && int(0, 120) === 0 ? pick(oddValues[typeof value]) : value,
      );
      const save = parseDocument(exportSchema, text.replace(/"version":[\d.]+/, '"version":1'));
      if (!save) return;
      opened++;
      const { game } = reconcileSave(adventure, { ...save, renames: [] });
      expect(JSON.stringify([game.history, game.scene()])).not.toContain("\\u001b");
      playsOn(game, seed);
    });
    expect(opened).toBeGreaterThan(100);
  });
});
