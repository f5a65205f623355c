import type { Expr } from "../ast/expression.js";
import { type AstNode, type NodeOf, print, text, when } from "../ast/node.js";
import type { Program } from "../ast/program.js";
import { nodesOf } from "../ast/query.js";
import { mapChildren, mapExpression } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import { analyzeValues } from "../passes/values.js";
import { untilStable } from "../sets.js";
import { anyItem, type Item, itemsOf } from "./lists.js";
import { unrollLoop } from "./loops.js";
import { readCollections } from "./read.js";
import { asCondition, bagOf, type Shapes } from "./shapes.js";
import { writeCollection, writeElement } from "./write.js";

const MAX_ROUNDS = 8;

/**
 * Replaces records, arrays and sets by plain variables, and unrolls the loops. One collection's shape may depend on
 * another's, so the program is translated again until nothing more is learnt.
 */
export function flattenCollections(input: Program, context: Context): Program {
  const known = { keys: new Map(), lengths: new Map(), bags: new Map(), counted: new Set<string>() };
  const shapes: Shapes = { ...known, firstIndex: context.isHarlowe ? 1 : 0, values: analyzeValues(input), context };
  const read = (expr: Expr) => readCollections(expr, shapes);
  const holdsCollections = (name: string) => shapes.keys.has(name) || shapes.bags.has(name);
  const resizes = ({ expr }: NodeOf<"set">) => expr.is("+", "-") && expr.args.some((arg) => read(arg).is("list"));

  function flatten(nodes: AstNode[]): AstNode[] {
    return context.map(nodes, (node, at) => {
      if (node.kind === "each") return flatten(unrollLoop(node, read(node.expr), shapes));
      if (node.kind === "set" && node.expr.is("store"))
        return writeElement(node.expr.first, read(node.expr.second), shapes);
      if (node.kind === "set") {
        if (!context.isHarlowe && holdsCollections(node.expr.name)) reportAliasing(node, nodes.slice(at + 1));
        if (resizes(node) && !shapes.bags.has(node.name)) shapes.bags.set(node.name, new Set());
        return writeCollection(node.name, read(node.expr), shapes);
      }
      const translate = (expr: Expr) => (node.kind === "if" ? asCondition(read(expr)) : read(expr));
      return (node.kind === "print" && printList(node.expr)) || [mapChildren(mapExpression(node, translate), flatten)];
    });
  }

  function printList(expr: Expr): AstNode[] | undefined {
    const list = read(expr.unwrap("join"));
    const gap = expr.is("join") ? expr.second.value : context.isHarlowe ? "," : ", ";
    if (bagOf(list, shapes)) context.report(`order and repeats in printing ${list.holder}`, "detail");
    const gapAfter = (earlier: Item[]) => when(anyItem(earlier), [text(`${gap}`.replace(/<br[^>]*>/g, "\n"))]);
    const items = gap === undefined ? undefined : itemsOf(list);
    return items?.flatMap((it, at) => when(it.present, [...gapAfter(items.slice(0, at)), print(it.value)]));
  }

  /** In JavaScript `$a = $b` makes both name one object, which shows if either is changed afterwards. */
  function reportAliasing({ name, expr }: NodeOf<"set">, later: AstNode[]): void {
    const changes = (it: NodeOf<"set">, owner: string) =>
      it.name.startsWith(`${owner}.`) || (it.name === owner && resizes(it));
    if (nodesOf(later, "set").some((it) => changes(it, name) || changes(it, expr.name)))
      context.report(`${name.startsWith("#") ? "a captured copy" : name} and ${expr.name} as one object`);
  }

  const learn = () => {
    shapes.values = analyzeValues(context.quietly(() => input.map(flatten)));
  };
  untilStable([known.keys, known.lengths, known.bags, new Map([["", known.counted]])], learn, MAX_ROUNDS);
  // Changing a collection that was never made is an error in Twine. Here it starts empty.
  const writes = nodesOf(input.nodes, "set", "each");
  const isChange = (name: string, expr: Expr) => expr.is("+", "-") && expr.args.some((arg) => arg.name === name);
  const made = new Set(writes.flatMap(({ name, expr }) => (isChange(name, expr) ? [] : name)));
  for (const { name, origin } of writes) {
    const root = name.replace(/\..*/, "");
    if (!root.startsWith("$") || made.has(root) || !holdsCollections(root)) continue;
    context.reportAt(origin, `a change to ${root}, which is never given a list or a record to start with`);
  }
  return input.map(flatten);
}
