import { fold } from "../ast/evaluate.js";
import { call, type Expr, literal, variable } from "../ast/expression.js";
import { type AstNode, type NodeOf, set, when } from "../ast/node.js";
import { descendants, unclicked, writesIn, writtenBy } from "../ast/query.js";
import { mapChildren, mapExpression } from "../ast/rewrite.js";
import { propagateCopies, renewTemps } from "../passes/snapshots.js";
import { countItems, entriesOf, item, itemsOf } from "./lists.js";
import { bagOf, type Shapes } from "./shapes.js";

const MAX_NODES = 5000;

/** Writes a loop's body out once for each item that `list`, the loop's value after flattening, may hold. */
export function unrollLoop({ name, index, expr, body }: NodeOf<"each">, list: Expr, shapes: Shapes): AstNode[] {
  const { context } = shapes;
  const [entries, bag] = [entriesOf(list), bagOf(list, shapes)];
  const items = itemsOf(list) ?? entries?.map(([, value]) => item(value, call("defined", value)));
  // The last node of a counting loop is its step.
  const assigned = writesIn(body.filter(({ kind }) => kind !== "link").slice(0, -1));
  const isBoundChanged = expr.variables().some((read) => assigned.includes(read));
  if (!items || isBoundChanged || items.length * descendants(body).length > MAX_NODES) return context.report("a loop");
  const hasEffects = unclicked(body, "set", "goto").some((node) => !/^[#_]/.test(writtenBy(node)));
  if (bag) context.report(`order and repeats in a loop over ${bag}`, hasEffects ? "logic" : "detail");

  return items.flatMap(({ value, present }, at) => {
    const bindings = new Map([[name, value]]);
    if (index) bindings.set(index, entries?.[at]?.[0] ?? (bag ? countItems(items.slice(0, at)) : literal(at)));
    const isElement = (part: Expr) =>
      bag && part.is("index") && part.first.key === expr.key && part.second.name === index;
    const lookUp = (part: Expr) =>
      isElement(part) ? value : assigned.includes(part.name) ? undefined : bindings.get(part.name);
    // A link's body runs after the loop, and sees the variables as they are then.
    const bind = (node: AstNode): AstNode => {
      if (node.kind === "link") return { ...node, label: node.label.map(bind) };
      const bound = mapExpression(node, (it) => fold(it.replace(lookUp)));
      return mapChildren(bound, (children) => children.map(bind));
    };
    const assignments = [...bindings].map(([each, bound]) => set(each, bound.holder ? variable(bound.holder) : bound));
    return when(present, [...assignments, ...propagateCopies(renewTemps(body, context).map(bind))]);
  });
}
