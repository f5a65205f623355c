import { isCall, nameOf, subexpressions, variablesIn, ZERO } from "../ast/expression.js";
import { type AstNode, containsKind, expressionOf, type LinkNode, nodesOf, withoutLinks } from "../ast/node.js";
import { type Program, STARTUP } from "./program.js";
import { jumpTargets } from "./targets.js";

export interface StoryGraph {
  /** The fewest steps from the start to each passage that can be reached. */
  depths: Map<string, number>;
  /** The passages that every game begins with, up to the first that has a real choice. */
  prologue: string[];
  /** Whether the prologue tests something that the rest of the story changes, as a hub or a time loop does. */
  prologueRemembers: boolean;
  /** Whether the prologue assigns all that the story tests, so that going back to it is a new game. */
  prologueResets: boolean;
  /** The passage's own links that lead to a passage. */
  exitsOf(passage: string): LinkNode[];
}

export function storyGraph(program: Program, start: string): StoryGraph {
  const page = (passage: string) => program.get(passage) ?? [];
  const exitsOf = (passage: string) =>
    nodesOf(page(passage), "link").filter(({ shared, body }) => !shared && containsKind(withoutLinks(body), "goto"));
  const ownTargets = (passage: string) =>
    jumpTargets([...withoutLinks(page(passage)), ...exitsOf(passage).filter((it) => !it.isReturn)]);

  const depths = new Map(jumpTargets(page(STARTUP)).map((passage) => [passage, 0]));
  for (const [passage, depth] of depths) {
    for (const to of jumpTargets(page(passage))) if (!depths.has(to)) depths.set(to, depth + 1);
  }

  const prologue = [start];
  for (const passage of prologue) {
    // A page such as the credits only leads back, and so is no real choice.
    const [next, ...others] = ownTargets(passage).filter((to) =>
      ownTargets(to).some((each) => !prologue.includes(each)),
    );
    if (next !== undefined && others.length === 0 && !prologue.includes(next)) prologue.push(next);
  }

  /** The variables that the conditions in these nodes read. A count of visits is named "visits". */
  const tested = (nodes: AstNode[]) =>
    nodesOf(nodes, "if", "goto")
      .flatMap((node) => subexpressions(expressionOf(node) ?? ZERO))
      .flatMap((part) => (isCall(part, "visits", "visited") ? "visits" : (nameOf(part) ?? [])))
      .filter((name) => !/^(?:_|#[a-z]+_\d)/.test(name));
  const opening = prologue.flatMap(page);
  const reset = new Set(
    opening.flatMap((node) => (node.kind === "set" && !variablesIn(node.value).includes(node.name) ? node.name : [])),
  );
  const later = [...program].flatMap(([passage, nodes]) => (passage === STARTUP ? [] : nodes));
  const changed = new Set(["visits", ...nodesOf(later, "set").map(({ name }) => name)]);
  const isKept = (name: string) => changed.has(name) && !reset.has(name);
  return {
    depths,
    prologue,
    prologueRemembers: tested(opening).some(isKept),
    prologueResets: !tested(later).some(isKept),
    exitsOf,
  };
}
