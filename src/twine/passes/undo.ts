import { argumentsOf, literal, variable } from "../ast/expression.js";
import { type AstNode, allSubexpressions, descendants, destinationOf, rewrite, set } from "../ast/node.js";
import { addTo, allNodes, mapPassages, type PassContext, type Program, STARTUP } from "./program.js";
import { switchOnTarget } from "./targets.js";

const FEW_PAGES = 4;

/**
 * An undo link becomes a return to the passage that led here. A return takes no assignment back, so it is a loss
 * wherever that could show. One in a footer, or beside the links of most pages, is not part of the story: it is left
 * to the player's screen, which has its own undo.
 */
export function resolveUndo(program: Program, context: PassContext): Program {
  const predecessors = new Map<string, Set<string>>();
  const withExits = new Set<string>();
  const withEffects = new Set<string>();
  /** The pages that show an undo link, by the passage in which it is written. */
  const showing = new Map<string, Set<string>>();
  for (const [passage, nodes] of program) {
    for (const node of passage === STARTUP ? [] : descendants(nodes)) {
      const to = destinationOf(node);
      if (to !== undefined) withExits.add(passage);
      if (to !== undefined && to !== passage) addTo(predecessors, to, passage);
      if (node.kind === "draw" || (node.kind === "set" && !node.name.startsWith("#"))) withEffects.add(passage);
      if (undoName(node)) addTo(showing, node.from ?? passage, passage);
    }
  }
  // At the start there is nothing to undo, and a return would skip ahead.
  for (const node of descendants(program.get(STARTUP) ?? [])) predecessors.delete(destinationOf(node) ?? "");
  const pages = program.size - 1;
  const isOnMost = [...showing.values()].reduce((sum, { size }) => sum + size, 0) > Math.max(FEW_PAGES, pages / 2);
  const isNavigation = (from: string, passage: string) =>
    (showing.get(from)?.size ?? 0) >= pages || (isOnMost && withExits.has(passage));
  const returning = new Set(
    [...showing].flatMap(([from, all]) => [...all].filter((passage) => !isNavigation(from, passage))),
  );
  const readsHistory =
    returning.size > 0 &&
    allSubexpressions(allNodes(program)).some((part) => argumentsOf(part, "visits", "earlier", "turns"));
  const sourcesOf = (passage: string) => [...(predecessors.get(passage) ?? [])];
  // Passages that lead nowhere else are left before another is reached, so they can share one variable.
  const memory = (passage: string) => (withExits.has(passage) ? `#before ${passage}` : "#before");

  function isExact(passage: string): boolean {
    const before = sourcesOf(passage);
    const isSimple = before.length === 1 || (before.length > 1 && !withExits.has(passage));
    return isSimple && !readsHistory && ![passage, ...before].some((each) => withEffects.has(each));
  }

  return mapPassages(program, (nodes, passage) =>
    rewrite(nodes, (node) => {
      const [written, to, from] = [undoName(node), destinationOf(node), node.from ?? passage];
      if (written) {
        if (isNavigation(from, passage) || !isExact(passage)) context.report(from, written, true);
        return isNavigation(from, passage)
          ? []
          : switchOnTarget(variable(memory(passage)), sourcesOf(passage), context);
      }
      const isAsked =
        to !== undefined && returning.has(to) && predecessors.get(to)?.has(passage) && sourcesOf(to).length > 1;
      return isAsked ? [set(memory(to), literal(passage)), node] : undefined;
    }),
  );
}

function undoName(node: AstNode): string | undefined {
  return node.kind === "goto" && node.target.kind === "call" ? node.target.source : undefined;
}
