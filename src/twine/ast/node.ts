import type { Expr } from "./expression.js";

/** "link" marks the label of a link where it stands in the text, and "dialog" marks text that waits to be read. */
export type TextStyle = "bold" | "italic" | "link" | "dialog";

/** Where in the author's file something is written. */
export interface Origin {
  passage: string;
  line: number;
  /** The macro of an `if` node, as it is written. */
  condition?: string;
}

/** What every story format is parsed into. `expr` is the one expression that a node evaluates, if it has any. */
export type AstNode = { origin?: Origin | undefined; expr?: Expr } & (
  | { kind: "text"; text: string }
  /** A line break that survives collapsed whitespace. */
  | { kind: "break" }
  | { kind: "style"; style: TextStyle; on: boolean }
  /** `otherwise` is printed as plain text while the variable is not set. `isJoined` marks a piece of a string. */
  | { kind: "print"; expr: Expr; otherwise?: string; isVerbatim?: boolean; isJoined?: boolean }
  | { kind: "set"; name: string; expr: Expr }
  | { kind: "if"; expr: Expr; yes: AstNode[]; no: AstNode[] }
  | { kind: "goto"; expr: Expr }
  | ({ kind: "link"; label: AstNode[]; body: AstNode[] } & LinkOptions)
  /** A dialog that stops the passage until one of the links in its body is clicked. */
  | { kind: "prompt"; body: AstNode[] }
  /** `args` and `body` are what a widget is given. */
  | { kind: "include"; expr: Expr; args: Expr[]; body: AstNode[] }
  | { kind: "widget"; name: string; body: AstNode[] }
  | { kind: "silent"; body: AstNode[] }
  /** Runs the body for each item of the list, with the item in `name` and its position in `index`. */
  | { kind: "each"; name: string; index?: string | undefined; expr: Expr; body: AstNode[] }
  /** Links in the body see these variables as they are now, whenever they are clicked. */
  | { kind: "capture"; names: string[]; body: AstNode[] }
  /** A named part of the page, which `change` and `show` act on. */
  | { kind: "region"; name: string; hidden?: boolean; body: AstNode[] }
  | { kind: "change"; name: string; clears: boolean; body: AstNode[] }
  | { kind: "show"; name: string; isRerun?: boolean }
);

export interface LinkOptions {
  /** It can be clicked only once in a visit. */
  once?: boolean;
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

export type NodeOf<Kind> = AstNode & { kind: Kind };
/** Anything the player can click. One that leads to a passage has a `goto` in its body. */
export type LinkNode = NodeOf<"link">;
export type Branch = { test: Expr; body: AstNode[]; origin?: Origin };

/** The name of the region that a dialog's text goes to. */
export const DIALOG = "\0dialog";
export const BREAK: AstNode = { kind: "break" };
export const text = (content: string): AstNode => ({ kind: "text", text: content });
export const print = (expr: Expr): NodeOf<"print"> => ({ kind: "print", expr });
export const set = (name: string, expr: Expr): AstNode => ({ kind: "set", name, expr });
export const goto = (expr: Expr): AstNode => ({ kind: "goto", expr });
export const include = (expr: Expr): NodeOf<"include"> => ({ kind: "include", expr, args: [], body: [] });
export const silent = (body: AstNode[]): AstNode => ({ kind: "silent", body });
export const paragraph = (body: AstNode[]) => [BREAK, BREAK, ...body, BREAK, BREAK];

export function link(label: AstNode[], body: AstNode[], options: LinkOptions = {}): LinkNode {
  return { kind: "link", label, body, ...options };
}

export function when(test: Expr, yes: AstNode[], no: AstNode[] = [], origin?: Origin): AstNode[] {
  if (test.is("literal")) return test.value ? yes : no;
  return yes.length + no.length > 0 ? [{ kind: "if", expr: test, yes, no, origin }] : [];
}

/** Runs the first branch whose test holds. */
export function ifChain(branches: Branch[], otherwise: AstNode[] = []): AstNode[] {
  return branches.reduceRight((rest, { test, body, origin }) => when(test, body, rest, origin), otherwise);
}

export function styled(style: TextStyle, body: AstNode[]): AstNode[] {
  return [{ kind: "style", style, on: true }, ...body, { kind: "style", style, on: false }];
}
