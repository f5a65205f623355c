import { UNSET } from "../ast/expression.js";
import { type AstNode, readsIn, renameVariables, set } from "../ast/node.js";

/** The variables that these nodes are sure to set, and those that they may read before that. */
export function firstUses(nodes: AstNode[]): { definitelyAssigned: Set<string>; readBeforeAssigned: Set<string> } {
  const definitelyAssigned = new Set<string>();
  const readBeforeAssigned = new Set<string>();
  for (const node of nodes) {
    for (const name of readsIn([node])) if (!definitelyAssigned.has(name)) readBeforeAssigned.add(name);
    if (node.kind === "set") definitelyAssigned.add(node.name);
  }
  return { definitelyAssigned: definitelyAssigned, readBeforeAssigned: readBeforeAssigned };
}

/** A `_temporary` variable does not outlive its passage, so it is cleared wherever an old value could show. */
export function clearTemporaries(nodes: AstNode[]): AstNode[] {
  const readBeforeAssigned = [...firstUses(nodes).readBeforeAssigned].filter((name) => name.startsWith("_"));
  return [...readBeforeAssigned.map((name) => set(name, UNSET)), ...nodes];
}

/** The importer's own temporaries are numbered afresh in each passage: fewer variables, and fewer states to check. */
export function shareTemporaries(nodes: AstNode[]): AstNode[] {
  const shared = new Map<string, string>();
  const counts = new Map<string, number>();
  const share = (name: string): string => {
    const stem = /^#(?:roll|case|shown)_/.exec(name)?.[0];
    if (stem && !shared.has(name)) {
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      shared.set(name, `${stem}${counts.get(stem)}`);
    }
    return shared.get(name) ?? name;
  };
  return renameVariables(nodes, share);
}
