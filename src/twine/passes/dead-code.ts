import { fold } from "../ast/evaluate.js";
import type { Expr } from "../ast/expression.js";
import { when } from "../ast/node.js";
import type { Program } from "../ast/program.js";
import { descendants } from "../ast/query.js";
import { and, not, or } from "../ast/simplify.js";
import { addTo, distances } from "../sets.js";

/** A literal if literals decide the test, as when a footer asks for the name of the passage. */
function decided(test: Expr): Expr {
  if (test.is("and", "or")) return (test.is("and") ? and : or)(...test.args.map(decided));
  return test.is("not") ? not(decided(test.first)) : fold(test);
}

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
  const needed = distances([""], (name) => reads.get(name) ?? []);
  return program.rewrite({
    if: ({ expr, yes, no }) => when(decided(expr).is("literal") ? decided(expr) : expr, yes, no),
    set: ({ name }) => (isTemp(name) && !needed.has(name) ? [] : undefined),
  });
}
