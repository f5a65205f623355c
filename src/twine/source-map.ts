import type { Origin } from "./ast/node.js";

/** Where the parts of a converted adventure are written in the story. */
export interface SourceMap {
  /** By location id. */
  locations: Map<string, LocationSource>;
  /** The story's name for each variable id. `$bag/rope` is an item of a list. Those that the importer added have none. */
  variables: Map<string, string>;
}

export interface LocationSource extends Origin {
  /**
   * - "passage": the passage begins here. "part": it goes on here.
   * - "missing": it stands for a passage that the story lacks. "unknown": it stands for a computed name.
   * - "no links": it ends a game in which none of the passage's links is shown, and no words say that this is the end.
   */
  role: "passage" | "part" | "missing" | "unknown" | "no links";
  /** One for each way, shared ways too. A way that the importer added has none. */
  links: (LinkSource | undefined)[];
}

export interface LinkSource extends Origin {
  label: string;
  /** The conditions around the link as they are written, outermost first. */
  conditions: string[];
  isShared: boolean;
}
