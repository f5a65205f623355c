export const FORMAT = 1;

export const LIMITS = {
  bytes: 64 * 1024 * 1024,
  /** Locations, and likewise variables, items and characters. */
  entries: 200_000,
  /** JSON values in all files. 64 MB of `[],[],…` would otherwise fill the heap before any other limit applied. */
  values: 5_000_000,
  /** An entry is validated in one piece, at the cost of an object for each mistake in it. */
  valuesInEntry: 50_000,
  nesting: 64,
  /** Characters in one expression or effect. */
  expression: 100_000,
  parties: 16,
  dice: 100,
  sides: 1000,
  roadSteps: 10_000,
  /** Mistakes listed in one load. */
  diagnostics: 1000,
  /** The default range of a number. */
  number: 1_000_000_000,
  /** The widest range that fits a slot of the state. */
  widestNumber: 2_000_000_000,
} as const;
