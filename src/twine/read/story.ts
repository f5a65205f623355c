export interface TwinePassage {
  name: string;
  tags: string[];
  source: string;
}

/** A story as its file holds it, whichever kind of file that was. */
export interface TwineStory {
  title: string;
  /** The story format's name, such as "Harlowe"; empty when the file does not say. */
  format: string;
  /** The start passage's name, when the file gives one. */
  start: string | undefined;
  passages: TwinePassage[];
  script: string;
  stylesheet: string;
}

export function splitTags(tags: string): string[] {
  return tags.split(/\s+/).filter(Boolean);
}

/** Finds a passage by its exact name or, failing that, ignoring spaces around the name. */
export function passageResolver(names: Iterable<string>): (target: string) => string | undefined {
  const exact = new Set(names);
  const trimmed = new Map(
    [...exact].sort((one, other) => other.length - one.length).map((name) => [name.trim(), name]),
  );
  return (target) => (exact.has(target) ? target : trimmed.get(target.trim()));
}
