import type { Expr } from "../ast/expression.js";
import type { AstNode } from "../ast/node.js";
import { writeExpression } from "./code.js";
import type { NameTable } from "./names.js";
import { blank, hasVisibleText } from "./text-order.js";

/** `emphasis` is a count of asterisks: 1 italic, 2 bold, 3 both. With `isCode`, the text is an expression to print. */
export type Words = { kind: "words"; text: string; emphasis: number; isCode?: boolean; isLink?: boolean };
export type Choice = { kind: "choice"; test: Expr; yes: Piece[]; no: Piece[] };
/** Prose with its styles worked out, so that it can be cut anywhere. */
export type Piece = Words | Choice | { kind: "vary"; wordings: Words[] } | { kind: "newline" };

const WORD_JOINER = "\u2060";
const SENTENCE_END = /(?<=[.!?…]["”»']? )/;

export const endsSentence = (it: Piece) => it.kind === "words" && `${it.text}x`.split(SENTENCE_END).at(-1) === "x";

export function piecesOf(nodes: AstNode[], names: NameTable): Piece[] {
  let open = { bold: 0, italic: 0, link: 0, dialog: 0 };
  const words = (text: string, isCode = false): Words => {
    const emphasis = (open.bold ? 2 : 0) + (open.italic ? 1 : 0);
    return { kind: "words", text, isCode, emphasis, isLink: open.link > 0 };
  };
  function walk(node: AstNode): Piece[] {
    if (node.kind === "style") open = { ...open, [node.style]: Math.max(0, open[node.style] + (node.on ? 1 : -1)) };
    if (node.kind === "break") return [{ kind: "newline" }];
    if (node.expr?.is("vary"))
      return [{ kind: "vary", wordings: node.expr.args.map(({ value }) => words(`${value}`)) }];
    if (node.kind === "print") return [words(writeExpression(node.expr, names), true)];
    const parts = node.kind === "text" ? node.text.split(/(\n)/).flatMap((line) => line.split(SENTENCE_END)) : [];
    if (node.kind !== "if") return parts.map((part) => (part === "\n" ? { kind: "newline" } : words(part)));
    if (!hasVisibleText(node)) return blank([node]).flatMap(walk);
    const before = open;
    const yes = node.yes.flatMap(walk);
    open = before;
    return [{ kind: "choice", test: node.expr, yes, no: node.no.flatMap(walk) }];
  }
  return nodes.flatMap(walk);
}

/** One line of an adventure's text, in which the story's own braces and asterisks stay text. */
export function writeLine(line: Words[]): string {
  const written: string[] = [];
  let [emphasis, space, isPadding] = [0, "", false];
  // Markup must touch its words, so at a space the old emphasis closes before it and the new one opens after.
  const add = (words: string, wanted: number) => {
    const kept = space ? emphasis & wanted : emphasis;
    const more = "*".repeat(emphasis ^ kept) + (written.length > 0 ? space : "") + "*".repeat(kept ^ wanted) + words;
    // A story's backslash must not escape what comes next.
    const guard = more.startsWith("*") ? "\\" : more.startsWith("\\*") ? WORD_JOINER : "";
    written.push(written.at(-1)?.endsWith("\\") ? guard + more : more);
    [emphasis, space] = [wanted, ""];
  };
  for (const { text, isCode, isLink = false, emphasis: wanted } of line) {
    for (const part of isCode ? [`{${text}}`] : (text.match(/\s+|\*|[^\s*]+(?: [^\s*]+){0,200}/g) ?? [])) {
      // The space in `[[go -> Hall]].` pads the link, and does not belong before the full stop.
      if (isPadding && /^[.,;:!?)]/.test(part)) space = "";
      isPadding = isLink && !part.trim();
      if (!part.trim()) space = " ";
      else add(isCode ? part : part === "*" ? "\\*" : part.replace(/[{}]/g, "$&$&"), wanted);
    }
  }
  space = "";
  add("", 0);
  return written.join("").replaceAll(" \\* ", " * ");
}
