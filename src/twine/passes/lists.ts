import {
  argumentsOf,
  type Expr,
  type LiteralValue,
  literalOf,
  nameOf,
  subexpressions,
  terms,
} from "../ast/expression.js";
import { allSubexpressions, descendants } from "../ast/node.js";
import { addTo, allNodes, type Program } from "./program.js";
import type { VariableUsage } from "./usage.js";

/** The values that an item may have, unless one of them is worked out. */
export function fixedValues(item: Expr, usage: VariableUsage): LiteralValue[] | undefined {
  const values = item.kind === "variable" ? usage.valuesOf(item.name) : [item];
  return values.some(({ kind }) => kind === "call") ? undefined : values.flatMap((value) => literalOf(value) ?? []);
}

/** The list variables, each with every item that it may come to hold. */
export function findLists(program: Program, usage: VariableUsage): Map<string, Set<LiteralValue>> {
  const lists = new Map<string, Set<LiteralValue>>();
  const sets = descendants(allNodes(program)).filter((node) => node.kind === "set");
  const size = () => [...lists.values()].reduce((sum, items) => sum + items.size + 1, 0);
  for (let before = -1; before < size(); ) {
    before = size();
    for (const { name, value } of sets) {
      for (const term of terms(value, "+", "-")) {
        const items =
          argumentsOf(term, "list")?.flatMap((arg) => fixedValues(arg, usage) ?? []) ?? lists.get(nameOf(term) ?? "");
        if (items && !lists.has(name)) lists.set(name, new Set());
        for (const item of [...(items ?? [])]) addTo(lists, name, item);
      }
    }
  }
  // A list that is never searched, measured, printed or looped over is a table, and a variable for each of its rows would be of no use.
  const searched = allSubexpressions(allNodes(program)).flatMap(
    (part) =>
      argumentsOf(part, "contains", "length")
        ?.slice(0, 1)
        .flatMap((list) => subexpressions(list)) ?? [],
  );
  const listed = descendants(allNodes(program)).flatMap((node) =>
    node.kind === "print" || node.kind === "each" ? node.value : [],
  );
  const used = new Set([...searched, ...listed, ...sets.flatMap(({ value }) => terms(value, "+", "-"))].map(nameOf));
  return new Map([...lists].filter(([name]) => used.has(name)));
}
