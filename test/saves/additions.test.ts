import { describe, expect, it } from "vitest";
import { Game } from "../../src/engine/game.js";
import { followRoute } from "../../src/engine/route.js";
import { exportSchema, parseDocument } from "../../src/saves/document.js";
import { exportSave, importSave, parseExport } from "../../src/saves/manage.js";
import { MemoryStorage } from "../../src/saves/memory-storage.js";
import { migrateHistory } from "../../src/saves/migrate.js";
import { recordOf } from "../../src/saves/record.js";
import { gameFrom } from "../../src/saves/state.js";
import { openNewSession, openSavedSession, readSaveToResume } from "../../src/session/open.js";
import { adventureOf, fixtureDocument } from "../support/adventures.js";
import { english } from "../support/english.js";
import { forSeeds, generateAdventure, wander } from "../support/generate.js";

const marsh = fixtureDocument("format-2/adventure.json");
const load = (document) => ({ adventure: adventureOf(document), fingerprint: JSON.stringify(document), notices: [] });

/** Plays a route, passes the save through its file format, and resumes it in the adventure as `edit` returns it. */
async function resumed(route, edit = (document) => document, original = marsh) {
  const [first, second] = [new MemoryStorage(), new MemoryStorage()];
  const before = await openNewSession(first, load(original), { route, seed: 1, save: "run" });
  importSave(second, parseExport(exportSave(first, "run").text, "run.json"));
  const session = await openSavedSession(second, load(edit(structuredClone(original))), readSaveToResume(second));
  return { before: before.game, game: session.game, notices: session.takeNotices().map(english.format).join() };
}

/** Renames locations everywhere, with or without `was`. */
const renaming =
  (names, withWas = true) =>
  (document) => {
    const pattern = new RegExp(`(?<=["(])(${Object.keys(names).join("|")})(?=[")])`, "g");
    const edited = JSON.parse(JSON.stringify(document).replace(pattern, (id) => names[id]));
    if (withWas) for (const [oldId, newId] of Object.entries(names)) edited.locations[newId].was = oldId;
    return edited;
  };

const labels = (game) => game.fork().ways.map(({ label }) => label);
const visits = ({ adventure, slots }) =>
  Object.fromEntries(adventure.locations.map(({ id, slot }) => [id, slots[slot]]));

// Signs the book, takes the lamp, puts it down in the reeds, makes camp there, and stops inside the called scene.
const INTO_CALL = "0:77,1=*Zo%C3%AB*,3,2,5,6,7:2";

