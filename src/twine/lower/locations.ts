import { LIMITS } from "../../adventure/limits.js";
import type { LocationDocument } from "../../adventure/schema.js";
import { call, type Expr, keyOf, literal, replace, variable } from "../ast/expression.js";
import { type AstNode, allSubexpressions, mapExpressions, set } from "../ast/node.js";
import type { VarTypes } from "../passes/inference.js";
import type { PassContext } from "../passes/program.js";
import { extractBlock } from "./block.js";
import { appendLocation, emitBlock, locationBuilder } from "./builder.js";
import { type NameTable, withClearedFlags, writeEffects } from "./code.js";
import { writeFork } from "./fork.js";
import { passageScope } from "./scope.js";

interface LowerContext {
  names: NameTable;
  types: VarTypes;
  /** The ids of the passages' own locations. */
  ids: Set<string>;
  context: PassContext;
}

const BEEN_HERE = "#been here";

/** The locations of one passage, its own first. Most passages need only that one. */
export function lowerPassage(
  passage: string,
  name: string,
  nodes: AstNode[],
  lowering: LowerContext,
): Map<string, LocationDocument> {
  const places = wholePassage(passage, name, nodes, lowering);
  const size = [...places.values()].reduce((most, place) => Math.max(most, countValues(place)), 0);
  if (size <= LIMITS.valuesInEntry) return places;
  lowering.context.report(passage, "the end of a passage too long for one location", true);
  const kept = Math.floor((0.9 * nodes.length * LIMITS.valuesInEntry) / size);
  return lowerPassage(passage, name, nodes.slice(0, kept), lowering);
}

function countValues(value: unknown): number {
  if (typeof value !== "object" || value === null) return value === undefined ? 0 : 1;
  return Object.values(value).reduce<number>((sum, item) => sum + countValues(item), 1);
}

function wholePassage(passage: string, name: string, nodes: AstNode[], lowering: LowerContext) {
  const places = buildLocations(passage, name, nodes, lowering, []);
  const visited = call("visited", literal(passage));
  const isVisited = (part: Expr) => keyOf(part) === keyOf(visited);
  if (places.size === 1 || !allSubexpressions(nodes).some(isVisited)) return places;
  // Going on to the passage's second location marks its first as visited, so the answer is taken on arrival.
  lowering.types.set(BEEN_HERE, "boolean");
  const asking = mapExpressions(nodes, (each) =>
    replace(each, (part) => (isVisited(part) ? variable(BEEN_HERE) : undefined)),
  );
  return buildLocations(passage, name, asking, lowering, [set(BEEN_HERE, visited)]);
}

function buildLocations(passage: string, name: string, nodes: AstNode[], lowering: LowerContext, onArrival: AstNode[]) {
  const { names, types, ids, context } = lowering;
  const setting = passageScope(nodes, types, context.jumpHalts);
  const places = { ...locationBuilder(names.location(passage), name, ids), names, setting };
  const entry: LocationDocument = { do: writeEffects(onArrival, names) };
  places.add(entry);
  const block = extractBlock(nodes, setting, false);
  const { acting, effects, last } = emitBlock(block, entry.do ? appendLocation(entry, places) : entry, places);
  if (!block.leaves && block.links.length > 0) writeFork(nodes, block.links, last, places);
  else if (!block.leaves) last.ending = "neutral";
  // Only now are the flags of all the passage's links known.
  acting.do = writeEffects(withClearedFlags(effects, setting.flags), names);
  return places.all;
}
