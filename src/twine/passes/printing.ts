import { argumentsOf, call, isCall, literal, literalOf, nameOf, type TwineExpr, unknown } from "../ast/expression.js";
import { type AstNode, goto, print, replaceParts, rewrite, text } from "../ast/node.js";

/** Unicode keeps these two characters for a program's own use. */
const PLACEHOLDER = /\uFDD0(\d+)\uFDD1/;
/** The most wordings that `vary` is given for one line. */
export const MAX_WORDINGS = 12;

/**
 * Twine parses a printed string as markup. A concatenation is parsed whole, with a placeholder for each value in it,
 * so that `"[[Go->" + $next + "]]"` is still a link. Returns undefined if `value` holds no string literal.
 */
export function printedMarkup(value: TwineExpr, parseMarkup: (source: string) => AstNode[]): AstNode[] | undefined {
  if (!isConcatenation(value)) return undefined;
  const pieces = concatenatedPieces(value);
  const source = pieces.map((piece, index) => literalOf(piece) ?? `\uFDD0${index}\uFDD1`).join("");
  const fill = (content: string) =>
    content
      .split(PLACEHOLDER)
      .flatMap((piece, index) => (index % 2 === 1 && pieces[Number(piece)]) || (piece ? literal(piece) : []));
  const filled = rewrite(parseMarkup(source), (node) => {
    if (node.kind === "text")
      return fill(node.text).map((it) =>
        it.kind === "literal" ? text(`${it.value}`) : { ...print(it), isJoined: true },
      );
    const isLiteralLink = node.kind === "goto" && PLACEHOLDER.test(String(literalOf(node.target)));
    return isLiteralLink ? [goto(call("early", node.target))] : undefined;
  });
  return replaceParts(filled, (part) => {
    if (part.kind === "call") return PLACEHOLDER.test(part.source ?? "") ? unknown("printed code") : undefined;
    if (PLACEHOLDER.test(nameOf(part) ?? "")) return unknown("printed code");
    if (!PLACEHOLDER.test(String(literalOf(part)))) return undefined;
    const [only, ...others] = fill(String(literalOf(part)));
    return only && others.length > 0 ? call("string", only, ...others) : only;
  });
}

function isConcatenation(value: TwineExpr): boolean {
  if (typeof literalOf(value) === "string" || isCall(value, "string")) return true;
  return argumentsOf(value, "+")?.some(isConcatenation) ?? false;
}

function concatenatedPieces(value: TwineExpr): TwineExpr[] {
  return value.kind === "call" && isConcatenation(value) ? value.args.flatMap(concatenatedPieces) : [value];
}

/** The equally likely results of printed chance, if they are few and are literals. */
export function printedOptions(value: TwineExpr): string[] | undefined {
  const [low = Number.NaN, high = Number.NaN] = argumentsOf(value, "random")?.map(literalOf).map(Number) ?? [];
  if (high > low && high - low < MAX_WORDINGS) return Array.from({ length: high - low + 1 }, (_, n) => `${low + n}`);
  const options = argumentsOf(value, "either")?.map(literalOf);
  return options?.every((option) => option !== undefined) ? options.map(String) : undefined;
}
