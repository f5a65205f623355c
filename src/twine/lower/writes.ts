import { type TwineExpr, variablesIn } from "../ast/expression.js";
import type { AstNode } from "../ast/node.js";

/** The variables set by these nodes, in reading order. What a link does when clicked is left out. */
export function writesIn(nodes: AstNode[]): string[] {
  return nodes.flatMap((node) => {
    if (node.kind === "if") return [...writesIn(node.yes), ...writesIn(node.no)];
    return node.kind === "set" ? [node.name] : [];
  });
}

interface PendingWrites {
  /** To be called at each assignment, in reading order. */
  advance(): void;
  /** Whether an assignment still to come may change this value. */
  mayChange(value: TwineExpr): boolean;
}

export function pendingWrites(nodes: AstNode[]): PendingWrites {
  const last = new Map(writesIn(nodes).map((name, index) => [name, index]));
  let passed = 0;
  return {
    advance: () => void passed++,
    mayChange: (value) => variablesIn(value).some((name) => (last.get(name) ?? -1) >= passed),
  };
}
