import type { LocationDocument } from "../../adventure/schema.js";
import type { AstNode } from "../ast/node.js";
import type { Block } from "./block.js";
import { conditionOf, effectsIn, type NameTable } from "./code.js";
import { uniqueName } from "./names.js";
import { writeText } from "./paragraphs.js";
import { rollFor } from "./rolls.js";
import type { PassageScope } from "./scope.js";
import { textAfterEffects, textBeforeEffects } from "./text-order.js";

/** The locations of one passage, as they are being written. They all bear its name. */
export interface LocationBuilder {
  all: Map<string, LocationDocument>;
  /** Gives the new location's id. */
  add(place: LocationDocument, suffix?: string): string;
  names: NameTable;
  setting: PassageScope;
}

export function locationBuilder(id: string, name: string, taken: Set<string>): Pick<LocationBuilder, "all" | "add"> {
  const all = new Map<string, LocationDocument>();
  return {
    all,
    add(place, suffix = "") {
      const added = all.size === 0 ? id : uniqueName(id + suffix, "-", (each) => all.has(each) || taken.has(each));
      all.set(added, Object.assign(place, { name }));
      return added;
    },
  };
}

/** Makes `from` a road, and gives the new location that it leads to. */
export function appendLocation(from: LocationDocument, builder: LocationBuilder): LocationDocument {
  const place: LocationDocument = {};
  from.next = builder.add(place);
  return place;
}

interface EmittedBlock {
  /** Where the scene's assignments belong. */
  acting: LocationDocument;
  effects: AstNode[];
  /** Where the player stands afterwards, unless the scene leaves. */
  last: LocationDocument;
}

/** Writes a scene into `first` and as many further locations as it needs: rolls, then assignments and jumps, then text. */
export function emitBlock(block: Block, first: LocationDocument, builder: LocationBuilder): EmittedBlock {
  const { names, setting, add } = builder;
  let acting = first;
  for (const { name, outcomes } of block.draws) {
    const next: LocationDocument = {};
    acting.fork = [rollFor(names.variable(name), outcomes, add(next), (way) => add({ fork: [way] }, "-roll"))];
    acting = next;
  }
  const exits = block.jumps.map(({ guard, to }) => ({ ...conditionOf(guard, names), to: names.location(to) }));
  // The page of a passage that jumps away is never seen, so the jumps are decided before anything is told.
  const mayJump = exits.some((exit) => exit.if);
  const before = mayJump ? (block.leaves ? [] : undefined) : textBeforeEffects(block.nodes);
  const nodes = before ? block.nodes : textAfterEffects(block.nodes, setting);
  const last = before ? acting : appendLocation(acting, builder);
  last.text = writeText(before ?? nodes, names);
  const otherwise = block.leaves ? exits.pop()?.to : undefined;
  if (mayJump) acting.next = [...exits, { to: otherwise ?? String(acting.next) }];
  else if (otherwise) last.next = otherwise;
  return { acting, effects: effectsIn(nodes), last };
}
