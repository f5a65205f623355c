import { isCall, subexpressions, variablesIn, ZERO } from "../ast/expression.js";
import { type AstNode, descendants, expressionOf, rewrite, when } from "../ast/node.js";
import { addTo, allNodes, mapPassages, type Program } from "./program.js";

/** Removes the assignments to temporary variables, the story's or the importer's, that nothing reads. */
export function removeDeadTemps(program: Program): Program {
  const isTemp = (name: string) => /^[#_]/.test(name);
  const needed = new Set<string>();
  const readBy = new Map<string, Set<string>>();
  for (const node of descendants(allNodes(program))) {
    const expr = expressionOf(node) ?? ZERO;
    const isLost = subexpressions(expr).some((part) => isCall(part, "unknown"));
    if (node.kind === "set" && isLost) needed.add(node.name);
    if (node.kind === "link" && node.flag) needed.add(node.flag);
    for (const name of variablesIn(expr)) {
      if (node.kind === "set" && isTemp(node.name)) addTo(readBy, node.name, name);
      else needed.add(name);
    }
  }
  for (const name of needed) for (const read of readBy.get(name) ?? []) needed.add(read);
  const isDead = (node: AstNode) => node.kind === "set" && isTemp(node.name) && !needed.has(node.name);
  return mapPassages(program, (nodes) =>
    rewrite(nodes, (node) => (node.kind === "if" ? when(node.test, node.yes, node.no) : isDead(node) ? [] : undefined)),
  );
}
