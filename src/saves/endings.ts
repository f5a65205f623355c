import type { Adventure, Location } from "../adventure/model.js";
import { type SaveStorage, StorageError } from "./storage.js";

export function recordEnding(storage: SaveStorage, adventure: Adventure, endingId: string): void {
  try {
    storage.addEnding(adventure.id, endingId);
  } catch (error) {
    // The save is in the same storage, so the player has been warned. Resuming the game records the ending again.
    if (!(error instanceof StorageError)) throw error;
  }
}

/** The endings found in any game, and how many there are in all. The ending `currentId` always counts as found. */
export function endingsFound<T extends Pick<Location, "id" | "was" | "ending">>(
  storage: SaveStorage,
  adventure: { id: string; locations: readonly T[] },
  currentId?: string,
): { found: T[]; total: number } {
  const endings = adventure.locations.filter(({ ending }) => ending);
  const isFound = (id: string) => id === currentId || storage.hasEnding(adventure.id, id);
  return { found: endings.filter(({ id, was }) => [id, ...was].some(isFound)), total: endings.length };
}
