import { literalOf, nameOf, replace, subexpressions, type TwineExpr, variable } from "./expression.js";

/** "link" marks the label of a link where it stands in the text, and "dialog" marks text that waits to be read. */
export type TextStyle = "bold" | "italic" | "link" | "dialog";

/** Where in the author's file something is written. */
export interface Origin {
  passage: string;
  line: number;
  /** The macro of an `if` node, as it is written. */
  condition?: string;
}

/** What every story format is parsed into. */
export type AstNode = { origin?: Origin | undefined } & (
  | { kind: "text"; text: string }
  /** A line break that survives collapsed whitespace. */
  | { kind: "break" }
  | { kind: "style"; style: TextStyle; on: boolean }
  /** `otherwise` is printed as plain text while the variable is not set. `isJoined` marks a piece of a string. */
  | { kind: "print"; value: TwineExpr; otherwise?: string; isVerbatim?: boolean; isJoined?: boolean }
  | { kind: "set"; name: string; value: TwineExpr }
  | { kind: "if"; test: TwineExpr; yes: AstNode[]; no: AstNode[] }
  | { kind: "goto"; target: TwineExpr }
  | LinkNode
  /** A dialog that stops the passage until one of the links in its body is clicked. */
  | { kind: "prompt"; body: AstNode[] }
  /** `args` and `body` are what a widget is given. */
  | { kind: "include"; target: TwineExpr; args: TwineExpr[]; body: AstNode[] }
  | { kind: "widget"; name: string; body: AstNode[] }
  | { kind: "silent"; body: AstNode[] }
  /** Runs the body for each item of the list `value`, with the item in `name` and its position in `index`. */
  | { kind: "each"; name: string; index?: string | undefined; value: TwineExpr; body: AstNode[] }
  /** Links in the body see these variables as they are now, whenever they are clicked. */
  | { kind: "capture"; names: string[]; body: AstNode[] }
  /** A named part of the page, which `change` and `show` act on. */
  | { kind: "region"; name: string; hidden: boolean; body: AstNode[] }
  | { kind: "change"; name: string; clears: boolean; body: AstNode[] }
  | { kind: "show"; name: string }
);

export type NodeOf<Kind> = AstNode & { kind: Kind };

/** Anything the player can click. One that leads to a passage has a `goto` in its body. */
export interface LinkNode {
  kind: "link";
  origin?: Origin | undefined;
  label: AstNode[];
  body: AstNode[];
  once: boolean;
  /** The label is not printed in the passage's text. */
  detached?: boolean;
  /** The words, or the `?region`, elsewhere on the page that are made clickable. */
  anchor?: string;
  /** The variable that is true while the link is on the page. */
  flag?: string | undefined;
  /** The variable that takes what the player types. */
  ask?: string;
  /** It belongs to a dialog, and no other link can be clicked while it is shown. */
  isModal?: boolean;
  /** It is written in a header or a footer. */
  shared?: boolean;
  /** It leads back to the passage before. */
  isReturn?: boolean;
  /** It does not lead the story on, so a page with only such links is an ending. */
  navigation?: boolean;
}

/** The name of the region that a dialog's text goes to. */
export const DIALOG = "\0dialog";
export const BREAK: AstNode = { kind: "break" };
export const text = (content: string): AstNode => ({ kind: "text", text: content });
export const print = (value: TwineExpr): AstNode => ({ kind: "print", value });
export const set = (name: string, value: TwineExpr): AstNode => ({ kind: "set", name, value });
export const goto = (target: TwineExpr): AstNode => ({ kind: "goto", target });
export const include = (target: TwineExpr): NodeOf<"include"> => ({ kind: "include", target, args: [], body: [] });

export function link(label: AstNode[], body: AstNode[], once = false): LinkNode {
  return { kind: "link", label, body, once };
}

export function when(test: TwineExpr, yes: AstNode[], no: AstNode[] = [], origin?: Origin): AstNode[] {
  if (test.kind === "literal") return test.value ? yes : no;
  return yes.length + no.length > 0 ? [{ kind: "if", test, yes, no, origin }] : [];
}

export interface IfBranch {
  test: TwineExpr;
  body: AstNode[];
  origin?: Origin;
}

/** Runs the first branch whose test holds. */
export function ifChain(branches: IfBranch[], otherwise: AstNode[] = []): AstNode[] {
  return branches.reduceRight((rest, { test, body, origin }) => when(test, body, rest, origin), otherwise);
}

export function styled(style: TextStyle, body: AstNode[]): AstNode[] {
  return [{ kind: "style", style, on: true }, ...body, { kind: "style", style, on: false }];
}

export function mapChildren(node: AstNode, change: (nodes: AstNode[]) => AstNode[]): AstNode {
  if (node.kind === "if") return { ...node, yes: change(node.yes), no: change(node.no) };
  if (node.kind === "link") return { ...node, label: change(node.label), body: change(node.body) };
  return "body" in node ? { ...node, body: change(node.body) } : node;
}

