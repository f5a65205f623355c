import { literal } from "../ast/expression.js";
import { type AstNode, text } from "../ast/node.js";
import * as common from "./common-rules.js";
import { htmlRules } from "./html.js";
import { delimiter, ignore, type Scanner, type ScanRule } from "./scanner.js";

const WEB_LINK = /\[([^[\]\n]+)\]\([^)\n]*\)/y;

/** Links and Markdown: the part of Chapbook and Snowman that is prose, and all that is read of other formats. */
export const markdownRules: ScanRule[] = [
  [/<%([=-]?)[\s\S]*?(?:%>|$)/y, ([, prints], { report }) => report("<% %>", "logic", prints ? [text("…")] : [])],
  // Snowman's shorthand for a class or an id: `<span.warm>`, `[words]{.warm}`.
  ignore(/<[a-z]+[\d-]*(?:[.#][\w-]+)+(?:\s[^<>]*)?>/iy),
  [/\[([^[\]\n]+)\]\{[.#-][\w.#-]*\}/y, ([, words = ""], scanner) => scanner.fragment(words)],
  ignore(/\/\*[\s\S]*?\*\//y),
  [common.LINK, readLink],
  ignore(/!\[[^\]\n]*\]\([^)\n]*\)/y, "picture"),
  [WEB_LINK, ([, label = ""], scanner) => scanner.report("web link", "style", scanner.fragment(label))],
  [/\\([\\`*_{}[\]#>])|`([^`\n]+)`/y, (match) => [text(match.slice(1).join(""))]],
  common.horizontalRule,
  [/^#{1,6} /my, common.heading],
  [/^[^\S\n]*[*+-] +/my, common.bullet],
  ignore(/^>+/my),
  ...htmlRules,
  common.urlRule,
  ...common.asteriskDelimiters,
  delimiter(/(?<!_)__(?!_)/y, "bold"),
  delimiter(/(?<![\p{L}\p{N}_])_(?!_)|(?<!_)_(?![\p{L}\p{N}_])/uy, "italic"),
  delimiter(/~~/y),
];

function readLink([, inside = "", setter]: RegExpExecArray, scanner: Scanner): AstNode[] {
  const [label, target] = common.splitLink(inside);
  return common.linkTo(scanner.fragment(label), literal(target), scanner, setter);
}
