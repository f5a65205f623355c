import { constant, type Expression, literal, variable } from "../tree/expression.js";
import { BREAK, goto, link, type Node, styled, text } from "../tree/node.js";
import { dropped, mark, type Reading, type Rule, scan, scanPiece } from "./scanner.js";
import { runCode } from "./statements.js";

/** `[[label|target][setter]]`. Either part may hold one level of brackets. */
export const LINK = /\[\[((?:[^[\]\n]|\[[^[\]\n]*\])+)\](?:\[((?:[^[\]]|\[[^[\]]*\])*)\])?\]/y;

const LINE_END = /\n/y;

/** Takes apart `a`, `a|b`, `a->b` and `b<-a`. The last `->` and the first `<-` divide. */
export function splitLink(inside: string): { label: string; target: string } {
  const forward = /^([\s\S]*)->([\s\S]*)$/.exec(inside);
  const backward = /^([\s\S]*?)<-([\s\S]*)$/.exec(inside);
  const piped = /^([\s\S]*)\|([\s\S]*)$/.exec(inside);
  if (forward) return { label: (forward[1] ?? "").replace(/\s-+$/, ""), target: forward[2] ?? "" };
  if (backward) return { label: backward[2] ?? "", target: backward[1] ?? "" };
  return { label: piped?.[1] ?? inside, target: piped?.[2] ?? inside };
}

/** A link to a passage. Of one to the web, only the words are left. */
export function linkTo(label: Node[], target: Expression, reading: Reading, setter: Node[] = []): Node[] {
  const name = String(constant(target));
  if (!/^\s*(?:https?:\/\/|mailto:)/.test(name) || reading.isPassage(name))
    return [link(label, [...setter, goto(target)])];
  reading.lose("web link", false);
  return label;
}

/** A link outside SugarCube, whose own are richer. Its target may be a variable, and a setter may follow. */
export function plainLink(pattern: RegExp): Rule {
  return [
    pattern,
    ([, inside = "", setter = ""], scanner) => {
      const { label, target } = splitLink(inside);
      const isVariable = /^\s*\$\p{L}[\p{L}\d_]*\s*$/u.test(target) && !scanner.isPassage(target);
      const to = isVariable ? variable(target.trim()) : literal(target);
      return linkTo(scanPiece(scanner, label), to, scanner, runCode(setter, scanner, "setter"));
    },
  ];
}

export function heading(pattern: RegExp): Rule {
  return [
    pattern,
    (_, scanner) => {
      // A macro that opens on the heading's line may run past it, so the line's end closes only the heading.
      const line = scan(scanner, LINE_END, false);
      return [BREAK, BREAK, ...styled("bold", line), BREAK, BREAK];
    },
  ];
}

export function bullet(pattern: RegExp): Rule {
  return [pattern, () => [text("• ")]];
}

/** An address is prose, though it holds `//` and may hold `_`. */
export const address: Rule = [/(?:https?|ftp):\/\/[^\s<>[\]"']*[^\s<>[\]"'/]/y, ([url]) => [text(url)]];

export const joinedLines = dropped(/\\[^\S\n]*(?:\n|$)|\n[^\S\n]*\\(?![*_\\])/y);
export const ruledLine: Rule = [/^[^\S\n]*(?:[-*_] ?){3,}$/my, () => [BREAK, BREAK]];

/** `''bold''` and `//italic//`, and the pairs whose look an adventure does not have. */
export const twineMarks = [mark(/''/y, "bold"), mark(/\/\//y, "italic"), mark(/~~/y), mark(/\^\^/y)];

/** `**bold**` and `*italic*`. An asterisk between two spaces is an asterisk. */
export const asterisks = [mark(/\*\*/y, "bold"), mark(/(?<=\S)\*|\*(?=\S)/y, "italic")];
