import { fold } from "../ast/evaluate.js";
import {
  argumentsOf,
  call,
  isCall,
  isLost,
  literal,
  literalOf,
  type TwineExpr,
  variablesIn,
  ZERO,
} from "../ast/expression.js";
import { type AstNode, descendants, expressionOf, rewrite, when } from "../ast/node.js";
import { addTo, allNodes, mapPassages, type Program } from "./program.js";

/** Removes the assignments to temporary variables, the story's or the importer's, that nothing reads, and decided branches. */
export function removeDeadTemps(program: Program): Program {
  const isTemp = (name: string) => /^[#_]/.test(name);
  const needed = new Set<string>();
  const readBy = new Map<string, Set<string>>();
  for (const node of descendants(allNodes(program))) {
    const expr = expressionOf(node) ?? ZERO;
    if (node.kind === "set" && isLost(expr)) needed.add(node.name);
    if (node.kind === "link" && node.flag) needed.add(node.flag);
    for (const name of variablesIn(expr)) {
      if (node.kind === "set" && isTemp(node.name)) addTo(readBy, node.name, name);
      else needed.add(name);
    }
  }
  for (const name of needed) for (const read of readBy.get(name) ?? []) needed.add(read);
  const isDead = (node: AstNode) => node.kind === "set" && isTemp(node.name) && !needed.has(node.name);
  return mapPassages(program, (nodes) =>
    rewrite(nodes, (node) =>
      node.kind === "if" ? when(decided(node.test), node.yes, node.no) : isDead(node) ? [] : undefined,
    ),
  );
}

/** Works out the comparisons of two fixed strings in a test, as when a footer asks for the name of the passage. */
function decided(test: TwineExpr): TwineExpr {
  if (test.kind !== "call") return test;
  if (isCall(test, "==", "!=", "contains")) {
    const sides = test.args.map((side) => argumentsOf(side, "loose")?.[0] ?? side);
    return sides.every((side) => typeof literalOf(side) === "string") ? fold(call(test.name, ...sides)) : test;
  }
  if (!isCall(test, "and", "or", "not")) return test;
  const args = test.args.map(decided);
  const [known, decisive] = [args.map(literalOf), test.name === "or"];
  if (test.name === "not") return typeof known[0] === "boolean" ? literal(!known[0]) : { ...test, args };
  if (known.includes(decisive)) return literal(decisive);
  return known.every((value) => value === !decisive) ? literal(!decisive) : { ...test, args };
}
