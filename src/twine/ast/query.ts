import type { AstNode, LinkNode, NodeOf } from "./node.js";

/** Every node at any depth, in reading order. Without `clicks`, only what runs before any link is clicked. */
export function descendants(nodes: AstNode[], clicks = true, found: AstNode[] = []): AstNode[] {
  for (const node of nodes) {
    if (node.kind === "link" && !clicks) continue;
    found.push(node);
    if (node.kind === "if") descendants(node.no, clicks, descendants(node.yes, clicks, found));
    if (node.kind === "link") descendants(node.label, clicks, found);
    if ("body" in node) descendants(node.body, clicks, found);
  }
  return found;
}

/** The lists of nodes that a node runs. */
export const bodiesOf = (node: AstNode) =>
  node.kind === "if" ? [node.yes, node.no] : "body" in node ? [node.body] : [];

type Search = <Kind extends AstNode["kind"]>(nodes: AstNode[], ...kinds: Kind[]) => NodeOf<Kind>[];
const ofKind: Search = (nodes, ...kinds) =>
  nodes.filter((node): node is NodeOf<(typeof kinds)[0]> => kinds.some((kind) => kind === node.kind));

export const nodesOf: Search = (nodes, ...kinds) => ofKind(descendants(nodes), ...kinds);
export const contains = (nodes: AstNode[], ...kinds: AstNode["kind"][]) => nodesOf(nodes, ...kinds).length > 0;
/** Like `nodesOf` and `contains`, for the nodes that run without a click. */
export const unclicked: Search = (nodes, ...kinds) => ofKind(descendants(nodes, false), ...kinds);
export const runs = (nodes: AstNode[], ...kinds: AstNode["kind"][]) => unclicked(nodes, ...kinds).length > 0;

/** The targets of the jumps under these nodes. */
export const jumpsIn = (nodes: AstNode[]) => nodesOf(nodes, "goto").map(({ expr }) => expr);
/** Every part of every expression under these nodes. */
export const partsIn = (nodes: AstNode[]) => descendants(nodes).flatMap(({ expr }) => expr?.parts() ?? []);
export const readsIn = (nodes: AstNode[]) => partsIn(nodes).flatMap(({ name }) => name || []);
/** The variables that are set without a click, in reading order. */
export const writesIn = (nodes: AstNode[]) => unclicked(nodes, "set").map(({ name }) => name);

/** The variable that a node assigns, or "". */
export function writtenBy(node: AstNode): string {
  return node.kind === "set" || node.kind === "each" ? node.name : (node.kind === "link" && node.ask) || "";
}

/** Whether every path through these nodes reaches a `goto`. */
export function alwaysJumps(nodes: AstNode[]): boolean {
  return nodes.some((it) => it.kind === "goto" || (it.kind === "if" && alwaysJumps(it.yes) && alwaysJumps(it.no)));
}

/** Whether a click on the link does nothing at all. */
export const isIdle = ({ ask, isModal, body }: LinkNode) =>
  !ask && !isModal && body.every((node) => node.kind === "text" && !node.text.trim());

/** The links that leave the player on the page. */
export const stayingLinks = (nodes: AstNode[]) => nodesOf(nodes, "link").filter(({ body }) => !alwaysJumps(body));

/** The passages that these nodes jump to, once the targets are resolved. */
export function jumpTargets(nodes: AstNode[]): string[] {
  const names = jumpsIn(nodes).flatMap((target) => target.cases().flatMap(([, { value }]) => value ?? []));
  return [...new Set(names.map(String))];
}

/** The text under these nodes on one line, ignoring all logic. */
export function plainText(nodes: AstNode[]): string {
  const words = nodesOf(nodes, "text", "print").map((node) => (node.kind === "text" ? node.text : node.expr.value));
  return words.join("").replace(/\s+/g, " ").trim();
}
