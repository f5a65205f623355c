import { fold } from "../ast/evaluate.js";
import { call, isCall, keyOf, literal, replace, type TwineExpr, variable, variablesIn } from "../ast/expression.js";
import {
  type AstNode,
  descendants,
  mapChildren,
  mapExpression,
  type NodeOf,
  nodesOf,
  set,
  when,
  withoutLinks,
  writtenBy,
} from "../ast/node.js";
import { propagateCopies, renewTemps } from "../passes/snapshots.js";
import { countItems, entriesOf, itemsOf, listItem } from "./lists.js";
import { bagOf, type CollectionContext, holderOf } from "./shapes.js";

const MAX_NODES = 5000;

/** Writes a loop's body out once for each item that `list`, the loop's value after flattening, may hold. */
export function unrollLoop(loop: NodeOf<"each">, list: TwineExpr, context: CollectionContext): AstNode[] {
  const { name, index, body, origin } = loop;
  const [entries, bag] = [entriesOf(list), bagOf(list, context)];
  const items = itemsOf(list) ?? entries?.map(([, value]) => listItem(value, call("defined", value)));
  // The last node of a counting loop is its step.
  const automatic = withoutLinks(body);
  const assigned = nodesOf(automatic.slice(0, -1), "set").map((node) => node.name);
  const isBoundChanged = variablesIn(loop.value).some((read) => assigned.includes(read));
  if (!items || isBoundChanged || items.length * descendants(body).length > MAX_NODES) {
    context.report(origin, "a loop");
    return [];
  }
  if (bag) {
    const hasEffects = nodesOf(automatic, "set", "goto").some((node) => !/^[#_]/.test(writtenBy(node) ?? ""));
    context.report(origin, `order and repeats in a loop over ${bag}`, hasEffects ? "logic" : "detail");
  }

  const element = index && keyOf(call("index", loop.value, variable(index)));
  return items.flatMap(({ value, present }, at) => {
    const bindings = new Map([[name, value]]);
    if (index) bindings.set(index, entries?.[at]?.[0] ?? (bag ? countItems(items.slice(0, at)) : literal(at)));
    const bind = (part: TwineExpr) => {
      if (bag && isCall(part, "index") && keyOf(part) === element) return value;
      return part.kind === "variable" && !assigned.includes(part.name) ? bindings.get(part.name) : undefined;
    };
    // A link's body runs after the loop, and sees the variables as they are then.
    const bindAll = (nodes: AstNode[]): AstNode[] =>
      nodes.map((node) => {
        if (node.kind === "link") return { ...node, label: bindAll(node.label) };
        return mapChildren(
          mapExpression(node, (expr) => fold(replace(expr, bind))),
          bindAll,
        );
      });
    const holder = holderOf(value);
    const assignments = [...bindings].map(([each, bound]) =>
      set(each, holder && each === name ? variable(holder) : bound),
    );
    return when(present, [...assignments, ...propagateCopies(bindAll(renewTemps(body, context)))]);
  });
}
