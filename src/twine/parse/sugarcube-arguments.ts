import { literal, type TwineExpr } from "../ast/expression.js";
import { type AstNode, type Origin, print, text } from "../ast/node.js";
import { LINK, linkTo } from "./common-rules.js";
import { STRING, take, unquote } from "./cursor.js";
import { javascriptExpression } from "./javascript-expression.js";
import { type Scanner, scanFragment } from "./scanner.js";
import { parseSetter } from "./statements.js";

/** A name or label is code only when it looks like code: it starts with a variable, a quote and a sum, or a call. */
const CODE =
  /^\s*(?:(?:[$_]|setup\.)[a-z][\w$.]*\s*(?:$|[+[?(]|(?:is|eq|[=!]==?|[<>]=?|[gl]te?) )|(?:previous|passage|either)\(.*\)\s*$|["'].*["']\s*\+|`.*`\s*$)/i;

const ARITHMETIC = /^\s*[\d.]+(?:\s*[-+*/,]\s*[\d.]+)+\s*$|^\s*\d+\.\d*0\s*$/;

/** A macro, or one of the macros that divide it, with the markup that follows. */
export interface Clause {
  name: string;
  args: string;
  body: AstNode[];
  origin: Origin;
}

export interface MacroArgument {
  value: TwineExpr;
  /** Present when the argument is written as a link, whose target is then the value. */
  label?: AstNode[];
}

export function readLink([, inside = "", setter = ""]: RegExpExecArray, scanner: Scanner): AstNode[] {
  const { label, value } = linkArgument(inside, scanner);
  return linkTo(label, value, scanner, parseSetter(setter, scanner, "setter"));
}

export function linkArgument(inside: string, scanner: Scanner): Required<MacroArgument> {
  // Unlike the other formats, SugarCube divides a link at its first sign.
  const [, left = inside, sign, right = inside] = /^(.*?)(->|<-|\|(?!\|)(?<!\|\|))(.*)$/.exec(inside) ?? [];
  const [label, target] = sign === "<-" ? [right, left] : [left.replace(/\s-+$/, ""), right];
  if (!CODE.test(label) && /\$[a-z]/i.test(label))
    scanner.report("a variable within a label, which SugarCube shows by name", "detail");
  if (sign && ARITHMETIC.test(label)) scanner.report("arithmetic as a label, which SugarCube works out", "detail");
  const isCode = (source: string) => CODE.test(source) && !scanner.isPassage(source);
  const quoted = /^\s*("[^"]*"|'[^']*')\s*$/.exec(target)?.[1];
  return {
    label: isCode(label) ? [print(javascriptExpression(label))] : scanFragment(scanner, label),
    value: isCode(target)
      ? javascriptExpression(target)
      : literal(quoted && !scanner.isPassage(target) ? unquote(quoted) : target),
  };
}

/** The arguments of a macro that takes them one by one, with spaces between. */
export function readArguments(source: string, scanner: Scanner): MacroArgument[] {
  const cursor = { source, at: 0 };
  const found: MacroArgument[] = [];
  for (take(cursor, /\s*/y); cursor.at < source.length; take(cursor, /[\s,]*/y)) {
    const linked = take(cursor, LINK)?.[1];
    if (linked !== undefined) {
      found.push(linkArgument(linked, scanner));
      continue;
    }
    const image = take(cursor, /\[img\[[^\]]*\](?:\[([^\]]*)\])?\]/y);
    if (image) scanner.report("[img[]]", "style");
    if (image) found.push(image[1] ? { value: literal(image[1]), label: [text("")] } : { value: literal("") });
    else found.push({ value: wordValue((take(cursor, STRING) ?? take(cursor, /`[^`]*`|\S+/y))?.[0] ?? "") });
  }
  return found;
}

function wordValue(word: string): TwineExpr {
  if (word.startsWith("`")) return javascriptExpression(word.slice(1, -1));
  return /^(?:["'$_]|-?[\d.]+$|true$|false$|setup\.|\w+\()/.test(word) ? javascriptExpression(word) : literal(word);
}
