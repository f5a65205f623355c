import { call, type Expr, literal, unknown } from "../ast/expression.js";
import { type AstNode, goto, print, text } from "../ast/node.js";
import { mapChildren, replaceParts, rewrite } from "../ast/rewrite.js";
import { PLACEHOLDER } from "../parse/cursor.js";

export function isConcatenation(expr: Expr): boolean {
  return typeof expr.value === "string" || expr.is("string") || (expr.is("+") && expr.args.some(isConcatenation));
}

/**
 * Twine parses a printed string as markup. A concatenation is parsed whole, with a placeholder for each value in it,
 * so that `"[[Go->" + $next + "]]"` is still a link.
 */
export function printedMarkup(concatenation: Expr, parse: (source: string) => AstNode[]): AstNode[] {
  const piecesOf = (it: Expr): Expr[] => (isConcatenation(it) && !it.is("literal") ? it.args.flatMap(piecesOf) : [it]);
  const pieces = piecesOf(concatenation);
  const fill = (source: string) =>
    source.split(PLACEHOLDER).flatMap((it, at) => (at % 2 === 1 && pieces[Number(it)]) || (it ? literal(it) : []));
  const filled = rewrite(parse(pieces.map(({ value }, at) => value ?? `\uFDD0${at}\uFDD1`).join("")), {
    text: (node) =>
      fill(node.text).map((it) => (it.is("literal") ? text(`${it.value}`) : { ...print(it), isJoined: true })),
    goto: ({ expr }) => [goto(PLACEHOLDER.test(`${expr.value}`) ? call("early", expr) : expr)],
  });
  return replaceParts(filled, ({ source, name, value }) => {
    if (PLACEHOLDER.test(source + name)) return unknown("printed code");
    const parts = PLACEHOLDER.test(`${value}`) ? fill(`${value}`) : [];
    return parts.length > 1 ? call("string", ...parts) : parts[0];
  });
}

/** The nodes without their text and links, other than what goes to a dialog or another part of the page. */
export function silenced(nodes: AstNode[]): AstNode[] {
  return nodes.flatMap((node) => {
    if (node.kind === "change" || node.kind === "prompt" || (node.kind === "print" && node.expr.has("unknown")))
      return node;
    return /^(?:text|break|style|print|link)$/.test(node.kind) ? [] : mapChildren(node, silenced);
  });
}
