import { type Expr, variable } from "./expression.js";
import { type AstNode, type NodeOf, type Origin, text } from "./node.js";

/** What takes the place of each kind of node. A node is kept if the answer is undefined. */
export type Visitor = { [Kind in AstNode["kind"]]?: (node: NodeOf<Kind>) => AstNode[] | undefined };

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
export function rewrite(nodes: AstNode[], visitor: Visitor, outer?: Origin): AstNode[] {
  return nodes.flatMap((node) => {
    const origin = node.origin ?? outer;
    const rebuilt = mapChildren(withOrigin(node, origin), (children) => rewrite(children, visitor, origin));
    const visit = visitor[node.kind] as ((node: AstNode) => AstNode[] | undefined) | undefined;
    return visit?.(rebuilt)?.map((each) => withOrigin(each, origin)) ?? rebuilt;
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
  const read = replaceParts(nodes, ({ name }) => (name ? variable(rename(name)) : undefined));
  return rewrite(read, {
    link: (node) => (node.ask ? [{ ...node, ask: rename(node.ask) }] : undefined),
    set: (node) => [{ ...node, name: rename(node.name) }],
  });
}

export function collapseWhitespace(nodes: AstNode[]): AstNode[] {
  return rewrite(nodes, { text: (node) => [text(node.text.replaceAll("\n", " "))] });
}
