import { argumentsOf, isCall, literalOf, nameOf, type TwineExpr } from "../ast/expression.js";
import { type AstNode, mapChildren, mapExpression, type NodeOf, nodesOf, withOrigin } from "../ast/node.js";
import type { ReportLoss } from "../loss.js";
import { allNodes, mapPassages, type PassContext, type Program, untilStable } from "../passes/program.js";
import { analyzeValues } from "../passes/values.js";
import { itemsOf, printItems } from "./lists.js";
import { unrollLoop } from "./loops.js";
import { readCollections } from "./read.js";
import { asCondition, bagOf, type CollectionContext, type Shapes } from "./shapes.js";
import { writeCollection, writeElement } from "./write.js";

const MAX_ROUNDS = 8;

/**
 * Replaces records, arrays and sets by plain variables, and unrolls the loops. One collection's shape may depend on
 * another's, so the program is translated again until nothing more is learnt.
 */
export function flattenCollections(input: Program, outer: PassContext): Program {
  const shapes: Shapes = { keys: new Map(), lengths: new Map(), bags: new Map(), counted: new Set() };
  const losses: Parameters<ReportLoss>[] = [];
  const report: ReportLoss = (...loss) => void losses.push(loss);
  let program = input;
  const translate = () => {
    losses.length = 0;
    const context = { ...outer, ...shapes, report, values: analyzeValues(program), origin: undefined };
    program = mapPassages(input, (nodes) => flatten(nodes, context));
  };
  untilStable([shapes.keys, shapes.lengths, shapes.bags, new Map([["", shapes.counted]])], translate, MAX_ROUNDS);
  // The last translation may have used values from before the shapes were known.
  if (shapes.keys.size + shapes.bags.size > 0) translate();
  for (const loss of losses) outer.report(...loss);
  reportUnmade(input, shapes, outer.report);
  return program;
}

/** Changing a collection that was never made is an error in Twine. Here it starts empty. */
function reportUnmade(program: Program, { keys, bags }: Shapes, report: ReportLoss): void {
  const writes = nodesOf(allNodes(program), "set", "each");
  const made = new Set(
    writes.flatMap(({ name, value }) => (argumentsOf(value, "+", "-")?.some((it) => nameOf(it) === name) ? [] : name)),
  );
  for (const { name, origin } of writes) {
    const root = name.replace(/\..*/, "");
    if (!root.startsWith("$") || made.has(root) || !(keys.has(root) || bags.has(root))) continue;
    report(origin, `a change to ${root}, which is never given a list or a record to start with`);
  }
}

function flatten(nodes: AstNode[], context: CollectionContext): AstNode[] {
  return nodes.flatMap((node, at) => {
    const origin = node.origin ?? context.origin;
    context.origin = origin;
    if (node.kind === "set") reportAliasing(node, nodes, at, context);
    return flattenNode(node, context).map((each) => withOrigin(each, origin));
  });
}

function flattenNode(node: AstNode, context: CollectionContext): AstNode[] {
  const read = (expr: TwineExpr) => readCollections(expr, context);
  if (node.kind === "each") return flatten(unrollLoop(node, read(node.value), context), context);
  if (node.kind === "set") {
    const [target, stored] = argumentsOf(node.value, "store") ?? [];
    if (target && stored) return writeElement(target, read(stored), context);
    if (isResized(node, context) && !context.bags.has(node.name)) context.bags.set(node.name, new Set());
    return writeCollection(node.name, read(node.value), context);
  }
  if (node.kind === "print") {
    const [joined = node.value, separator] = argumentsOf(node.value, "join") ?? [];
    const [list, gap] = [read(joined), separator ? literalOf(separator) : context.isJavaScript ? ", " : ","];
    const [items, bag] = [itemsOf(list), bagOf(list, context)];
    if (bag) context.report(node.origin, `order and repeats in printing ${bag}`, "detail");
    if (items && gap !== undefined) return printItems(items, String(gap));
  }
  const resolved = mapExpression(node, (expr) => (node.kind === "if" ? asCondition(read(expr)) : read(expr)));
  return [mapChildren(resolved, (children) => flatten(children, context))];
}

function isResized({ value }: NodeOf<"set">, context: CollectionContext): boolean {
  return argumentsOf(value, "+", "-")?.some((operand) => isCall(readCollections(operand, context), "list")) ?? false;
}

/** In JavaScript `$a = $b` makes both name one object, which shows if either is changed afterwards. */
function reportAliasing(node: NodeOf<"set">, siblings: AstNode[], at: number, context: CollectionContext): void {
  const source = nameOf(node.value) ?? "";
  if (!context.isJavaScript || !(context.keys.has(source) || context.bags.has(source))) return;
  const changes = (later: NodeOf<"set">) =>
    [source, node.name].some(
      (name) => later.name.startsWith(`${name}.`) || (later.name === name && isResized(later, context)),
    );
  if (nodesOf(siblings.slice(at + 1), "set").some(changes)) {
    context.report(
      node.origin,
      `${node.name.startsWith("#") ? "a captured copy" : node.name} and ${source} as one object`,
    );
  }
}
