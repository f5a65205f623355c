import { LIMITS } from "../../adventure/limits.js";
import type { LocationDocument } from "../../adventure/schema.js";
import { asNoneOrSome, COMPARISONS } from "../ast/evaluate.js";
import { call, type Expr, literal, variable } from "../ast/expression.js";
import { type AstNode, goto } from "../ast/node.js";
import { STARTUP } from "../ast/program.js";
import { contains, descendants, jumpTargets, nodesOf, partsIn, stayingLinks, writtenBy } from "../ast/query.js";
import { renameVariables, replaceParts, rewrite } from "../ast/rewrite.js";
import { simplify } from "../ast/simplify.js";
import type { Typer } from "../passes/type-expressions.js";
import { extractBlock } from "./block.js";
import { withClearedFlags, writeEffects } from "./code.js";
import { writeFork } from "./fork.js";
import { uniqueName } from "./names.js";
import { type Lowering, writeBlock } from "./writer.js";

/** The importer's variables that last for one passage. */
export const LOCAL_TEMP = /^#(value|roll|item)_\d+$/;

/** The locations of one passage, its own first. Most passages need only that one. */
export function lowerPassage(passage: string, source: AstNode[], lowering: Lowering): Map<string, LocationDocument> {
  const newTemp = tempAllocator(lowering.typer);
  const temps = new Set(nodesOf(source, "set").flatMap(({ name }) => (LOCAL_TEMP.test(name) ? name : [])));
  const shared = new Map([...temps].map((name) => [name, newTemp(name.replace(LOCAL_TEMP, "$1"), variable(name))]));
  const nodes = renameVariables(source, shared);
  // Twine counts a visit on arrival, and an adventure on leaving. So a passage of one location adds the present visit,
  // and one of several leaves its first location before it does anything.
  const isOwnCount = (part: Expr) => part.is("visits") && part.first.value === passage;
  const counting = (present: number) => {
    const count = (part: Expr) => (isOwnCount(part) ? call("+", part, literal(present)) : undefined);
    return replaceParts(nodes, (expr) => simplify(expr.replace(count).replace(asVisited)));
  };
  let places = writePassage(passage, counting(1), lowering, false);
  if (places.size > 1 && partsIn(nodes).some(isOwnCount)) places = writePassage(passage, counting(0), lowering, true);
  const size = [...places.values()].reduce((most, place) => Math.max(most, countValues(place)), 0);
  if (size <= LIMITS.valuesInEntry) return places;
  lowering.context.reportAt(nodes[0]?.origin, "the end of a passage too long for one location");
  const fitting = Math.floor((0.9 * nodes.length * LIMITS.valuesInEntry) / size);
  return lowerPassage(passage, source.slice(0, fitting), lowering);
}

/** Writes `visits(hall) + 1 > 1` as `visited(hall)`. */
function asVisited({ op, first, second }: Expr): Expr | undefined {
  if (!COMPARISONS.includes(op) || typeof second.value !== "number" || !first.unwrap("+", "-").is("visits"))
    return undefined;
  if (first.is("visits"))
    return asNoneOrSome(op, second.value, call("visited", first.first)) ?? call(op, first, second);
  return asVisited(call(op, first.first, simplify(call(first.is("+") ? "-" : "+", second, first.second))));
}

function countValues(value: unknown): number {
  if (typeof value !== "object" || value === null) return value === undefined ? 0 : 1;
  return Object.values(value).reduce<number>((sum, item) => sum + countValues(item), 1);
}

function writePassage(passage: string, code: AstNode[], lowering: Lowering, leavesFirst: boolean) {
  const { names, typer, called, mayStay } = lowering;
  const ending = lowering.endings.get(passage) ?? "neutral";
  const id = names.location(passage);
  const places = new Map<string, LocationDocument>();
  const add = (place: LocationDocument, suffix = "") => {
    const added = places.size === 0 ? id : uniqueName(id + suffix, "-", (it) => places.has(it) || names.ids.has(it));
    places.set(added, Object.assign(place, { name: passage === STARTUP ? undefined : passage }));
    return added;
  };

  /** Writes the passage, or what its only link uncovers. Returns the id of the first location. */
  function writePage(page: AstNode[]): string {
    const first: LocationDocument = {};
    const firstId = add(first);
    const [only, ...others] = nodesOf(rewrite(page, { link: (it) => [{ ...it, body: [] }] }), "link");
    const sequel = page.find((node) => node.kind === "link");
    const isLinear = only?.once && others.length === 0 && sequel && contains(sequel.body, "link");
    const body = isLinear && [goto(call("location", literal(writePage(sequel.body))))];
    const nodes = body ? page.with(page.indexOf(sequel), { ...sequel, flag: undefined, body }) : page;

    const clickWrites = new Set(descendants(stayingLinks(nodes)).map(writtenBy));
    const scope = { newTemp: tempAllocator(typer), flags: new Set<string>(), clickWrites };
    const writer = { ...lowering, ...scope, passage, ending, places, add };
    const block = extractBlock(nodes, writer, false);
    // A player who is put back here is told the text again, so it must not be written for the state on arrival.
    const isToldAgain = jumpTargets(nodes).some((to) => called.has(to) && mayStay(passage, to));
    const { effects, last } = writeBlock(block, first, writer, isToldAgain);
    if (!block.leaves && block.links.every(({ link }) => link.navigation)) last.ending = ending;
    else if (!block.leaves) writeFork(nodes, block.links, last, writer);
    // Only now are the flags of all the page's links known.
    first.do = writeEffects(withClearedFlags(effects, scope.flags), names);
    return firstId;
  }

  const entry: LocationDocument = {};
  if (leavesFirst) add(entry);
  entry.next = writePage(code);
  return places;
}

/** Passages share their temporary variables, which are numbered by stem and type. */
function tempAllocator({ types, typeOf }: Typer) {
  const counts = new Map<string, number>();
  return (stem: string, value: Expr) => {
    const prefix = typeOf(value) === "boolean" || stem === "roll" ? stem : `${stem}_${typeOf(value)}`;
    counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
    const name = `#${prefix} ${counts.get(prefix)}`;
    types.set(name, typeOf(value));
    return name;
  };
}
