import { type Expr, variable } from "./expression.js";
import { type AstNode, type NodeOf, type Origin, text } from "./node.js";

/** What takes the place of each kind of node. A node is kept if the answer is undefined. */
type Visit<Node> = (node: Node, passage: string) => AstNode | AstNode[] | undefined;
export type Visitor = { [Kind in AstNode["kind"]]?: Visit<NodeOf<Kind>> };

export function mapChildren(node: AstNode, change: (nodes: AstNode[]) => AstNode[]): AstNode {
  if (node.kind === "if") return { ...node, yes: change(node.yes), no: change(node.no) };
  if (node.kind === "link") return { ...node, label: change(node.label), body: change(node.body) };
  return "body" in node ? { ...node, body: change(node.body) } : node;
}

export function mapExpression(node: AstNode, change: (expr: Expr) => Expr): AstNode {
  return node.expr ? { ...node, expr: change(node.expr) } : node;
}

export const withOrigin = (node: AstNode, origin: Origin | undefined) => (node.origin ? node : { ...node, origin });

/** Rewrites bottom-up. New nodes take the origin of the old. */
export function rewrite(nodes: AstNode[], visitor: Visitor, passage = "", outer?: Origin): AstNode[] {
  return nodes.flatMap((node) => {
    const origin = node.origin ?? outer;
    const rebuilt = mapChildren(withOrigin(node, origin), (children) => rewrite(children, visitor, passage, origin));
    const changed = (visitor[node.kind] as Visit<AstNode> | undefined)?.(rebuilt, passage);
    return changed ? [changed].flat().map((each) => withOrigin(each, origin)) : rebuilt;
  });
}

/** Rewrites every expression under these nodes top-down. */
export function replaceParts(nodes: AstNode[], change: (part: Expr) => Expr | undefined): AstNode[] {
  const replace = (expr: Expr) => expr.replace(change);
  return nodes.map((node) => mapChildren(mapExpression(node, replace), (children) => replaceParts(children, change)));
}

/** Renames variables, and their properties, wherever they are set or read. */
export function renameVariables(nodes: AstNode[], names: Map<string, string>): AstNode[] {
  if (names.size === 0) return nodes;
  const rename = (name: string) => names.get(name) ?? name.replace(/^[^.]+/, (owner) => names.get(owner) ?? owner);
  const renamed = rewrite(nodes, {
    link: (node) => (node.ask ? { ...node, ask: rename(node.ask) } : node),
    set: (node) => ({ ...node, name: rename(node.name) }),
  });
  return replaceParts(renamed, ({ name }) => (name ? variable(rename(name)) : undefined));
}

export const collapseWhitespace = (nodes: AstNode[]) =>
  rewrite(nodes, { text: (it) => text(it.text.replaceAll("\n", " ")) });
