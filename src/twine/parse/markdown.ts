import { literal } from "../ast/expression.js";
import { text } from "../ast/node.js";
import { asteriskDelimiters, bullet, heading, horizontalRule, LINK, plainLink, urlRule } from "./common-rules.js";
import { htmlRules } from "./html-rules.js";
import { delimiter, ignore, lose, type ScanRule, scanFragment } from "./scanner.js";

const WEB_LINK = /\[([^[\]\n]+)\]\([^)\n]*\)/y;

/** Links and Markdown: the part of Chapbook and Snowman that is prose, and all that is read of other formats. */
export const markdownRules: ScanRule[] = [
  [/<%([=-]?)[\s\S]*?(?:%>|$)/y, ([, prints], scanner) => lose(scanner, "<% %>", "logic", prints ? [text("…")] : [])],
  // Snowman's shorthand for a class or an id: `<span.warm>`, `[words]{.warm}`.
  ignore(/<[a-z]+[\d-]*(?:[.#][\w-]+)+(?:\s[^<>]*)?>/iy),
  [/\[([^[\]\n]+)\]\{[.#-][\w.#-]*\}/y, ([, words = ""], scanner) => scanFragment(scanner, words)],
  ignore(/\/\*[\s\S]*?\*\//y),
  plainLink(LINK, literal),
  ignore(/!\[[^\]\n]*\]\([^)\n]*\)/y, "picture"),
  [WEB_LINK, ([, label = ""], scanner) => lose(scanner, "web link", "style", scanFragment(scanner, label))],
  [/\\([\\`*_{}[\]#>])|`([^`\n]+)`/y, (match) => [text(match.slice(1).join(""))]],
  horizontalRule,
  heading(/^#{1,6} /my),
  bullet(/^[^\S\n]*[*+-] +/my),
  ignore(/^>+/my),
  ...htmlRules(),
  urlRule,
  ...asteriskDelimiters,
  delimiter(/(?<!_)__(?!_)/y, "bold"),
  delimiter(/(?<![\p{L}\p{N}_])_(?!_)|(?<!_)_(?![\p{L}\p{N}_])/uy, "italic"),
  delimiter(/~~/y),
];
