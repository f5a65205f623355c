import { CASE_FUNCTIONS } from "../ast/evaluate.js";
import { isCall, nameOf, subexpressions } from "../ast/expression.js";
import {
  type AstNode,
  containsKind,
  descendants,
  type LinkNode,
  mapChildren,
  mapLinks,
  nodesOf,
  renameVariables,
  rewrite,
  withoutLinks,
  writtenBy,
} from "../ast/node.js";
import type { PassContext } from "./program.js";

const MAX_NODES = 20_000;

/** A prompt stops the passage, so whatever follows it moves into the links that answer it. */
export function resolvePrompts(page: AstNode[], context: PassContext): AstNode[] {
  if (!containsKind(page, "prompt")) return page;
  let budget = MAX_NODES;

  function resolve(nodes: AstNode[]): AstNode[] {
    const at = nodes.findIndex((each) => containsKind(withoutLinks([each]), "prompt"));
    const [before, node, rest] = [nodes.slice(0, at), nodes[at], nodes.slice(at + 1)];
    if (node?.kind !== "if" && node?.kind !== "prompt") return nodes;
    budget -= descendants(rest).length;
    if (budget < 0) {
      context.report(node.origin, "too many prompts in one passage");
      return rewrite(nodes, (each) => (each.kind === "prompt" ? [] : undefined));
    }
    if (node.kind === "if") return [...before, mapChildren(node, (side) => resolve([...side, ...rest]))];
    // One click closes all the buttons of a dialog.
    const flag = nodesOf(node.body, "link").length > 1 ? { flag: context.newTemp("dialog") } : {};
    const after = resolve(rest);
    const answer = (link: LinkNode) => [
      { ...link, ...flag, once: true, detached: true, isModal: true, body: [...link.body, ...after] },
    ];
    return [...before, ...mapLinks(node.body, answer)];
  }

  return resolve(mapLinks(page, (link) => [{ ...link, body: resolve(link.body) }]));
}

/** A typed answer cannot be copied, so a temporary variable that takes one or passes it on is merged with the other. */
export function mergeAnswerCopies(page: AstNode[], answers: Set<string>, context: PassContext): AstNode[] {
  const merged = new Map<string, string>();
  for (const { name, value, origin } of nodesOf(page, "set")) {
    const source = nameOf(subexpressions(value).find((part) => !isCall(part, ...CASE_FUNCTIONS))) ?? "";
    const [temp, kept] = /^[_#]/.test(source) ? [source, name] : [name, source];
    if (!answers.has(source) || temp === kept || !/^[_#]/.test(temp)) continue;
    if (descendants(page).filter((node) => writtenBy(node) === name).length > 1) continue;
    merged.set(temp, kept);
    if (temp === source) context.report(origin, `${kept} takes the answer as soon as it is typed`, "detail");
  }
  return renameVariables(page, merged);
}
