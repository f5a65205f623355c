import { type Expr, literalOf, nameOf, replace, subexpressions, variable } from "./expression.js";

/** "link" marks the words of a link where they stand in the prose. */
export type TextStyle = "bold" | "italic" | "link";

/** What every story format is parsed into. `from` names the passage that an included node was written in. */
export type AstNode = { from?: string } & (
  | { kind: "text"; text: string }
  /** A line break that survives collapsed whitespace. */
  | { kind: "break" }
  | { kind: "style"; style: TextStyle; on: boolean }
  /** `otherwise` is printed as plain text if the story never sets the variable. */
  | { kind: "print"; value: Expr; otherwise?: string }
  | { kind: "set"; name: string; value: Expr }
  | { kind: "if"; test: Expr; yes: AstNode[]; no: AstNode[] }
  | { kind: "goto"; target: Expr }
  | LinkNode
  /** `args` and `body` are what a widget is given. */
  | { kind: "include"; target: Expr; args: Expr[]; body: AstNode[] }
  | { kind: "widget"; name: string; body: AstNode[] }
  | { kind: "silent"; body: AstNode[] }
  /** The body once for each item of the list `value`, which is then in the variable `name`. */
  | { kind: "each"; name: string; value: Expr; body: AstNode[] }
  /** Links in the body see these variables as they are now, whenever they are clicked. */
  | { kind: "capture"; names: string[]; body: AstNode[] }
  /** A named part of the page, which `change` and `show` act on. */
  | { kind: "region"; name: string; hidden: boolean; body: AstNode[] }
  | { kind: "change"; name: string; clears: boolean; body: AstNode[] }
  | { kind: "show"; name: string }
  /** Sets a variable to one of some values, by chance. */
  | { kind: "draw"; name: string; outcomes: DrawOutcome[] }
);

/** Anything the player can click. One that leads to a passage has a `goto` in its body. */
export interface LinkNode {
  kind: "link";
  label: AstNode[];
  body: AstNode[];
  once: boolean;
  /** The label is not printed in the passage's text. */
  detached?: boolean;
  /** The words, or the `?region`, elsewhere on the page that are made clickable. */
  anchor?: string;
  /** The variable that is true while the link is on the page. */
  flag?: string;
}

export interface DrawOutcome {
  value: number;
  weight: number;
}

export const text = (content: string): AstNode => ({ kind: "text", text: content });
export const print = (value: Expr): AstNode => ({ kind: "print", value });
export const set = (name: string, value: Expr): AstNode => ({ kind: "set", name, value });
export const goto = (target: Expr): AstNode => ({ kind: "goto", target });
export const include = (target: Expr, args: Expr[] = [], body: AstNode[] = []): AstNode => ({
  kind: "include",
  target,
  args,
  body,
});
export const link = (label: AstNode[], body: AstNode[], once = false): LinkNode => ({
  kind: "link",
  label,
  body,
  once,
});
export const BREAK: AstNode = { kind: "break" };

/** Replaces a timer with a link that the player clicks. */
export const continueLink = (body: AstNode[]): AstNode => ({ ...link([text("Continue")], body, true), detached: true });

export function when(test: Expr, yes: AstNode[], no: AstNode[] = []): AstNode[] {
  if (test.kind === "literal") return test.value ? yes : no;
  return yes.length + no.length > 0 ? [{ kind: "if", test, yes, no }] : [];
}

export function styled(style: TextStyle, body: AstNode[]): AstNode[] {
  return [{ kind: "style", style, on: true }, ...body, { kind: "style", style, on: false }];
}

export function mapChildren(node: AstNode, change: (nodes: AstNode[]) => AstNode[]): AstNode {
  if (node.kind === "if") return { ...node, yes: change(node.yes), no: change(node.no) };
  if (node.kind === "link") return { ...node, label: change(node.label), body: change(node.body) };
  return "body" in node ? { ...node, body: change(node.body) } : node;
}

function childrenOf(node: AstNode): AstNode[] {
  if (node.kind === "if") return [...node.yes, ...node.no];
  if (node.kind === "link") return [...node.label, ...node.body];
  return "body" in node ? node.body : [];
}

/** Every node at any depth, in reading order. */
export function descendants(nodes: AstNode[], found: AstNode[] = []): AstNode[] {
  for (const node of nodes) {
    found.push(node);
    descendants(childrenOf(node), found);
  }
  return found;
}

export function containsKind(nodes: AstNode[], ...kinds: AstNode["kind"][]): boolean {
  return nodes.some((node) => kinds.includes(node.kind) || containsKind(childrenOf(node), ...kinds));
}

/** Rewrites bottom-up. A node is kept if `change` returns undefined. */
export function rewrite(nodes: AstNode[], change: (node: AstNode) => AstNode[] | undefined): AstNode[] {
  const all: AstNode[] = [];
  const within = (children: AstNode[]) => rewrite(children, change);
  for (const node of nodes) {
    const rebuilt = mapChildren(node, within);
    for (const each of change(rebuilt) ?? [rebuilt]) all.push(each);
  }
  return all;
}

/** Removes the links, leaving what runs without a click. */
export function withoutLinks(nodes: AstNode[]): AstNode[] {
  return rewrite(nodes, (node) => (node.kind === "link" ? [] : undefined));
}

/** The expression that a node evaluates. No node has more than one. */
export function expressionOf(node: AstNode): Expr | undefined {
  if (node.kind === "if") return node.test;
  if ("target" in node) return node.target;
  return "value" in node ? node.value : undefined;
}

export function withExpression(node: AstNode, expression: Expr): AstNode {
  if (node.kind === "if") return { ...node, test: expression };
  if ("target" in node) return { ...node, target: expression };
  return "value" in node ? { ...node, value: expression } : node;
}

export function mapExpressions(nodes: AstNode[], change: (expression: Expr, node: AstNode) => Expr): AstNode[] {
  return rewrite(nodes, (node) => {
    const expression = expressionOf(node);
    return expression && [withExpression(node, change(expression, node))];
  });
}

/** Gives variables other names, wherever they are set or read. */
export function renameVariables(nodes: AstNode[], rename: (name: string) => string): AstNode[] {
  return mapExpressions(
    rewrite(nodes, (node) =>
      node.kind === "set" || node.kind === "draw" ? [{ ...node, name: rename(node.name) }] : undefined,
    ),
    (expression) => replace(expression, (part) => (part.kind === "variable" ? variable(rename(part.name)) : undefined)),
  );
}

/** Every part of every expression under these nodes. */
export function allSubexpressions(nodes: AstNode[]): Expr[] {
  const found: Expr[] = [];
  for (const expression of descendants(nodes).map(expressionOf)) if (expression) subexpressions(expression, found);
  return found;
}

/** The variables that are read anywhere under these nodes. */
export function readsIn(nodes: AstNode[]): string[] {
  return allSubexpressions(nodes).flatMap((part) => nameOf(part) ?? []);
}

/** Whether every path through these nodes reaches a `goto`. */
export function alwaysJumps(nodes: AstNode[]): boolean {
  return nodes.some(
    (node) => node.kind === "goto" || (node.kind === "if" && alwaysJumps(node.yes) && alwaysJumps(node.no)),
  );
}

/** The target of a `goto`, if it is a literal. */
export function destinationOf(node: AstNode): string | undefined {
  const target = node.kind === "goto" ? literalOf(node.target) : undefined;
  return target === undefined ? undefined : String(target);
}
