import { DomUtils, parseDocument } from "htmlparser2";
import { printable } from "../../adventure/printable.js";
import { literal } from "../ast/expression.js";
import { type AstNode, BREAK, text } from "../ast/node.js";
import { contains } from "../ast/query.js";
import type { Context } from "../context.js";
import { linkTo } from "./common-rules.js";
import { javascriptExpression } from "./javascript-expression.js";
import { ignore, type Scanner, type ScanRule } from "./scanner.js";

const TAG = /<(\/?)([a-z][a-z\d-]*)(?:\s(?:[^<>"']|"[^"]*"|'[^']*')*|\s[^<>]*|\/)?>/iy;
const BLOCKS = /^(?:p|div|h[1-6]|ul|ol|dl|hr|blockquote|center|section|article|header|footer|table|pre|figure)$/;
const MEDIA = /^(?:img|audio|video|svg|canvas|iframe|embed|object|style|link)$/;
const CODE = /^(?:script|input|textarea|select|button)$/;
/** Elements whose contents are not prose. */
const OPAQUE = /^(?:script|style|svg|audio|video|canvas|iframe|object|select|textarea|title|template|noscript|button)$/;
export const HIDING_CSS = /display\s*:\s*none|visibility\s*:\s*hidden/;

/** The HTML that every story format allows in a passage. Only SugarCube's attributes hold code. */
export const htmlRules: ScanRule[] = [
  ignore(/<!--[\s\S]*?-->/y),
  [TAG, readTag],
  [/&(?:#?\w{1,32};|[a-z]{2,6}\b)/y, readEntity],
];

function readEntity([entity]: RegExpExecArray, { context }: Scanner): AstNode[] {
  const isText = context.isSugarCube && !entity.endsWith(";");
  return [text(isText ? entity : printable(DomUtils.textContent(parseDocument(entity))))];
}

function readTag([tag, slash, tagName = ""]: RegExpExecArray, scanner: Scanner): AstNode[] {
  const { report, isSugarCube } = scanner.context;
  const name = tagName.toLowerCase();
  const isStray = slash && isSugarCube && !new RegExp(`<${name}`, "i").test(scanner.source.slice(0, scanner.at));
  if (isStray) report(`${tag}, which closes nothing and is shown as text in SugarCube`, "detail");
  if (tag.replace(/"[^"]*"|'[^']*'/g, "").includes('"')) report("a tag whose quotes do not pair", "detail");
  if (slash) return tagBoundary(name, false);
  const attributes = DomUtils.findOne(() => true, parseDocument(tag).children)?.attribs ?? {};
  const { id, href, style = "", "data-setter": setter = "", "data-passage": passage } = attributes;
  const code = attributes["@data-passage"] ?? attributes["sc-eval:data-passage"];
  const target = code ? javascriptExpression(printable(code)) : passage !== undefined && literal(printable(passage));
  const isLink = target && !MEDIA.test(name);
  const isHidden = "hidden" in attributes || /^(?:details|dialog)$/.test(name) || HIDING_CSS.test(style);
  // A button around a link is only styling.
  if (name === "button" && !isLink && scanner.peek(/\s*(?:\[\[|<<|\([\w-]+:)/y)) return [];
  const end = (isLink || OPAQUE.test(name) || id || isHidden) && !tag.endsWith("/>") && endOf(scanner, name);
  const contents = end ? scanner.source.slice(scanner.at, end) : "";
  if (end && (isLink || OPAQUE.test(name))) scanner.at = scanner.source.indexOf(">", end) + 1;
  if (isLink) return linkTo(scanner.fragment(contents), target, scanner, isSugarCube ? printable(setter) : "");
  const looksLikeLink = name === "tw-link" || /\b(?:link-internal|enchantment-link)\b/.test(attributes.class ?? "");
  if (looksLikeLink) report(`<${name}> as a link with no target`, "detail");
  if (name === "html" && isSugarCube) report("<html>, in which SugarCube reads no markup", "detail");
  if (MEDIA.test(name) || CODE.test(name)) report(`<${name}>`, CODE.test(name) ? "logic" : "style");
  const hasScript = Object.keys(attributes).some((key) => key.startsWith("on")) || href?.startsWith("javascript:");
  if (hasScript) report("JavaScript in a tag");
  else if (name === "a" && href) report("web link", "style");
  if (OPAQUE.test(name)) return [];
  if (!end) return tagBoundary(name, true);
  // Elements and macros need not nest, so whichever ends first ends the part.
  const body = scanner.scan(new RegExp(`</(?<=[^]{${end + 2}})`, "y"), false);
  const kind = contains(body, "link") ? "logic" : "detail";
  if (isHidden && contains(body, "text", "print", "link")) report("hiding of an element", kind);
  return [...tagBoundary(name, true), { kind: "region", name: `#${id}`, body }];
}

function tagBoundary(name: string, on: boolean): AstNode[] {
  if (name === "br") return [BREAK];
  if (name === "li") return on ? [BREAK, text("• ")] : [];
  if (name === "tr" || name === "dt" || name === "dd") return on ? [BREAK] : [];
  if (name === "td" || name === "th") return [text(" ")];
  const style = /^(?:b|strong|h[1-6])$/.test(name) ? "bold" : /^(?:i|em|cite)$/.test(name) && "italic";
  return [...(style ? [{ kind: "style", style, on } as const] : []), ...(BLOCKS.test(name) ? [BREAK, BREAK] : [])];
}

/** Where the end tag of the element just opened begins. */
function endOf({ source, at }: Scanner, name: string): number | undefined {
  let depth = 1;
  const tags = source.slice(at).matchAll(new RegExp(`(?<!<)<(/?)${name}(?:\\s[^<>]*)?>`, "gi"));
  for (const { 1: slash, index } of tags) if ((slash ? --depth : ++depth) === 0) return at + index;
  return undefined;
}

/** Reports the stylesheet, and the classes and ids that it hides and some passage uses. */
export function reportStylesheet({ story: { stylesheet, passages }, reportAt }: Context): void {
  const origin = { passage: "Story Stylesheet", line: 1 };
  if (stylesheet.trim()) reportAt(origin, "CSS", "style");
  for (const rule of stylesheet.split("}").filter((each) => HIDING_CSS.test(each))) {
    const selectors = rule.split("{").at(-2) ?? "";
    for (const [selector, name] of selectors.matchAll(/[.#]([\w-]+)(?=\s*(?:,|$))/g)) {
      const markup = new RegExp(`(?:(?:class|id)\\s*=[^<>=]{0,99}|@@[^@]{0,99}[.#])\\b${name}\\b`);
      if (passages.some(({ source }) => markup.test(source))) reportAt(origin, `hiding of ${selector}`, "detail");
    }
  }
}
