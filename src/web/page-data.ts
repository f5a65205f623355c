import type { PackedSources } from "../adventure/packed-sources.js";
import type { Catalog } from "../messages/message.js";

// What `wayfork publish` puts in a page, for the page's script to read.

export const ELEMENT_IDS = {
  app: "app",
  data: "data",
  licences: "licences",
  script: "script",
  tooOld: "too-old",
} as const;

/** Each of the adventure's files is an element of this class, the main file first. */
export const SOURCE_CLASS = "source";

export interface PageData {
  /** The same as in the terminal, so that a save which moves between the two is not taken for an edited one. */
  fingerprint: string;
  catalog: Catalog;
  includes: PackedSources["includes"];
}
