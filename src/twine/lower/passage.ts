import { LIMITS } from "../../adventure/limits.js";
import type { LocationDocument } from "../../adventure/schema.js";
import { asNoneOrSome } from "../ast/evaluate.js";
import {
  argumentsOf,
  COMPARISONS,
  call,
  isCall,
  literal,
  literalOf,
  replace,
  type TwineExpr,
  ZERO,
} from "../ast/expression.js";
import {
  type AstNode,
  allSubexpressions,
  containsKind,
  descendants,
  goto,
  mapExpression,
  mapLinks,
  nodesOf,
  rewrite,
  stayingLinks,
  writtenBy,
} from "../ast/node.js";
import { simplify } from "../ast/simplify.js";
import { STARTUP } from "../passes/program.js";
import { jumpTargets } from "../passes/targets.js";
import type { ExpressionTyper } from "../passes/type-expressions.js";
import type { VarType } from "../passes/values.js";
import { extractBlock } from "./block.js";
import { withClearedFlags, writeEffects } from "./code.js";
import { writeFork } from "./fork.js";
import { uniqueName } from "./names.js";
import { type Lowering, type PassageWriter, writeBlock } from "./writer.js";

/** The locations of one passage, its own first. Most passages need only that one. */
export function lowerPassage(passage: string, nodes: AstNode[], lowering: Lowering): Map<string, LocationDocument> {
  // Twine counts a visit on arrival, and an adventure on leaving. So a passage of one location adds the present visit,
  // and one of several leaves its first location before it does anything.
  const isOwnCount = (part: TwineExpr) => literalOf(argumentsOf(part, "visits")?.[0]) === passage;
  const counting = (present: number) => {
    const count = (part: TwineExpr) => (isOwnCount(part) ? call("+", part, literal(present)) : undefined);
    return rewrite(nodes, (node) => [mapExpression(node, (expr) => withVisited(replace(expr, count)))]);
  };
  let places = writePassage(passage, counting(1), lowering, false);
  if (places.size > 1 && allSubexpressions(nodes).some(isOwnCount)) {
    places = writePassage(passage, counting(0), lowering, true);
  }
  const size = [...places.values()].reduce((most, place) => Math.max(most, countValues(place)), 0);
  if (size <= LIMITS.valuesInEntry) return places;
  lowering.report(nodes[0]?.origin, "the end of a passage too long for one location");
  const fitting = Math.floor((0.9 * nodes.length * LIMITS.valuesInEntry) / size);
  return lowerPassage(passage, nodes.slice(0, fitting), lowering);
}

/** Writes `visits(hall) + 1 > 1` as `visited(hall)`. */
function withVisited(expr: TwineExpr): TwineExpr {
  const rewritten = replace(expr, (part) => {
    const [left, right] = argumentsOf(part, ...COMPARISONS) ?? [];
    const [count = left, offset = ZERO] = argumentsOf(left, "+") ?? [];
    const [sum, earlier = ZERO] = argumentsOf(left, "-") ?? [];
    const [inner = count, present = offset] = argumentsOf(sum, "+") ?? [];
    const bound = Number(literalOf(right)) - Number(literalOf(present)) + Number(literalOf(earlier));
    if (part.kind !== "call" || !inner || !isCall(inner, "visits") || Number.isNaN(bound)) return undefined;
    const visited = call("visited", ...(argumentsOf(inner, "visits") ?? []));
    return asNoneOrSome(part.name, bound, visited) ?? call(part.name, inner, literal(bound));
  });
  return simplify(rewritten);
}

function countValues(value: unknown): number {
  if (typeof value !== "object" || value === null) return value === undefined ? 0 : 1;
  return Object.values(value).reduce<number>((sum, item) => sum + countValues(item), 1);
}

function writePassage(passage: string, nodes: AstNode[], lowering: Lowering, leavesFirst: boolean) {
  const [id, places] = [lowering.names.location(passage), new Map<string, LocationDocument>()];
  const add = (place: LocationDocument, suffix = "") => {
    const added = places.size === 0 ? id : uniqueName(id + suffix, "-", (it) => places.has(it) || lowering.ids.has(it));
    places.set(added, Object.assign(place, { name: passage === STARTUP ? undefined : passage }));
    return added;
  };
  const entry: LocationDocument = {};
  if (leavesFirst) add(entry);
  entry.next = writePage(nodes, { ...lowering, passage, places, add });
  return places;
}

/** Writes a passage, or what its only link uncovers. Returns the id of the first location. */
function writePage(page: AstNode[], writer: PassageWriter): string {
  const { typer, names, passage, jumpHalts } = writer;
  const first: LocationDocument = {};
  const id = writer.add(first);
  const unclicked = mapLinks(page, (each) => [{ ...each, body: [] }]);
  const [only, ...others] = nodesOf(unclicked, "link");
  const sequel = page.find((node) => node.kind === "link");
  const isLinear = only?.once && others.length === 0 && sequel && containsKind(sequel.body, "link");
  const onward = isLinear && [goto(call("location", literal(writePage(sequel.body, writer))))];
  const nodes = onward
    ? page.map((node) => (node === sequel ? { ...sequel, flag: undefined, body: onward } : node))
    : page;

  const counts = new Map<string, number>();
  const newTemp = (stem: string, value: TwineExpr) => typedTemp(stem, typer.typeOf(value), counts, typer);
  const staying = descendants(stayingLinks(nodes));
  const clickWrites = new Set(staying.flatMap((it) => writtenBy(it) ?? []));
  const scope = { jumpHalts, newTemp, flags: new Set<string>(), clickWrites };
  const block = extractBlock(nodes, scope, false);
  // A player who is put back here is told the text again, so it must not be written for the state on arrival.
  const isToldAgain = jumpTargets(nodes).some((to) => writer.called.has(to) && writer.mayStay(passage, to, false));
  const { effects, last } = writeBlock(block, first, scope, writer, isToldAgain);
  if (!block.leaves) writeFork(nodes, block.links, last, scope, writer);
  // Only now are the flags of all the page's links known.
  first.do = writeEffects(withClearedFlags(effects, scope.flags), names);
  return id;
}

/** Passages share their temporary variables, which are numbered by stem and type. */
export function typedTemp(stem: string, type: VarType, counts: Map<string, number>, typer: ExpressionTyper): string {
  const prefix = type === "boolean" || stem === "roll" ? stem : `${stem}_${type}`;
  counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  const name = `#${prefix} ${counts.get(prefix)}`;
  typer.types.set(name, type);
  return name;
}
