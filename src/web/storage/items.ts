// Web storage, for what may be lost without harm. Where it is forbidden, even naming `localStorage` throws.

type Area = "localStorage" | "sessionStorage";

/** Pages on one host share their storage, and so may all pages opened from disk. No id holds a slash. */
export const keyFor = (...parts: (string | number)[]) => ["wayfork", ...parts].join("/");

export function readItem(area: Area, key: string): string | null {
  try {
    return window[area].getItem(key);
  } catch {
    return null;
  }
}

/** Removes the item if there is no value. */
export function writeItem(area: Area, key: string, value: string | undefined): void {
  try {
    if (value === undefined) window[area].removeItem(key);
    else window[area].setItem(key, value);
  } catch {
    // The save goes to the same browser, so the player is told there.
  }
}

/** The rest of each key of local storage that begins with `prefix`. */
export function keysAfter(prefix: string): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  } catch {
    return [];
  }
}
