import { variablesIn, ZERO } from "../ast/expression.js";
import { type AstNode, expressionOf } from "../ast/node.js";
import type { ReportLoss } from "../loss.js";

/** In Harlowe a `_variable` ends with the hook that first set it. Here it lasts for the passage. */
export function reportTempScopes(passage: AstNode[], report: ReportLoss): void {
  const seen = new Set<string>();
  function walk(nodes: AstNode[], outer: Iterable<string>): void {
    const visible = new Set(outer);
    for (const node of nodes) {
      for (const name of variablesIn(expressionOf(node) ?? ZERO)) {
        if (!seen.has(name) || visible.has(name)) continue;
        report(node.origin, `${name} outside the hook that set it, which is an error in Harlowe`);
      }
      if (node.kind === "set" && node.name.startsWith("_")) for (const names of [seen, visible]) names.add(node.name);
      if (node.kind === "if") for (const side of [node.yes, node.no]) walk(side, visible);
      if ("body" in node) walk(node.body, node.kind === "each" ? [...visible, node.name] : visible);
    }
  }
  walk(passage, []);
}
