import { type Expr, literal, literalOf, variable } from "../ast/expression.js";
import { type AstNode, BREAK, goto, link, styled, text } from "../ast/node.js";
import { delimiter, ignore, type ParseContext, type ScanRule, scan, scanFragment } from "./scanner.js";
import { parseSetter } from "./statements.js";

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

/** A link to a passage. A web link keeps only its label. */
export function linkTo(label: AstNode[], target: Expr, context: ParseContext, setter: AstNode[] = []): AstNode[] {
  const name = String(literalOf(target));
  if (!/^\s*(?:https?:\/\/|mailto:)/.test(name) || context.isPassage(name))
    return [link(label, [...setter, goto(target)])];
  context.report("web link", false);
  return label;
}

/** A link in any format but SugarCube. Its target may be a variable, and a setter may follow. */
export function plainLink(pattern: RegExp): ScanRule {
  return [
    pattern,
    ([, inside = "", setter = ""], scanner) => {
      const { label, target } = splitLink(inside);
      const isVariable = /^\s*\$\p{L}[\p{L}\d_]*\s*$/u.test(target) && !scanner.isPassage(target);
      const to = isVariable ? variable(target.trim()) : literal(target);
      return linkTo(scanFragment(scanner, label), to, scanner, parseSetter(setter, scanner, "setter"));
    },
  ];
}

export function heading(pattern: RegExp): ScanRule {
  return [
    pattern,
    (_, scanner) => {
      // A macro that opens on the heading's line may run past it, so the line's end closes only the heading.
      const line = scan(scanner, LINE_END, false);
      return [BREAK, BREAK, ...styled("bold", line), BREAK, BREAK];
    },
  ];
}

export function bullet(pattern: RegExp): ScanRule {
  return [pattern, () => [text("• ")]];
}

/** A URL is plain text, although it contains `//` and may contain `_`. */
export const urlRule: ScanRule = [/(?:https?|ftp):\/\/[^\s<>[\]"']*[^\s<>[\]"'/]/y, ([url]) => [text(url)]];

export const lineContinuation = ignore(/\\[^\S\n]*(?:\n|$)|\n[^\S\n]*\\(?![*_\\])/y);
export const horizontalRule: ScanRule = [/^[^\S\n]*(?:[-*_] ?){3,}$/my, () => [BREAK, BREAK]];

/** `''bold''` and `//italic//`, and the styles that an adventure cannot show. */
export const twineDelimiters = [
  delimiter(/''/y, "bold"),
  delimiter(/\/\//y, "italic"),
  delimiter(/~~/y),
  delimiter(/\^\^/y),
];

/** `**bold**` and `*italic*`. An asterisk between two spaces is plain text. */
export const asteriskDelimiters = [delimiter(/\*\*/y, "bold"), delimiter(/(?<=\S)\*|\*(?=\S)/y, "italic")];
