import { fold } from "../ast/evaluate.js";
import { when } from "../ast/node.js";
import type { Program } from "../ast/program.js";
import { descendants } from "../ast/query.js";
import { addTo } from "../sets.js";

/** Removes decided branches, and the assignments to temporary variables that nothing reads. */
export function removeDeadCode(program: Program): Program {
  const isTemp = (name: string) => /^[#_]/.test(name);
  /** What is read to set each temporary variable. "" stands for everything else. */
  const reads = new Map<string, Set<string>>();
  for (const node of descendants(program.nodes)) {
    const reader = node.kind === "set" && isTemp(node.name) ? node.name : "";
    if (node.expr?.has("unknown")) addTo(reads, "", reader);
    if (node.kind === "link" && node.flag) addTo(reads, "", node.flag);
    for (const name of node.expr?.variables() ?? []) addTo(reads, reader, name);
  }
  const needed = new Set([""]);
  for (const name of needed) for (const read of reads.get(name) ?? []) needed.add(read);
  return program.rewrite(() => ({
    if: ({ expr, yes, no }) => when(fold(expr).is("literal") ? fold(expr) : expr, yes, no),
    set: ({ name }) => (isTemp(name) && !needed.has(name) ? [] : undefined),
  }));
}
