import { rmSync } from "node:fs";
import { join } from "node:path";
import { quote } from "../adventure/printable.js";
import { didYouMean } from "../adventure/suggest.js";
import { UserError } from "../adventure/user-error.js";
import { withFileErrors } from "./files.js";
import type { AdventureFiles } from "./load.js";
import { fileName } from "./names.js";
import { listShelf, type ShelfEntry, shelfFolder } from "./shelf.js";
import { writeStore } from "./store.js";

// The shelf remembers where an added adventure is, so edits to it show at once. Each has a store of its own, so that
// one damaged entry cannot take the others with it.

/** Returns the entry that it replaces, if the id was on the shelf already. */
export function addToShelf({ adventure: { id }, path }: AdventureFiles): ShelfEntry | undefined {
  const earlier = listShelf().find((entry) => entry.id === id);
  if (earlier?.builtIn) throw new UserError(`${quote(id)} is the id of a built-in adventure. Give yours another "id".`);
  withFileErrors("add to the shelf", () => writeStore(shelfFolder(), fileName(id), { id, path }));
  return earlier;
}

export function removeFromShelf(name: string): ShelfEntry {
  const shelf = listShelf();
  const entry = shelf.find(({ id }) => id === name.normalize("NFC"));
  if (!entry) {
    const near = didYouMean(
      name,
      shelf.map(({ id }) => id),
    );
    throw new UserError(`${quote(name)} is not on the shelf.${near || ' "wayfork list" shows what is.'}`);
  }
  if (entry.builtIn) throw new UserError(`${quote(name)} is built in, and cannot be removed.`);
  withFileErrors("change the shelf", () => rmSync(join(shelfFolder(), `${fileName(entry.id)}.json`)));
  return entry;
}
