import { CASE_FUNCTIONS } from "../ast/evaluate.js";
import type { AstNode } from "../ast/node.js";
import type { Program } from "../ast/program.js";
import { descendants, nodesOf, runs, writtenBy } from "../ast/query.js";
import { mapChildren, renameVariables, rewrite } from "../ast/rewrite.js";
import type { Context } from "../context.js";

const MAX_NODES = 20_000;

/** A prompt stops the passage, so whatever follows it moves into the links that answer it. */
export function resolvePrompts(page: AstNode[], context: Context): AstNode[] {
  let budget = MAX_NODES;

  function resolve(nodes: AstNode[]): AstNode[] {
    const at = nodes.findIndex((each) => runs([each], "prompt"));
    const [before, node, rest] = [nodes.slice(0, at), nodes[at], nodes.slice(at + 1)];
    if (node?.kind !== "if" && node?.kind !== "prompt") return nodes;
    budget -= descendants(rest).length;
    if (budget < 0)
      return rewrite(nodes, { prompt: () => context.reportAt(node.origin, "too many prompts in one passage") });
    if (node.kind === "if") return [...before, mapChildren(node, (side) => resolve([...side, ...rest]))];
    // One click closes all the buttons of a dialog.
    const flag = nodesOf(node.body, "link").length > 1 ? context.newTemp("dialog") : undefined;
    const after = resolve(rest);
    const options = { flag, once: true, detached: true, isModal: true };
    return [...before, ...rewrite(node.body, { link: (it) => ({ ...it, ...options, body: [...it.body, ...after] }) })];
  }

  return resolve(rewrite(page, { link: (it) => ({ ...it, body: resolve(it.body) }) }));
}

/** The variables that hold what the player types. */
export const answersIn = ({ nodes }: Program) => new Set(nodesOf(nodes, "link").flatMap(({ ask }) => ask ?? []));

/** A typed answer cannot be copied, so a temporary variable that takes one or passes it on is merged with the other. */
export function mergeAnswerCopies(program: Program, context: Context): Program {
  const answers = answersIn(program);
  return program.map((page) => {
    const merged = new Map<string, string>();
    for (const { name, expr, origin } of nodesOf(page, "set")) {
      const source = expr.unwrap(...CASE_FUNCTIONS).name;
      const [temp, kept] = /^[_#]/.test(source) ? [source, name] : [name, source];
      if (!answers.has(source) || temp === kept || !/^[_#]/.test(temp)) continue;
      if (descendants(page).filter((node) => writtenBy(node) === name).length > 1) continue;
      merged.set(temp, kept);
      if (temp === source) context.reportAt(origin, `${kept} takes the answer as soon as it is typed`, "detail");
    }
    return renameVariables(page, merged);
  });
}
