import { rmSync } from "node:fs";
import { basename } from "node:path";
import { quote } from "../adventure/printable.js";
import { didYouMean } from "../adventure/suggest.js";
import { UserError } from "../adventure/user-error.js";
import { pathForName } from "./file-names.js";
import { withFileErrors } from "./files.js";
import type { AdventureFiles } from "./load.js";
import { listShelf, type ShelfEntry, shelfFolder } from "./shelf.js";
import { writeStore } from "./store.js";

// The shelf stores only the path of an added adventure, so edits to it show at once. Each entry has its own store, so
// that damage to one cannot affect the others.

const entryFile = (id: string) => pathForName(shelfFolder(), id, ".json");

/** Returns the entry that it replaces, if the id was on the shelf already. */
export function addToShelf({ adventure: { id }, path }: AdventureFiles): ShelfEntry | undefined {
  const existing = listShelf().find((entry) => entry.id === id);
  if (existing?.builtIn)
    throw new UserError(`${quote(id)} is the id of a built-in adventure. Give yours another "id".`);
  withFileErrors("add to the shelf", () => writeStore(shelfFolder(), basename(entryFile(id), ".json"), { id, path }));
  return existing;
}

export function removeFromShelf(name: string): ShelfEntry {
  const shelf = listShelf();
  const entry = shelf.find(({ id }) => id === name.normalize("NFC"));
  if (!entry) {
    const suggestion = didYouMean(
      name,
      shelf.map(({ id }) => id),
    );
    throw new UserError(`${quote(name)} is not on the shelf.${suggestion || ' "wayfork list" shows what is.'}`);
  }
  if (entry.builtIn) throw new UserError(`${quote(name)} is built in, and cannot be removed.`);
  withFileErrors("change the shelf", () => rmSync(entryFile(entry.id)));
  return entry;
}
