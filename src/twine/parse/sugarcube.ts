import { variable } from "../ast/expression.js";
import { type AstNode, link, text } from "../ast/node.js";
import {
  bullet,
  heading,
  horizontalRule,
  LINK,
  lineContinuation,
  linkJump,
  twineDelimiters,
  urlRule,
} from "./common-rules.js";
import { excerpt, peek, take } from "./cursor.js";
import { HIDING_CSS, htmlRules } from "./html-rules.js";
import { javascriptExpression } from "./javascript-expression.js";
import { delimiter, ignore, lose, originAt, type Scanner, type ScanRule, scan } from "./scanner.js";
import { parseSetter, scriptRule } from "./statements.js";
import { type Clause, linkArgument, readLink } from "./sugarcube-arguments.js";
import { macroNodes } from "./sugarcube-macros.js";

/** Quotes protect a `>>` inside them; the second form is for a macro whose quotes do not pair. */
const MACRO =
  /<<(\/?[a-z][\w-]*|[=-])((?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\[\[[^\]\n]*\]\]|(?!>>|<<)[^"'[]|\[(?!\[[^\]\n]*\]\]))*)>>/iy;
const LOOSE_MACRO = /<<(\/?[a-z][\w-]*|[=-])((?:(?!<<)[\s\S])*?)>>/iy;
const NAKED_VARIABLE = /[$_][a-z][\w$]*(?:\.[a-z_]\w*|\[(?:\d+|"[^"\n]*"|'[^'\n]*'|[$_]\w+)\])*/iuy;
const IMAGE = /\[[<>]?img\[[^\]]*\](?:\[([^\]]*)\])?(?:\[([^\]]*)\])?\]/iy;

/** The macros that divide a container's body. */
const CHILD_TAGS = new Map([
  ["if", "elseif|else"],
  ["switch", "case|default"],
  ["timed", "next"],
  ["cycle", "option|optionsfrom"],
  ["listbox", "option|optionsfrom"],
]);

const STRAY_END = /^(?:\/|end(?:if|nobr|silently|link|click|button|for|replace|widget)$)/;
const CONTAINERS = /^(?:link(?:append|prepend|replace)?|button|switch|for|nobr|silently|capture|timed|repeat|widget)$/;
const NEVER_CONTAINERS = /^(?:set|run|print|goto|include|display|back|return)$/;

export const sugarCubeRules: ScanRule[] = [
  ignore(/\/\*[\s\S]*?\*\/|\/%[\s\S]*?%\//y),
  [/"""([\s\S]*?)"""|<nowiki>([\s\S]*?)<\/nowiki>|\{\{\{([\s\S]*?)\}\}\}/y, (match) => [text(match.slice(1).join(""))]],
  scriptRule(/<<script\b[^>]*>>([\s\S]*?)(?:<<(?:\/|end)script>>|$)/y, "<<script>>"),
  [MACRO, readMacro],
  [LOOSE_MACRO, readMacro],
  [/<<(\$[\w.]+)>>/y, ([, source = ""]) => readVariable(source)],
  ignore(/<<(?=(?:set|if|elseif|print|goto|link|button|include)\s)/y, "a macro that is not closed with >>", "logic"),
  [IMAGE, readImage],
  [LINK, readLink],
  lineContinuation,
  horizontalRule,
  heading(/^!{1,6}/my),
  bullet(/^(?:\*+(?![^\n]*\*)|#+)[^\S\n]*/my),
  ignore(/^(?:>+|<<<$)/my),
  // A table's classes, and the letter that makes a row its head, foot or caption.
  ignore(/^\|.*\|k$|[hfc]$(?<=^\|.*\|.)/my),
  ignore(new RegExp(`@@[^@\\n]*?(?:${HIDING_CSS.source});`, "y"), "hiding of an element", "logic"),
  ignore(/@@(?:[^\S\n]*(?:[.#][\w-]+|[\w-]+[^\S\n]*:[^;\n@]+)+;)+/y, "@@ style"),
  ignore(/@@/y),
  [/\$\$/y, () => [text("$")]],
  [NAKED_VARIABLE, ([source]) => readVariable(source)],
  ...htmlRules(true),
  urlRule,
  ...twineDelimiters,
  delimiter(/(?<!_)__(?!_)/y),
  delimiter(/(?<!=)==(?!=)/y),
];

function readVariable(source: string): AstNode[] {
  const value = /^[$_][\w$]+$/.test(source) ? variable(source) : javascriptExpression(source);
  return [{ kind: "print", value, otherwise: source }];
}

function readImage([, target, setter = ""]: RegExpExecArray, scanner: Scanner): AstNode[] {
  scanner.report("[img[]]", "style");
  if (!target) return [];
  const jump = linkJump(linkArgument(target, scanner).value);
  return [link([], [...parseSetter(setter, scanner, "setter"), jump])];
}

function clauseOf({ 0: source, 1: name = "", 2: args = "", index }: RegExpExecArray, scanner: Scanner): Clause {
  const origin = { ...originAt(scanner, index), condition: excerpt(source, 200) };
  return { name, args: args.trim(), body: [], origin };
}

function readMacro(match: RegExpExecArray, scanner: Scanner): AstNode[] {
  const first = clauseOf(match, scanner);
  const [{ name }, clauses] = [first, [first]];
  if (STRAY_END.test(name)) return lose(scanner, `<<${name}>>, which closes nothing`, "detail");
  const end = `(?:/|end)${name}\\s*>>`;
  const hasEnd = () => new RegExp(`<<${end}`).test(scanner.source.slice(scanner.at));
  if (name === "if" || (!NEVER_CONTAINERS.test(name) && hasEnd())) {
    const dividers = CHILD_TAGS.get(name);
    const closer = new RegExp(`<<(?:${end}${dividers ? `|(?:${dividers})(?![\\w-])` : ""})`, "y");
    for (let clause: Clause | undefined = first; clause; ) {
      clause.body = scan(scanner, closer);
      const next = peek(scanner, closer) ? (take(scanner, MACRO) ?? take(scanner, LOOSE_MACRO)) : undefined;
      if (!next) scanner.report(`<<${name}>>, which is never closed`);
      clause = next && !/^(?:\/|end)/.test(next[1] ?? "") ? clauseOf(next, scanner) : undefined;
      if (clause) clauses.push(clause);
    }
  } else if (CONTAINERS.test(name)) scanner.report(`<<${name}>>, which is never closed`);
  const isMisplaced = (clause: Clause) => clause.name === "else" && (clause.args !== "" || clause !== clauses.at(-1));
  // SugarCube 1 wrote `<<else if>>`.
  if (clauses.some(isMisplaced) && !scanner.version.startsWith("1.")) {
    scanner.report("<<else>> with a condition or before another branch, which is an error in SugarCube");
  }
  return macroNodes(first, clauses.slice(1), scanner);
}
