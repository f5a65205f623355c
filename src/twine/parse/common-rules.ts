import { call, literalOf, type TwineExpr } from "../ast/expression.js";
import { type AstNode, BREAK, goto, link, styled, text } from "../ast/node.js";
import { delimiter, ignore, lose, type Scanner, type ScanRule, scan, scanFragment } from "./scanner.js";
import { parseSetter } from "./statements.js";

/** `[[label|target][setter]]`. Either part may hold one level of brackets, but `[[[a]]]` is a link in brackets. */
export const LINK = /\[\[(?!\[[^[\]]*\]\]\])((?:[^[\]\n]|\[[^[\]\n]*\])+)\](?:\[((?:[^[\]]|\[[^[\]]*\])*)\])?\]/y;

const LINE_END = /\n/y;

/** Takes apart `a`, `a|b`, `a->b` and `b<-a`. The last `->` and the first `<-` divide. */
function splitLink(inside: string): { label: string; target: string } {
  const forward = /^([\s\S]*)->([\s\S]*)$/.exec(inside);
  const backward = /^([\s\S]*?)<-([\s\S]*)$/.exec(inside);
  const piped = /^([\s\S]*)\|([\s\S]*)$/.exec(inside);
  if (forward) return { label: (forward[1] ?? "").replace(/\s-+$/, ""), target: forward[2] || (forward[1] ?? "") };
  if (backward) return { label: backward[2] ?? "", target: backward[1] ?? "" };
  return { label: piped?.[1] ?? inside, target: piped?.[2] ?? inside };
}

/** Jumps to the passage that `target` named when the link was shown, whatever has been assigned since. */
export const linkJump = (target: TwineExpr) => goto(target.kind === "literal" ? target : call("early", target));

/** A link to a passage. A web link keeps only its label. */
export function linkTo(label: AstNode[], target: TwineExpr, scanner: Scanner, setter: AstNode[] = []): AstNode[] {
  const name = String(literalOf(target));
  const isWebLink = /^\s*(?:https?:\/\/|mailto:)/.test(name) && !scanner.isPassage(name);
  return isWebLink ? lose(scanner, "web link", "style", label) : [link(label, [...setter, linkJump(target)])];
}

/** A link in any format but SugarCube. A setter may follow it. */
export function plainLink(pattern: RegExp, readTarget: (target: string, scanner: Scanner) => TwineExpr): ScanRule {
  return [
    pattern,
    ([, inside = "", setter = ""], scanner) => {
      const { label, target } = splitLink(inside);
      const effects = parseSetter(setter, scanner, "setter");
      return linkTo(scanFragment(scanner, label), readTarget(target, scanner), scanner, effects);
    },
  ];
}

export function heading(pattern: RegExp): ScanRule {
  // A macro that opens on the heading's line may run past it, so the line's end closes only the heading.
  return [pattern, (_, scanner) => [BREAK, BREAK, ...styled("bold", scan(scanner, LINE_END, false)), BREAK, BREAK]];
}

export const bullet = (pattern: RegExp): ScanRule => [pattern, () => [text("• ")]];

/** A URL is plain text, although it contains `//` and may contain `_`. */
export const urlRule: ScanRule = [/(?:https?|ftp):\/\/[^\s<>[\]"']*[^\s<>[\]"'/]/y, ([url]) => [text(url)]];

export const lineContinuation = ignore(/\\[^\S\n]*(?:\n|$)|\n[^\S\n]*\\(?![*_\\])/y);
export const horizontalRule: ScanRule = [/^[^\S\n]*(?:[-*_] ?){3,}$/my, () => [BREAK, BREAK]];

/** `''bold''` and `//italic//`, and the styles that an adventure cannot show. */
export const twineDelimiters = [delimiter(/''/y, "bold"), delimiter(/\/\//y, "italic"), delimiter(/~~|\^\^/y)];

/** `**bold**` and `*italic*`. An asterisk between two spaces is plain text. */
export const asteriskDelimiters = [delimiter(/\*\*/y, "bold"), delimiter(/(?<=\S)\*|\*(?=\S)/y, "italic")];
