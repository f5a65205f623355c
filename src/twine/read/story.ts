import type { Loss } from "../loss.js";

export interface TwinePassage {
  name: string;
  tags: string[];
  source: string;
  /** The line of the file that names the passage, and the line where its source begins. */
  line: number;
  sourceLine: number;
}

/** A story as its file holds it, whichever kind of file that was. */
export interface TwineStory {
  title: string;
  /** These four are empty when the file does not give them. */
  format: string;
  version: string;
  start: string;
  ifid: string;
  passages: TwinePassage[];
  script: string;
  stylesheet: string;
  /** Mistakes in the file itself. */
  problems: Loss[];
}

export const splitTags = (tags: string) => tags.split(/\s+/).filter(Boolean);
export const countLineBreaks = (text: string) => text.split("\n").length - 1;

/** Finds a passage by its exact name or, failing that, ignoring spaces around the name. */
export function passageResolver(names: string[]): (target: string) => string | undefined {
  const exact = new Set(names);
  const trimmed = new Map(names.toSorted((one, other) => other.length - one.length).map((name) => [name.trim(), name]));
  return (target) => (exact.has(target) ? target : trimmed.get(target.trim()));
}
