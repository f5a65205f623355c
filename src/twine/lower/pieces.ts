import { argumentsOf, literalOf, type TwineExpr } from "../ast/expression.js";
import type { AstNode, TextStyle } from "../ast/node.js";
import { type NameTable, writeExpression } from "./code.js";
import { blank, hasVisibleText } from "./text-order.js";

export interface TextRun {
  kind: "words";
  text: string;
  /** The text is an expression to print. */
  isCode: boolean;
  /** How many asterisks mark it: 1 italic, 2 bold, 3 both. */
  emphasis: number;
  isLink: boolean;
}

export interface ConditionalRun {
  kind: "choice";
  test: TwineExpr;
  yes: InlinePiece[];
  no: InlinePiece[];
}

/** Prose with its styles worked out, so that it can be cut anywhere. */
export type InlinePiece = TextRun | ConditionalRun | { kind: "vary"; wordings: TextRun[] } | { kind: "newline" };

const WORD_JOINER = "\u2060";
const SENTENCE_END = /(?<=[.!?…]["”»']? )/;

export function endsSentence(piece: InlinePiece): boolean {
  return piece.kind === "words" && `${piece.text}x`.split(SENTENCE_END).at(-1) === "x";
}

export function piecesOf(written: AstNode[], names: NameTable): InlinePiece[] {
  let open: Record<TextStyle, number> = { bold: 0, italic: 0, link: 0, dialog: 0 };
  const words = (text: string, isCode: boolean): TextRun => {
    const emphasis = (open.bold ? 2 : 0) + (open.italic ? 1 : 0);
    return { kind: "words", text, isCode, emphasis, isLink: open.link > 0 };
  };
  const walk = (nodes: AstNode[]): InlinePiece[] =>
    nodes.flatMap((node): InlinePiece[] => {
      switch (node.kind) {
        case "style":
          open = { ...open, [node.style]: Math.max(0, open[node.style] + (node.on ? 1 : -1)) };
          return [];
        case "break":
          return [{ kind: "newline" }];
        case "print": {
          const wordings = argumentsOf(node.value, "vary")?.map((each) => words(String(literalOf(each)), false));
          return [wordings ? { kind: "vary", wordings } : words(writeExpression(node.value, names), true)];
        }
        case "text":
          return node.text
            .split(/(\n)/)
            .flatMap((line) => line.split(SENTENCE_END))
            .map((part) => (part === "\n" ? { kind: "newline" } : words(part, false)));
        case "if": {
          if (!hasVisibleText(node)) return walk(blank(node.yes, node.no));
          const before = open;
          const yes = walk(node.yes);
          open = before;
          return [{ kind: "choice", test: node.test, yes, no: walk(node.no) }];
        }
        default:
          return [];
      }
    });
  return walk(written);
}

/** One line of an adventure's text, in which the story's own braces and asterisks stay text. */
export function writeLine(line: TextRun[]): string {
  const written: string[] = [];
  let emphasis = 0;
  let space = "";
  let isPadding = false;
  // Markup must touch its words, so at a space the old emphasis closes before it and the new one opens after.
  const add = (words: string, wanted: number) => {
    const kept = space ? emphasis & wanted : emphasis;
    const more = "*".repeat(emphasis ^ kept) + (written.length > 0 ? space : "") + "*".repeat(kept ^ wanted) + words;
    written.push((written.at(-1)?.endsWith("\\") ? afterBackslash(more) : "") + more);
    [emphasis, space] = [wanted, ""];
  };
  for (const piece of line) {
    for (const part of piece.isCode
      ? [`{${piece.text}}`]
      : (piece.text.match(/\s+|\*|[^\s*]+(?: [^\s*]+){0,200}/g) ?? [])) {
      // The space in `[[go -> Hall]].` pads the link, and does not belong before the full stop.
      if (isPadding && /^[.,;:!?)]/.test(part)) space = "";
      isPadding = piece.isLink && !part.trim();
      if (!part.trim()) space = " ";
      else if (piece.isCode) add(part, piece.emphasis);
      else add(part === "*" ? "\\*" : part.replace(/[{}]/g, "$&$&"), piece.emphasis);
    }
  }
  space = "";
  add("", 0);
  return written.join("").replaceAll(" \\* ", " * ");
}

/** Keeps a story's backslash from escaping what comes next. */
function afterBackslash(next: string): string {
  if (next.startsWith("*")) return "\\";
  return next.startsWith("\\*") ? WORD_JOINER : "";
}
