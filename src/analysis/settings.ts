// The command line needs these for its help, before it loads any search.

export const METHODS = ["auto", "explicit", "symbolic"] as const;
export type Method = (typeof METHODS)[number];

/** In seconds. */
export const DEFAULT_TIMEOUT = 60;