/** Every node at any depth, in reading order. */
export function descendants(nodes: AstNode[], found: AstNode[] = []): AstNode[] {
  for (const node of nodes) {
    found.push(node);
    if (node.kind === "if") descendants(node.no, descendants(node.yes, found));
    if (node.kind === "link") descendants(node.label, found);
    if ("body" in node) descendants(node.body, found);
  }
  return found;
}

export function nodesOf<Kind extends AstNode["kind"]>(nodes: AstNode[], ...kinds: Kind[]): NodeOf<Kind>[] {
  return descendants(nodes).filter((node): node is NodeOf<Kind> => kinds.some((kind) => kind === node.kind));
}

export const containsKind = (nodes: AstNode[], ...kinds: AstNode["kind"][]) => nodesOf(nodes, ...kinds).length > 0;

export function withOrigin<Item extends { origin?: Origin | undefined }>(node: Item, origin: Origin | undefined): Item {
  return node.origin ? node : { ...node, origin };
}

/** Rewrites bottom-up. A node is kept if `change` returns undefined. New nodes take the origin of the old. */
export function rewrite(nodes: AstNode[], change: (node: AstNode) => AstNode[] | undefined, outer?: Origin): AstNode[] {
  return nodes.flatMap((node) => {
    const origin = node.origin ?? outer;
    const rebuilt = mapChildren(withOrigin(node, origin), (children) => rewrite(children, change, origin));
    return change(rebuilt)?.map((each) => withOrigin(each, origin)) ?? rebuilt;
  });
}

export function mapLinks(nodes: AstNode[], change: (link: LinkNode) => AstNode[] | undefined): AstNode[] {
  return rewrite(nodes, (node) => (node.kind === "link" ? change(node) : undefined));
}

/** Removes the links, leaving what runs without a click. */
export const withoutLinks = (nodes: AstNode[]) => mapLinks(nodes, () => []);

/** The expression that a node evaluates. No node has more than one. */
export function expressionOf(node: AstNode): TwineExpr | undefined {
  if (node.kind === "if") return node.test;
  if ("target" in node) return node.target;
  return "value" in node ? node.value : undefined;
}

export function mapExpression(node: AstNode, change: (expr: TwineExpr) => TwineExpr): AstNode {
  if (node.kind === "if") return { ...node, test: change(node.test) };
  if ("target" in node) return { ...node, target: change(node.target) };
  return "value" in node ? { ...node, value: change(node.value) } : node;
}

/** Rewrites every expression under these nodes top-down. */
export function replaceParts(nodes: AstNode[], change: (part: TwineExpr) => TwineExpr | undefined): AstNode[] {
  return rewrite(nodes, (node) => [mapExpression(node, (expr) => replace(expr, change))]);
}

/** Renames variables, and their properties, wherever they are set or read. */
export function renameVariables(nodes: AstNode[], names: Map<string, string>): AstNode[] {
  const rename = (name: string) => name.replace(/^[^.]+/, (owner) => names.get(owner) ?? owner);
  if (names.size === 0) return nodes;
  return replaceParts(
    rewrite(nodes, (node) => {
      if (node.kind === "link" && node.ask) return [{ ...node, ask: rename(node.ask) }];
      return node.kind === "set" ? [{ ...node, name: rename(node.name) }] : undefined;
    }),
    (part) => (part.kind === "variable" ? variable(rename(part.name)) : undefined),
  );
}

/** Every part of every expression under these nodes. */
export function allSubexpressions(nodes: AstNode[]): TwineExpr[] {
  const found: TwineExpr[] = [];
  for (const expr of descendants(nodes).map(expressionOf)) if (expr) subexpressions(expr, found);
  return found;
}

export const readsIn = (nodes: AstNode[]) => allSubexpressions(nodes).flatMap((part) => nameOf(part) ?? []);

/** The variable that a node assigns, if any. */
export function writtenBy(node: AstNode): string | undefined {
  return node.kind === "set" || node.kind === "each" ? node.name : node.kind === "link" ? node.ask : undefined;
}

/** Whether every path through these nodes reaches a `goto`. */
export function alwaysJumps(nodes: AstNode[]): boolean {
  return nodes.some(
    (node) => node.kind === "goto" || (node.kind === "if" && alwaysJumps(node.yes) && alwaysJumps(node.no)),
  );
}

/** The links that leave the player on the page. */
export const stayingLinks = (nodes: AstNode[]) => nodesOf(nodes, "link").filter(({ body }) => !alwaysJumps(body));

/** The text under these nodes on one line, ignoring all logic. */
export function plainText(nodes: AstNode[]): string {
  const words = nodesOf(nodes, "text", "print").map((node) => ("text" in node ? node.text : literalOf(node.value)));
  return words.join("").replace(/\s+/g, " ").trim();
}
