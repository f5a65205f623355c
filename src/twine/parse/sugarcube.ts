import { variable } from "../ast/expression.js";
import { type AstNode, print, text } from "../ast/node.js";
import { wordTable } from "../sets.js";
import * as common from "./common-rules.js";
import { HIDING_CSS, htmlRules } from "./html.js";
import { javascriptExpression } from "./javascript-expression.js";
import { delimiter, ignore, type Scanner, type ScanRule } from "./scanner.js";
import { parseScript } from "./statements.js";
import { type Clause, IMAGE, linkArgument } from "./sugarcube-arguments.js";
import { macroNodes } from "./sugarcube-macros.js";

/** Quotes protect a `>>` inside them; the second form is for a macro whose quotes do not pair. */
const ARGUMENTS =
  /(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\[\[[^\]\n]*\]\]|(?!>>|<<)[^"'[]|\[(?!\[[^\]\n]*\]\]))*|(?:(?!<<)[\s\S])*?/;
const MACRO = new RegExp(`<<(/?[a-z][\\w-]*|[=-])(${ARGUMENTS.source})>>`, "iy");
const SCRIPT = /<<script\b[^>]*>>([\s\S]*?)(?:<<(?:\/|end)script>>|$)/y;
const NAKED_VARIABLE = /([$_][a-z][\w$]*(?:\.[a-z_]\w*|\[(?:\d+|"[^"\n]*"|'[^'\n]*'|[$_]\w+)\])*)/iuy;
const URL_BEFORE_MARKUP = /(?:https?|ftp):\/\/[^\s"'<[]+(?=<|\[\[)/y;
const OPTIONS = "option|optionsfrom";
/** The macros that divide a container's body. */
const CHILD_TAGS = wordTable({ if: "elseif|else", switch: "case|default", timed: "next", "cycle listbox": OPTIONS });
const STRAY_END = /^(?:\/|end(?:if|nobr|silently|link|click|button|for|replace|widget)$)/;
const CONTAINERS = /^(?:link(?:append|prepend|replace)?|button|switch|for|nobr|silently|capture|timed|repeat|widget)$/;
const NEVER_CONTAINERS = /^(?:set|run|print|goto|include|display|back|return)$/;

export const sugarCubeRules: ScanRule[] = [
  ignore(/\/\*[\s\S]*?\*\/|\/%[\s\S]*?%\//y),
  [/"""([\s\S]*?)"""|<nowiki>([\s\S]*?)<\/nowiki>|\{\{\{([\s\S]*?)\}\}\}/y, (match) => [text(match.slice(1).join(""))]],
  [SCRIPT, ([, source = ""], { context }) => parseScript(source, context, "<<script>>")],
  [MACRO, readMacro],
  [/<<(\$[\w.]+)>>/y, readVariable],
  ignore(/<<(?=(?:set|if|elseif|print|goto|link|button|include)\s)/y, "a macro that is not closed with >>", "logic"),
  [IMAGE, readImage],
  [common.LINK, readLink],
  common.lineContinuation,
  common.horizontalRule,
  [/^!{1,6}/my, common.heading],
  [/^(?:\*+(?![^\n]*\*)|#+)[^\S\n]*/my, common.bullet],
  ignore(/^(?:>+|<<<$)/my),
  // A table's classes, and the letter that makes a row its head, foot or caption.
  ignore(/^\|.*\|k$|[hfc]$(?<=^\|.*\|.)/my),
  ignore(new RegExp(`@@[^@\\n]*?(?:${HIDING_CSS.source});`, "y"), "hiding of an element", "logic"),
  ignore(/@@(?:[^\S\n]*(?:[.#][\w-]+|[\w-]+[^\S\n]*:[^;\n@]+)+;)+/y, "@@ style"),
  ignore(/@@|\{\{\{/y),
  [/\$\$/y, () => [text("$")]],
  [NAKED_VARIABLE, readVariable],
  ...htmlRules,
  ignore(/<\d\w*(?=(?:\s+[^\s"'>/=]+)*\s*>)/y, "< and a digit, which SugarCube takes for a tag", "logic"),
  [
    URL_BEFORE_MARKUP,
    ([url], { report }) => report("markup that SugarCube takes for part of a URL", "logic", [text(url)]),
  ],
  common.urlRule,
  ...common.twineDelimiters,
  delimiter(/(?<!_)__(?!_)|(?<!=)==(?!=)/y),
];

function readVariable([, source = ""]: RegExpExecArray): AstNode[] {
  const value = /^[$_][\w$]+$/.test(source) ? variable(source) : javascriptExpression(source);
  return [{ ...print(value), otherwise: source }];
}

function readLink([, inside = "", setter]: RegExpExecArray, scanner: Scanner): AstNode[] {
  const { label, value } = linkArgument(inside, scanner);
  return common.linkTo(label, value, scanner, setter);
}

function readImage([, target, setter]: RegExpExecArray, scanner: Scanner): AstNode[] {
  scanner.report("[img[]]", "style");
  return target ? common.linkTo([], linkArgument(target, scanner).value, scanner, setter) : [];
}

function clauseOf({ 1: name = "", 2: args = "", index }: RegExpExecArray, scanner: Scanner): Clause {
  return { name, args: args.trim(), body: [], origin: scanner.macroOrigin(index) };
}

function readMacro(match: RegExpExecArray, scanner: Scanner): AstNode[] {
  const first = clauseOf(match, scanner);
  const { name } = first;
  if (STRAY_END.test(name)) return scanner.report(`<<${name}>>, which closes nothing`, "detail");
  const end = `(?:/|end)${name}\\s*>>`;
  const hasBody = name === "if" || (!NEVER_CONTAINERS.test(name) && scanner.peek(new RegExp(`[^]*?<<${end}`, "y")));
  if (!hasBody && CONTAINERS.test(name)) scanner.report(`<<${name}>>, which is never closed`);
  if (!hasBody) return macroNodes(first, [], scanner);
  const closer = new RegExp(`<<(?:${end}|(?:${CHILD_TAGS.get(name) ?? end})(?![\\w-]))`, "y");
  const clauses = [first];
  for (const clause of clauses) {
    clause.body = scanner.scan(closer);
    const next = scanner.peek(closer) && scanner.take(MACRO);
    if (!next) scanner.report(`<<${name}>>, which is never closed`);
    else if (!/^<<(?:\/|end)/.test(next[0])) clauses.push(clauseOf(next, scanner));
  }
  const isMisplaced = (clause: Clause) => clause.name === "else" && (clause.args !== "" || clause !== clauses.at(-1));
  // SugarCube 1 wrote `<<else if>>`.
  if (clauses.some(isMisplaced) && !scanner.context.story.version.startsWith("1."))
    scanner.context.reportError("<<else>> with a condition or before another branch");
  return macroNodes(first, clauses.slice(1), scanner);
}
