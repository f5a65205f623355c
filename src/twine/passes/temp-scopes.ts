import type { AstNode } from "../ast/node.js";
import { bodiesOf } from "../ast/query.js";
import type { Context } from "../context.js";

/** In Harlowe a `_variable` ends with the hook that first set it. Here it lasts for the passage. */
export function reportTempScopes(nodes: AstNode[], context: Context, outer: string[] = [], seen = new Set<string>()) {
  const visible = new Set(outer);
  for (const node of nodes) {
    for (const name of node.expr?.variables().filter((each) => seen.has(each) && !visible.has(each)) ?? [])
      context.reportAt(node.origin, `${name} outside the hook that set it, which is an error in Harlowe`);
    if (node.kind === "set" && node.name.startsWith("_")) for (const names of [seen, visible]) names.add(node.name);
    const inner = node.kind === "each" ? [...visible, node.name] : [...visible];
    for (const hook of bodiesOf(node)) reportTempScopes(hook, context, inner, seen);
  }
}
