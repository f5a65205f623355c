import { constant, type Expression, nameOf, parts, replace, variable } from "./expression.js";

/** "link" marks the words of a link where they stand in the prose. */
export type Style = "bold" | "italic" | "link";

/** What every story format is parsed into. `from` names the passage that an included node was written in. */
export type Node = { from?: string } & (
  | { kind: "text"; text: string }
  /** A line break that survives collapsed whitespace. */
  | { kind: "break" }
  | { kind: "style"; style: Style; on: boolean }
  /** `otherwise` is the prose that this is, when the story never sets such a variable. */
  | { kind: "print"; value: Expression; otherwise?: string }
  | { kind: "set"; name: string; value: Expression }
  | { kind: "if"; test: Expression; yes: Node[]; no: Node[] }
  | { kind: "goto"; target: Expression }
  | Link
  /** `args` and `body` are what a widget is given. */
  | { kind: "include"; target: Expression; args: Expression[]; body: Node[] }
  | { kind: "widget"; name: string; body: Node[] }
  | { kind: "silent"; body: Node[] }
  /** The body once for each item of the list `value`, which is then in the variable `name`. */
  | { kind: "each"; name: string; value: Expression; body: Node[] }
  /** Links in the body see these variables as they are now, whenever they are clicked. */
  | { kind: "capture"; names: string[]; body: Node[] }
  /** A named part of the page, which `change` and `show` act on. */
  | { kind: "region"; name: string; hidden: boolean; body: Node[] }
  | { kind: "change"; name: string; clears: boolean; body: Node[] }
  | { kind: "show"; name: string }
  /** Sets a variable to one of some values, by chance. */
  | { kind: "draw"; name: string; outcomes: Outcome[] }
);

/** Anything the player can click. One that leads to a passage has a `goto` in its body. */
export interface Link {
  kind: "link";
  label: Node[];
  body: Node[];
  once: boolean;
  /** The label is not a piece of the prose. */
  apart?: boolean;
  /** The words, or the `?region`, elsewhere on the page that are made clickable. */
  anchor?: string;
  /** The variable that says whether the link is on the page just now. */
  flag?: string;
}

export interface Outcome {
  value: number;
  weight: number;
}

export const text = (words: string): Node => ({ kind: "text", text: words });
export const print = (value: Expression): Node => ({ kind: "print", value });
export const set = (name: string, value: Expression): Node => ({ kind: "set", name, value });
export const goto = (target: Expression): Node => ({ kind: "goto", target });
export const include = (target: Expression, args: Expression[] = [], body: Node[] = []): Node => ({
  kind: "include",
  target,
  args,
  body,
});
export const link = (label: Node[], body: Node[], once = false): Link => ({ kind: "link", label, body, once });
export const BREAK: Node = { kind: "break" };

/** Timed content waits for the player instead. */
export const pause = (body: Node[]): Node => ({ ...link([text("Continue")], body, true), apart: true });

export function when(test: Expression, yes: Node[], no: Node[] = []): Node[] {
  if (test.kind === "literal") return test.value ? yes : no;
  return yes.length + no.length > 0 ? [{ kind: "if", test, yes, no }] : [];
}

export function styled(style: Style, body: Node[]): Node[] {
  return [{ kind: "style", style, on: true }, ...body, { kind: "style", style, on: false }];
}

export function mapChildren(node: Node, change: (nodes: Node[]) => Node[]): Node {
  if (node.kind === "if") return { ...node, yes: change(node.yes), no: change(node.no) };
  if (node.kind === "link") return { ...node, label: change(node.label), body: change(node.body) };
  return "body" in node ? { ...node, body: change(node.body) } : node;
}

function childrenOf(node: Node): Node[] {
  if (node.kind === "if") return [...node.yes, ...node.no];
  if (node.kind === "link") return [...node.label, ...node.body];
  return "body" in node ? node.body : [];
}

/** Every node at any depth, in reading order. */
export function everyNode(nodes: Node[], found: Node[] = []): Node[] {
  for (const node of nodes) {
    found.push(node);
    everyNode(childrenOf(node), found);
  }
  return found;
}

export function holds(nodes: Node[], ...kinds: Node["kind"][]): boolean {
  return nodes.some((node) => kinds.includes(node.kind) || holds(childrenOf(node), ...kinds));
}

/** Rebuilds from the inside out. A node for which `change` has no answer is kept. */
export function rewrite(nodes: Node[], change: (node: Node) => Node[] | undefined): Node[] {
  const all: Node[] = [];
  const within = (children: Node[]) => rewrite(children, change);
  for (const node of nodes) {
    const rebuilt = mapChildren(node, within);
    for (const each of change(rebuilt) ?? [rebuilt]) all.push(each);
  }
  return all;
}

/** What happens without a click. */
export function withoutLinks(nodes: Node[]): Node[] {
  return rewrite(nodes, (node) => (node.kind === "link" ? [] : undefined));
}

/** The one expression that a node works out, if it has any. */
export function expressionOf(node: Node): Expression | undefined {
  if (node.kind === "if") return node.test;
  if ("target" in node) return node.target;
  return "value" in node ? node.value : undefined;
}

export function withExpression(node: Node, expression: Expression): Node {
  if (node.kind === "if") return { ...node, test: expression };
  if ("target" in node) return { ...node, target: expression };
  return "value" in node ? { ...node, value: expression } : node;
}

export function mapExpressions(nodes: Node[], change: (expression: Expression, node: Node) => Expression): Node[] {
  return rewrite(nodes, (node) => {
    const expression = expressionOf(node);
    return expression && [withExpression(node, change(expression, node))];
  });
}

/** Gives variables other names, wherever they are set or read. */
export function renameVariables(nodes: Node[], rename: (name: string) => string): Node[] {
  return mapExpressions(
    rewrite(nodes, (node) =>
      node.kind === "set" || node.kind === "draw" ? [{ ...node, name: rename(node.name) }] : undefined,
    ),
    (expression) => replace(expression, (part) => (part.kind === "variable" ? variable(rename(part.name)) : undefined)),
  );
}

/** Every part of every expression under these nodes. */
export function everyPart(nodes: Node[]): Expression[] {
  const found: Expression[] = [];
  for (const expression of everyNode(nodes).map(expressionOf)) if (expression) parts(expression, found);
  return found;
}

/** The variables that are read anywhere under these nodes. */
export function readsIn(nodes: Node[]): string[] {
  return everyPart(nodes).flatMap((part) => nameOf(part) ?? []);
}

/** Whether a `goto` is met on every path through these nodes. */
export function alwaysLeaves(nodes: Node[]): boolean {
  return nodes.some(
    (node) => node.kind === "goto" || (node.kind === "if" && alwaysLeaves(node.yes) && alwaysLeaves(node.no)),
  );
}

/** The passage that a `goto` names outright. */
export function destinationOf(node: Node): string | undefined {
  const target = node.kind === "goto" ? constant(node.target) : undefined;
  return target === undefined ? undefined : String(target);
}
