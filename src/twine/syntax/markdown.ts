import { text } from "../tree/node.js";
import { address, asterisks, bullet, heading, LINK, plainLink, ruledLine } from "./common-rules.js";
import { htmlRules } from "./html-rules.js";
import { dropped, mark, type Rule, scanPiece } from "./scanner.js";

/** Links and Markdown: the part of Chapbook and Snowman that is prose, and all that is read of other formats. */
export const markdownRules: Rule[] = [
  [
    /<%([=-]?)[\s\S]*?(?:%>|$)/y,
    ([, prints], scanner) => {
      scanner.lose("<% %>", true);
      return prints ? [text("…")] : [];
    },
  ],
  // Snowman's shorthand for a class or an id: `<span.warm>`, `[words]{.warm}`.
  dropped(/<[a-z]+[\d-]*(?:[.#][\w-]+)+(?:\s[^<>]*)?>/iy),
  [/\[([^[\]\n]+)\]\{[.#-][\w.#-]*\}/y, ([, words = ""], scanner) => scanPiece(scanner, words)],
  dropped(/\/\*[\s\S]*?\*\//y),
  plainLink(LINK),
  dropped(/!\[[^\]\n]*\]\([^)\n]*\)/y, "picture"),
  [
    /\[([^[\]\n]+)\]\([^)\n]*\)/y,
    ([, label = ""], scanner) => {
      scanner.lose("web link", false);
      return scanPiece(scanner, label);
    },
  ],
  [/\\([\\`*_{}[\]#>])|`([^`\n]+)`/y, (match) => [text(match.slice(1).join(""))]],
  ruledLine,
  heading(/^#{1,6} /my),
  bullet(/^[^\S\n]*[*+-] +/my),
  dropped(/^>+/my),
  ...htmlRules(),
  address,
  ...asterisks,
  mark(/(?<!_)__(?!_)/y, "bold"),
  mark(/(?<![\p{L}\p{N}_])_(?!_)|(?<!_)_(?![\p{L}\p{N}_])/uy, "italic"),
  mark(/~~/y),
];
