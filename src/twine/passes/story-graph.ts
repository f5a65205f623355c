import type { AstNode } from "../ast/node.js";
import { type Program, STARTUP } from "../ast/program.js";
import { jumpTargets, nodesOf, runs, unclicked } from "../ast/query.js";
import { distances } from "../sets.js";

/** The variables that the conditions in these nodes read. A count of visits is named "visits". */
function tested(nodes: AstNode[]): string[] {
  const parts = nodesOf(nodes, "if", "goto").flatMap(({ expr }) => expr.parts());
  const names = parts.map((part) => (part.is("visits") ? part.op : part.name));
  return names.filter((name) => !/^(?:_|#[a-z]+_\d)/.test(name));
}

export function storyGraph(program: Program, start: string) {
  const { page } = program;
  /** The passage's own links that lead to a passage. */
  const exitsOf = (passage: string) =>
    nodesOf(page(passage), "link").filter((it) => !it.shared && runs(it.body, "goto"));
  /** Where the passage's own links and jumps lead, other than back. */
  const targetsOf = (passage: string) =>
    jumpTargets([...unclicked(page(passage), "goto"), ...exitsOf(passage).filter((it) => !it.isReturn)]);
  /** The fewest steps from the start to each passage that can be reached. */
  const depths = distances(jumpTargets(page(STARTUP)), (passage) => jumpTargets(page(passage)));
  /** The passages that every game begins with, up to the first that has a real choice. */
  const prologue = [start];
  for (const passage of prologue) {
    // A page such as the credits only leads back, and so is no real choice.
    const [next, ...others] = targetsOf(passage).filter((to) => targetsOf(to).some((each) => !prologue.includes(each)));
    if (next !== undefined && others.length === 0 && !prologue.includes(next)) prologue.push(next);
  }
  const opening = prologue.flatMap(page);
  const later = [...program].flatMap(([passage, nodes]) => (passage === STARTUP ? [] : nodes));
  const kept = new Set(["visits", ...nodesOf(later, "set").map(({ name }) => name)]);
  for (const node of opening)
    if (node.kind === "set" && !node.expr.variables().includes(node.name)) kept.delete(node.name);
  /** Whether the prologue tests something that the rest of the story changes, as a hub or a time loop does. */
  const prologueRemembers = tested(opening).some((name) => kept.has(name));
  /** Whether the prologue assigns all that the story tests, so that going back to it is a new game. */
  const prologueResets = !tested(later).some((name) => kept.has(name));
  return { depths, prologue, prologueRemembers, prologueResets, exitsOf, targetsOf };
}
