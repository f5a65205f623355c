/**
 * The state of a game is one flat array of whole numbers, so that a search can copy and pack millions of them. After the
 * fixed slots below come each party's location, the variables, the holder of each item and character, and a visit count
 * for each location. The once flags, remembered calls and `vary` counts follow in no set order. The `Adventure` says
 * which slot is whose.
 */
export type Slots = Int32Array;

/** The acting party. */
export const TURN = 0;
/** The ending that has been reached, or `NONE`. */
export const ENDING = 1;
/** Road steps since the last way was taken. */
export const ROAD_STEPS = 2;
/** The generator behind the dice takes this slot and the next three. */
export const DICE = 3;
/** The first party's location; the other parties follow. */
export const LOCATIONS = 7;

/** No ending, no location, no holder. */
export const NONE = -1;

/** The index of the location where the acting party stands. */
export function currentLocation(slots: Slots): number {
  return slots[LOCATIONS + slots[TURN]!]!;
}

/**
 * Maps a location's index to a value below `NONE`, and such a value back to the index. An item's slot holds one while the
 * item lies at that location. A remembered call's slot holds one if the party is to be put back there without arriving.
 */
export function belowNone(value: number): number {
  return -2 - value;
}
