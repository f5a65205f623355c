import { argumentsOf, call, type Expr, literal, nameOf, replace, TRUE } from "../ast/expression.js";
import { type AstNode, containsKind, descendants, mapExpressions, rewrite, when, withoutLinks } from "../ast/node.js";
import { isCopy } from "./copies.js";
import { findLists } from "./lists.js";
import { allNodes, mapPassages, type PassContext, type Program } from "./program.js";
import { analyzeUsage } from "./usage.js";

const MAX_NODES = 5000;

/** A loop over a list is written out once for each item that the list may hold. */
export function unrollLoops(program: Program, context: PassContext): Program {
  if (!containsKind(allNodes(program), "each")) return program;
  const lists = findLists(program, analyzeUsage(program));

  function itemsOf(list: Expr): Expr[] | undefined {
    const written = argumentsOf(list, "list");
    if (written) return written.every(({ kind }) => kind === "literal") ? written : undefined;
    const held = lists.get(nameOf(list) ?? "");
    return held && [...held].map(literal);
  }

  return mapPassages(program, (nodes, passage) =>
    rewrite(nodes, (node) => {
      if (node.kind !== "each") return undefined;
      const { value: list, from = passage } = node;
      const { names, body } = withoutCopies(node.name, node.body);
      const [items, inside] = [itemsOf(list), descendants(body)];
      // Every round would share the one variable.
      const sharesVariable = inside.some(
        (each) => each.kind === "draw" || (each.kind === "set" && (names.has(each.name) || isCopy(each.name))),
      );
      if (!items || sharesVariable || items.length * inside.length > MAX_NODES) {
        context.report(from, "a loop", true);
        return [];
      }
      const isHeld = list.kind === "variable";
      if (isHeld)
        context.report(
          from,
          `order and repeats in a loop over ${list.name}`,
          containsKind(withoutLinks(body), "set", "goto"),
        );
      return items.flatMap((item) =>
        when(
          isHeld ? call("contains", list, item) : TRUE,
          mapExpressions(body, (each) => replace(each, (part) => (names.has(nameOf(part) ?? "") ? item : undefined))),
        ),
      );
    }),
  );
}

/** Once the item is written in place, a captured copy of it is only another name for it. */
function withoutCopies(item: string, written: AstNode[]): { names: Set<string>; body: AstNode[] } {
  const names = new Set([item]);
  const body = rewrite(written, (node) => {
    if (node.kind !== "set" || !isCopy(node.name) || !names.has(nameOf(node.value) ?? "")) return undefined;
    names.add(node.name);
    return [];
  });
  return { names, body };
}
