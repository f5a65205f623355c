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
  /** Characters that writing out definitions adds to all expressions and effects together. */
  expanded: 10_000_000,
  /** The depth of one expression or effect, with its definitions written out. */
  expandedNesting: 500,
  /** The number of shared ways times that of forks. */
  sharedWayUses: 5_000_000,
  /** Characters in what the player types. */
  answer: 100,
  /** How far from 0 the least value of a draw can be. It keeps every drawn value a safe integer. */
  drawn: 10 ** 15,
  parties: 16,
  dice: 100,
  /** The sides of a die, and the values of a draw. */
  sides: 1000,
  roadSteps: 10_000,
  /** Mistakes listed in one load. */
  diagnostics: 1000,
  /** The default range of a number. */
  number: 1_000_000_000,
  /** The widest range that fits a slot of the state. */
  widestNumber: 2_000_000_000,
} as const;
