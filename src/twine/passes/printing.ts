import { argumentsOf, type Expr, literalOf, subexpressions, unknown } from "../ast/expression.js";
import { type AstNode, expressionOf, print, rewrite, text, withExpression } from "../ast/node.js";

/** Unicode keeps these two for a program's own use. */
const PLACEHOLDER = /\uFDD0(\d+)\uFDD1/;

/**
 * Twine reads a printed string as markup. A sum of strings is parsed whole, with a hole for each value in it,
 * so that `"[[Go->" + $next + "]]"` is still a link. Gives nothing when no string is written out in `value`.
 */
export function printedMarkup(value: Expr, parse: (source: string) => AstNode[]): AstNode[] | undefined {
  if (!isConcatenation(value)) return undefined;
  const pieces = piecesOf(value);
  const source = pieces.map((piece, index) => literalOf(piece) ?? `\uFDD0${index}\uFDD1`).join("");
  const filled = (words: string) =>
    words.split(PLACEHOLDER).map((piece, index) => (index % 2 === 1 && pieces[Number(piece)]) || piece);
  return rewrite(parse(source), (node) => {
    if (node.kind === "text")
      return filled(node.text).map((each) => (typeof each === "string" ? text(each) : print(each)));
    const expression = expressionOf(node);
    if (!expression || !subexpressions(expression).some((part) => PLACEHOLDER.test(String(literalOf(part)))))
      return undefined;
    const [only, ...others] = filled(String(literalOf(expression))).filter(Boolean);
    const isWhole = only && typeof only !== "string" && others.length === 0;
    return [withExpression(node, isWhole ? only : unknown("printed markup"))];
  });
}

function isConcatenation(value: Expr): boolean {
  return (
    typeof literalOf(value) === "string" ||
    Boolean(argumentsOf(value, "string") ?? argumentsOf(value, "+")?.some(isConcatenation))
  );
}

function piecesOf(value: Expr): Expr[] {
  return value.kind === "call" && isConcatenation(value) ? value.args.flatMap(piecesOf) : [value];
}
