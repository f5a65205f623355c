import { call, type Expr } from "../ast/expression.js";
import { type AstNode, BREAK, goto, link, paragraph, styled, text } from "../ast/node.js";
import { delimiter, ignore, type Scanner, type ScanRule } from "./scanner.js";
import { parseSetter } from "./statements.js";

/** `[[label|target][setter]]`. Either part may hold one level of brackets, but `[[[a]]]` is a link in brackets. */
export const LINK = /\[\[(?!\[[^[\]]*\]\]\])((?:[^[\]\n]|\[[^[\]\n]*\])+)\](?:\[((?:[^[\]]|\[[^[\]]*\])*)\])?\]/y;
const LINE_END = /\n/y;

/** The label and the target of `a`, `a|b`, `a->b` or `b<-a`. The last `->` and the first `<-` divide. */
export function splitLink(inside: string): [label: string, target: string] {
  const [forward, label = "", target] = /^(.*)->(.*)$/s.exec(inside) ?? [];
  if (forward) return [label.replace(/\s-+$/, ""), target || label];
  const [, left = inside, right = inside] = /^(.*?)<-(.*)$/s.exec(inside) ?? /^(.*)\|(.*)$/s.exec(inside) ?? [];
  return inside.includes("<-") ? [right, left] : [left, right];
}

/** Jumps to the passage that `target` named when the link was shown, whatever has been assigned since. */
export const linkJump = (target: Expr) => goto(target.is("literal") ? target : call("early", target));

/** A link to a passage, which runs `setter` first. A web link keeps only its label. */
export function linkTo(label: AstNode[], target: Expr, { context }: Scanner, setter = ""): AstNode[] {
  const isWebLink = /^\s*(?:https?:\/\/|mailto:)/.test(`${target.value}`) && !context.isPassage(`${target.value}`);
  if (isWebLink) return context.report("web link", "style", label);
  return [link(label, [...parseSetter(setter, context, "setter"), linkJump(target)])];
}

/** A macro that opens on a heading's line may run past it, so the line's end closes only the heading. */
export const heading: ScanRule[1] = (_, scanner) => paragraph(styled("bold", scanner.scan(LINE_END, false)));
export const bullet = () => [text("• ")];
/** A URL is plain text, although it contains `//` and may contain `_`. */
export const urlRule: ScanRule = [/(?:https?|ftp):\/\/[^\s<>[\]"']*[^\s<>[\]"'/]/y, ([url]) => [text(url)]];
export const lineContinuation = ignore(/\\[^\S\n]*(?:\n|$)|\n[^\S\n]*\\(?![*_\\])/y);
export const horizontalRule: ScanRule = [/^[^\S\n]*(?:[-*_] ?){3,}$/my, () => [BREAK, BREAK]];
/** `''bold''` and `//italic//`, and the styles that an adventure cannot show. */
export const twineDelimiters = [delimiter(/''/y, "bold"), delimiter(/\/\//y, "italic"), delimiter(/~~|\^\^/y)];
/** `**bold**` and `*italic*`. An asterisk between two spaces is plain text. */
export const asteriskDelimiters = [delimiter(/\*\*/y, "bold"), delimiter(/(?<=\S)\*|\*(?=\S)/y, "italic")];
