import { DomUtils, parseDocument } from "htmlparser2";
import { printable } from "../../adventure/printable.js";
import { literal, type TwineExpr } from "../ast/expression.js";
import { type AstNode, BREAK, containsKind, link, type TextStyle, text } from "../ast/node.js";
import { linkJump } from "./common-rules.js";
import { peek, take } from "./cursor.js";
import { javascriptExpression } from "./javascript-expression.js";
import { ignore, type Scanner, type ScanRule, scan, scanFragment } from "./scanner.js";
import { parseSetter } from "./statements.js";

const TAG = /<(\/?)([a-z][a-z\d-]*)(?:\s(?:[^<>"']|"[^"]*"|'[^']*')*|\s[^<>]*|\/)?>/iy;
const BLOCKS = /^(?:p|div|h[1-6]|ul|ol|dl|hr|blockquote|center|section|article|header|footer|table|pre|figure)$/;
const MEDIA = /^(?:img|audio|video|svg|canvas|iframe|embed|object|style|link)$/;
const CODE = /^(?:script|input|textarea|select|button)$/;
/** Elements whose contents are not prose. */
const OPAQUE = /^(?:script|style|svg|audio|video|canvas|iframe|object|select|textarea|title|template|noscript)$/;
export const HIDING_CSS = /display\s*:\s*none|visibility\s*:\s*hidden/;
const STYLES: [RegExp, TextStyle][] = [
  [/^(?:b|strong|h[1-6])$/, "bold"],
  [/^(?:i|em|cite)$/, "italic"],
];

/** The HTML that every story format allows in a passage. Only SugarCube's attributes hold code. */
export function htmlRules(isSugarCube = false): ScanRule[] {
  return [
    ignore(/<!--[\s\S]*?(?:-->|$)/y),
    [TAG, (match, scanner) => readTag(match, scanner, isSugarCube)],
    [
      isSugarCube ? /&#?\w{1,32};/y : /&(?:#?\w{1,32};|[a-z]{2,6}\b)/y,
      ([entity]) => [text(printable(DomUtils.textContent(parseDocument(entity))))],
    ],
  ];
}

function readTag([tag, slash, tagName = ""]: RegExpExecArray, scanner: Scanner, isSugarCube: boolean): AstNode[] {
  const name = tagName.toLowerCase();
  const isStray = slash && isSugarCube && !new RegExp(`<${name}`, "i").test(scanner.source.slice(0, scanner.at));
  if (isStray) scanner.report(`${tag}, which closes nothing and is shown as text in SugarCube`, "detail");
  if (slash) return tagBoundary(name, false);
  const attributes = DomUtils.findOne(() => true, parseDocument(tag).children)?.attribs ?? {};
  const { id, href, style = "", "data-setter": setter = "" } = attributes;
  const target = !MEDIA.test(name) && targetOf(attributes);
  const looksLikeLink = name === "tw-link" || /\b(?:link-internal|enchantment-link)\b/.test(attributes.class ?? "");
  if (looksLikeLink && !target) scanner.report(`<${name}> as a link with no target`, "detail");
  if (name === "html" && isSugarCube) scanner.report("<html>, in which SugarCube reads no markup", "detail");
  const contents = () => (tag.endsWith("/>") ? undefined : takeContents(scanner, name));
  if (target) {
    const effects = isSugarCube ? parseSetter(printable(setter), scanner, "data-setter") : [];
    return [link(scanFragment(scanner, contents() ?? ""), [...effects, linkJump(target)])];
  }
  // A button around a link is only styling.
  if (name === "button" && peek(scanner, /\s*(?:\[\[|<<|\([\w-]+:)/y)) return [];
  if (MEDIA.test(name) || CODE.test(name)) scanner.report(`<${name}>`, CODE.test(name) ? "logic" : "style");
  if (Object.keys(attributes).some((key) => key.startsWith("on")) || href?.startsWith("javascript:")) {
    scanner.report("JavaScript in a tag");
  } else if (name === "a" && href) scanner.report("web link", "style");
  if (OPAQUE.test(name) || name === "button") {
    contents();
    return [];
  }
  const isHidden = "hidden" in attributes || /^(?:details|dialog)$/.test(name) || HIDING_CSS.test(style);
  const end = (id || isHidden) && !tag.endsWith("/>") ? endOf(scanner, name) : undefined;
  if (!end) return tagBoundary(name, true);
  // Elements and macros need not nest, so whichever ends first ends the part.
  const body = scan(scanner, new RegExp(`</(?<=[^]{${end.from + 2}})`, "y"), false);
  if (isHidden && containsKind(body, "text", "print", "link"))
    scanner.report("hiding of an element", containsKind(body, "link") ? "logic" : "detail");
  return [...tagBoundary(name, true), { kind: "region", name: `#${id}`, hidden: false, body }];
}

function targetOf(attributes: Record<string, string>): TwineExpr | undefined {
  const { "data-passage": name, "@data-passage": code = attributes["sc-eval:data-passage"] } = attributes;
  if (code !== undefined) return javascriptExpression(printable(code));
  return name === undefined ? undefined : literal(printable(name));
}

function tagBoundary(name: string, opens: boolean): AstNode[] {
  if (name === "br") return [BREAK];
  if (name === "li") return opens ? [BREAK, text("• ")] : [];
  if (name === "tr" || name === "dt" || name === "dd") return opens ? [BREAK] : [];
  if (name === "td" || name === "th") return [text(" ")];
  const style = STYLES.find(([names]) => names.test(name))?.[1];
  return [
    ...(style ? [{ kind: "style", style, on: opens } as const] : []),
    ...(BLOCKS.test(name) ? [BREAK, BREAK] : []),
  ];
}

/** Consumes the element up to its end tag and returns its contents, or undefined if it is never closed. */
function takeContents(scanner: Scanner, name: string): string | undefined {
  const end = endOf(scanner, name);
  const contents = end && scanner.source.slice(scanner.at, end.from);
  if (end) scanner.at = end.to;
  return contents;
}

/** Where the end tag of the element just opened is. */
function endOf({ source, at }: Scanner, name: string): { from: number; to: number } | undefined {
  const tags = new RegExp(`[\\s\\S]*?(?<!<)<(/?)${name}(?:\\s[^<>]*)?>`, "iy");
  const ahead = { source, at };
  for (let depth = 1; depth > 0; ) {
    const next = take(ahead, tags);
    if (!next) return undefined;
    depth += next[1] ? -1 : 1;
  }
  return { from: source.lastIndexOf("<", ahead.at - 1), to: ahead.at };
}
