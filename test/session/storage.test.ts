import { describe, expect, it, onTestFinished, vi } from "vitest";
import { fileStorage } from "../../src/disk/file-storage.js";
import { copySave, deleteSave, exportSave, importSave, listSaves, parseExport } from "../../src/saves/manage.js";
import { MemoryStorage } from "../../src/saves/memory-storage.js";
import { StorageError } from "../../src/saves/storage.js";
import { openNewSession, openSavedSession, readSaveToResume } from "../../src/session/open.js";
import { adventureOf, forkOf } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { english } from "../support/english.js";

const counter = (laps = { start: 0 }, id = "counter") => {
  const document = forkOf([{ label: "Again", do: "laps += 1" }, { to: "end" }], { id, vars: { laps } });
  return { adventure: adventureOf(document), fingerprint: JSON.stringify(laps), notices: [] };
};

const take = (session, ...steps) => session.play({ choose: ({ ways }) => ways[steps.shift() - 1] });
const resume = (storage, name, loaded = counter()) =>
  openSavedSession(storage, loaded, readSaveToResume(storage, name));
const lapsIn = async (storage, name) => (await resume(storage, name)).game.scene().vars.laps;

function emptyFileStorage() {
  vi.stubEnv("WAYFORK_HOME", workspace().home);
  onTestFinished(() => void vi.unstubAllEnvs());
  return fileStorage;
}

describe.each([
  ["memory", () => new MemoryStorage()],
  ["files", emptyFileStorage],
])("a session with its saves in %s", (_name, emptyStorage) => {
  it("saves each move and each undo", async () => {
    const storage = emptyStorage();
    const session = await openNewSession(storage, counter());
    await take(session, 1, 1, 1);
    expect(await lapsIn(storage)).toBe(3);
    session.undo();
    session.undo();
    expect(await lapsIn(storage)).toBe(1);
    await take(session, 1);
    expect((await resume(storage)).game.route).toBe("1,1");
  });

  it("moves to a new name when another game has written first", async () => {
    const storage = emptyStorage();
    await openNewSession(storage, counter(), { save: "run" });
    const [first, second] = [await resume(storage), await resume(storage)];
    await take(first, 1);
    await take(second, 1, 1, 1);
    await take(first, 1);
    expect(second.takeNotices().map(english.format)).toEqual([expect.stringContaining('carries on as "run-2"')]);
    expect([await lapsIn(storage, "run"), await lapsIn(storage, "run-2")]).toEqual([2, 3]);
  });

  it("warns once while the storage is full, and then catches up", async () => {
    const storage = emptyStorage();
    const session = await openNewSession(storage, counter());
    const write = vi.spyOn(storage, "write").mockImplementation(() => {
      throw new StorageError("it is full");
    });
    await take(session, 1, 1);
    write.mockRestore();
    expect([session.takeNotices().map(english.format), await lapsIn(storage)]).toEqual([
      [expect.stringContaining("it is full")],
      0,
    ]);
    await take(session, 1);
    expect([session.saveError, await lapsIn(storage)]).toEqual([undefined, 3]);
  });

  it("resumes after an edit, and refuses another adventure", async () => {
    const storage = emptyStorage();
    await openNewSession(storage, counter(), { route: "1,1,1" });
    const edited = await resume(storage, undefined, counter({ start: 0, max: 2 }));
    expect(edited.takeNotices().map(english.format)[0]).toContain('"laps" went from 3 to 2');
    await expect(resume(storage, undefined, counter(undefined, "other"))).rejects.toThrow("belongs to");
  });

  it("remembers the endings found after their save is deleted", async () => {
    const storage = emptyStorage();
    const session = await openNewSession(storage, counter());
    expect(session.endings()).toEqual({ found: [], total: 1 });
    await take(session, 2);
    deleteSave(storage, "counter");
    expect(listSaves(storage)).toEqual([]);
    expect((await openNewSession(storage, counter())).endings()).toMatchObject({ found: [{ id: "end" }] });
  });

  it("copies a save, and exchanges it with another storage", async () => {
    const [storage, other] = [emptyStorage(), new MemoryStorage()];
    await openNewSession(storage, counter(), { route: "1,1" });
    const transfer = (from, name, to) => importSave(to, parseExport(exportSave(from, name).text, "export.json"));
    expect(transfer(storage, copySave(storage, "counter", "spare"), other)).toBe("spare");
    await take(await resume(other), 1);
    expect(transfer(other, "spare", storage)).toBe("spare-2");
    expect([await lapsIn(storage, "spare"), await lapsIn(storage, "spare-2")]).toEqual([2, 3]);
  });
});
