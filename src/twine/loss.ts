/**
 * How far a difference from Twine goes:
 * - "logic": a player may be able to reach other places, so a proof may not hold for the original.
 * - "detail": words or links differ, but the same places can be reached.
 * - "style": only the look or the sound differs.
 * - "note": the importer made a decision that the author should know of.
 */
export type LossKind = "logic" | "detail" | "style" | "note";

/** Something that was not carried over as it is written. */
export type Loss = { passage: string; line: number; construct: string; kind: LossKind };
