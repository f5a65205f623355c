import { type Expr, literal } from "../ast/expression.js";
import { type AstNode, type Origin, print, text } from "../ast/node.js";
import { LINK } from "./common-rules.js";
import { Cursor, STRING, unquote } from "./cursor.js";
import { javascriptExpression } from "./javascript-expression.js";
import type { Scanner } from "./scanner.js";

/** A name or label is code only when it looks like code: it starts with a variable, a quote and a sum, or a call. */
const CODE =
  /^\s*(?:(?:[$_]|setup\.)[a-z][\w$.]*\s*(?:$|[+[?(]|(?:is|eq|[=!]==?|[<>]=?|[gl]te?) )|(?:previous|passage|either)\(.*\)\s*$|["'].*["']\s*\+|`.*`\s*$)/i;
const ARITHMETIC = /^\s*[\d.]+(?:\s*[-+*/,]\s*[\d.]+)+\s*$|^\s*\d+\.\d*0\s*$/;
export const IMAGE = /\[[<>]?img\[[^\]]*\](?:\[([^\]]*)\])?(?:\[([^\]]*)\])?\]/iy;

/** A macro, or one of the macros that divide it, with the markup that follows. */
export type Clause = { name: string; args: string; body: AstNode[]; origin: Origin };
/** An argument that is written as a link has a label, and its target is the value. */
export type MacroArgument = { value: Expr; label?: AstNode[] };

export function linkArgument(inside: string, scanner: Scanner): Required<MacroArgument> {
  // Unlike the other formats, SugarCube divides a link at its first sign.
  const [, left = inside, sign, right = inside] = /^(.*?)(->|<-|\|(?!\|)(?<!\|\|))(.*)$/.exec(inside) ?? [];
  const [label, target] = sign === "<-" ? [right, left] : [left.replace(/\s-+$/, ""), right];
  const { report, isPassage } = scanner.context;
  if (sign && ARITHMETIC.test(label)) report("arithmetic as a label, which SugarCube works out", "detail");
  const asCode = (source: string) =>
    CODE.test(source) && !isPassage(source) ? javascriptExpression(source) : undefined;
  const quoted = !isPassage(target) && /^\s*("[^"]*"|'[^']*')\s*$/.exec(target)?.[1];
  const shown = asCode(label);
  const value = asCode(target) ?? literal(quoted ? unquote(quoted) : target);
  return { label: [shown ? { ...print(shown), isVerbatim: true } : text(label)], value };
}

/** The arguments of a macro that takes them one by one, with spaces between. */
export function readArguments(source: string, scanner: Scanner): MacroArgument[] {
  const cursor = new Cursor(source);
  const found: MacroArgument[] = [];
  while (cursor.at < source.length) {
    found.push(readArgument(cursor, scanner));
    if (cursor.take(/[\s,]*/y)?.[0].includes(","))
      scanner.report("a comma between arguments, which SugarCube takes for one");
  }
  return found;
}

export const readValues = (source: string, scanner: Scanner) => readArguments(source, scanner).map((it) => it.value);

function readArgument(cursor: Cursor, scanner: Scanner): MacroArgument {
  const linked = cursor.take(LINK)?.[1];
  if (linked) return linkArgument(linked, scanner);
  const [image, target = ""] = cursor.take(IMAGE) ?? [];
  if (image) scanner.report("[img[]]", "style");
  if (image) return { value: literal(target), label: target ? [text("")] : undefined };
  const [word = "", code] = cursor.take(STRING) ?? cursor.take(/`([^`]*)`|\S+/y) ?? [];
  const isCode = code !== undefined || /^(?:["'$_]|-?[\d.]+$|(?:true|false|null|undefined)$|setup\.|\w+\()/.test(word);
  return { value: isCode ? javascriptExpression(code ?? word) : literal(word) };
}