describe("a save with answers, draws, calls and things put down", () => {
  it("resumes with the same route, history and future", async () => {
    const { before, game, notices } = await resumed(INTO_CALL);
    expect([game.route, notices]).toEqual([INTO_CALL, ""]);
    for (const copy of [before, game]) await followRoute(copy, "1,7,1,7,2");
    expect(recordOf(game)).toEqual(recordOf(before));
    expect(game.history.flatMap(({ events }) => events)).toContainEqual({ type: "text", text: "Yet more." });
  });

  it("makes the same draws again after an undo", async () => {
    const { game } = await resumed("6,1,6");
    const [scene, route] = [game.scene(), game.route];
    game.rewind(game.lastChoice);
    await followRoute(game, "6");
    expect([game.scene(), game.route]).toEqual([scene, route]);
  });

  it("follows was in pending calls, places where things lie, visit counts and here() strings", async () => {
    const { game } = await resumed(INTO_CALL, renaming({ reeds: "rushes", leeches: "worms", gate: "door" }));
    await followRoute(game, "1");
    expect(game.scene()).toMatchObject({ location: "rushes", near: ["lamp"], vars: { camp: "rushes", name: "*Zoë*" } });
    expect(labels(game)).toEqual(["Go back", "Wade", "Guess", "Take the lamp", "Look for leeches"]);
    expect(visits(game)).toMatchObject({ door: 1, rushes: 1, worms: 1 });
  });

  it("leaves an answer alone that happens to be a renamed id", async () => {
    expect((await resumed("1=reeds", renaming({ reeds: "rushes" }))).game.scene().vars.name).toBe("reeds");
  });

  it("goes back to before a call whose destination is gone, unless the scene has been left", async () => {
    const withoutReeds = renaming({ reeds: "rushes" }, false);
    const inside = await resumed("2,7", withoutReeds);
    expect([inside.game.location.id, inside.notices]).toEqual(["gate", expect.stringContaining("went back 2 moves")]);
    const left = await resumed("2,7,2,1=Al", withoutReeds);
    expect([left.game.scene().vars.name, left.notices]).toEqual(["Al", expect.not.stringContaining("went back")]);
  });

  describe("inside a scene that only a trigger ends", () => {
    const inn = {
      title: "Inn",
      start: "hall",
      vars: { beaten: false },
      ways: [{ label: "Rest", call: "rest" }],
      triggers: [{ if: "beaten", do: "beaten = false", to: "won" }],
      locations: {
        hall: { fork: [{ call: "ambush", to: "cellar" }] },
        ambush: { next: "fight" },
        fight: { fork: [{ label: "Hit", do: "beaten = true" }, { to: "hall" }] },
        won: { return: "ambush" },
        rest: { fork: [{ to: "rested" }] },
        rested: { return: "rest" },
        cellar: { fork: [{ to: "end" }] },
        end: { ending: "win" },
      },
    };

    it.each([
      ["the destination", "1", { cellar: "vault" }],
      ["the entry", "1", { ambush: "attack" }],
      ["the destination of an outer call", "1,3", { cellar: "vault" }],
    ])("goes back to before the call if %s is gone", async (_what, route, names) => {
      const { game, notices } = await resumed(route, renaming(names, false), inn);
      expect([game.location.id, game.route, notices]).toEqual(["hall", "", expect.stringContaining("went back")]);
    });

    it.each([
      ["left the scene", "1,2", { cellar: "vault" }, "hall"],
      ["left the scene and entered another", "1,2,2", { ambush: "attack" }, "rest"],
      ["returned", "1,1", { ambush: "attack" }, "cellar"],
    ])("loses no move once the party has %s", async (_what, route, names, location) => {
      const { game, notices } = await resumed(route, renaming(names, false), inn);
      expect([game.location.id, notices]).toEqual([location, expect.not.stringContaining("went back")]);
    });
  });

  it("ends the game on returning to a location that has become an ending", async () => {
    const { game } = await resumed("2,7", (document) => {
      document.locations.reeds = { ending: "loss" };
      return document;
    });
    await followRoute(game, "1");
    expect(game.status).toBe("ending");
  });

  it("moves an item that lay at a location that is gone", async () => {
    const withoutReeds = renaming({ reeds: "rushes" }, false);
    const atStart = await resumed("3,2,5,1", withoutReeds);
    expect([atStart.game.scene().near, atStart.notices]).toEqual([["lamp"], expect.stringContaining('now at "Gate"')]);
    const held = await resumed("3,2,5,1", (document) => ({ ...withoutReeds(document), items: { lamp: {} } }));
    expect(held.game.scene().items).toEqual(["lamp"]);
  });

  it("keeps a shared way spent when the ways are reordered", async () => {
    const { game } = await resumed("5,2", (document) => ({ ...document, ways: document.ways.reverse() }));
    expect(labels(game)).toEqual(["Go back", "Wade", "Look for leeches"]);
  });

  it.each([
    ["reworded", () => ({ vary: ["One.", "Two.", "Three."] }), ["Two."]],
    ["moved", (text) => [{ vary: ["New.", "Old."] }, text], ["New.", "More leeches."]],
  ])("goes on to the next wording of a vary that was %s", async (_name, change, text) => {
    const { game } = await resumed("6,1", (document) => {
      document.locations.leeches.text = change(document.locations.leeches.text);
      return document;
    });
    await followRoute(game, "6");
    expect(game.scene().text).toEqual(text);
  });

  it("is saved again from its start when a route fixes the first draws on resuming", async () => {
    const storage = new MemoryStorage();
    await openNewSession(storage, load(marsh), { route: "0:5" });
    await openSavedSession(storage, load(marsh), readSaveToResume(storage), { route: "0:6" });
    const { game } = await openSavedSession(storage, load(marsh), readSaveToResume(storage));
    expect(game.scene().vars.luck).toBe(6);
  });
});

describe("visit counts from version 0.1", () => {
  const rounds = fixtureDocument("format-1-visits/adventure.json");
  const COUNTS = { gate: 6, wall: 5, tower: 4, bed: 0 };

  it("are recovered from a save's journal, through undo and the next save", async () => {
    const storage = new MemoryStorage();
    importSave(storage, parseExport(JSON.stringify(fixtureDocument("format-1-visits/exported.json")), "old.json"));
    const resume = () => openSavedSession(storage, load(rounds), readSaveToResume(storage));
    const session = await resume();
    expect(visits(session.game)).toEqual(COUNTS);
    session.undo();
    expect(visits((await resume()).game)).toEqual({ ...COUNTS, gate: 5, wall: 4 });
    expect(parseDocument(exportSchema, exportSave(storage, "rounds").text).version).toBe(2);
  });

  it("are recovered from a library state's route, or else count once", async () => {
    const state = fixtureDocument("format-1-visits/state.json");
    const edited = adventureOf({ ...rounds, vars: { laps: 0, added: 1 } });
    expect(visits(await gameFrom(edited, state))).toEqual(COUNTS);
    expect(visits(await gameFrom(edited, { ...state, route: "9" }))).toEqual({ gate: 1, wall: 1, tower: 1, bed: 0 });
  });

  it("equal those of play, in generated adventures", () =>
    forSeeds(300, (seed) => {
      const history = recordOf(wander(new Game(adventureOf(generateAdventure(seed)), seed), seed, 30));
      const toFormat1 = ([kind, id, ...rest]) =>
        kind !== "visits" ? [[kind, id, ...rest]] : rest[0] ? [["visited", id]] : [];
      const old = history.map((entry) => ({ ...entry, facts: entry.facts.flatMap(toFormat1) }));
      const counts = (entries) => entries.map(({ facts }) => facts.filter(([kind]) => kind === "visits").sort());
      expect(counts(migrateHistory({ summary: { version: 1 }, history: old }))).toEqual(counts(history));
    }));
});
