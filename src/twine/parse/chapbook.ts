import { call, type Expr, FALSE, literal, TRUE, unknown, variable, written } from "../ast/expression.js";
import { type AstNode, BREAK, goto, include, link, print, set, text, when } from "../ast/node.js";
import { linkTo } from "./common-rules.js";
import { plainOption, selection, textBox } from "./inputs.js";
import { javascriptExpression } from "./javascript-expression.js";
import { markdownRules } from "./markdown.js";
import { listItems } from "./operators.js";
import type { Scanner, ScanRule } from "./scanner.js";

const VARS_SECTION = /(?<![\s\S])([\s\S]*?)^--[^\S\n]*$/my;
const VAR_LINE = /^\s*([\p{L}\p{N}_$.]+)\s*(?:\((.*)\))?\s*:(.*)$/u;
const MODIFIER = /^\[([^[\]\n].*)\][^\S\n]*$/my;
const LOOKUPS = /^(?:random|now|browser|passage|story|trail|engine|config|window|document|Math|Set)$/;
/** The lookups that SugarCube has a function for. */
const CALLS: [RegExp, string][] = [
  [/\bpassage\.visits\b/g, "visited()"],
  [/\bpassage\.name\b/g, "passage()"],
  [/\btrail\.includes\(/g, "hasVisited("],
  [/\brandom\.d(\d+)\b/g, "random(1, $1)"],
  [/\brandom\.coinFlip\b/g, "either(true, false)"],
  [/\brandom\.fraction\b/g, "Math.random()"],
];

export const chapbookRules: ScanRule[] = [
  [VARS_SECTION, ([, vars = ""], scanner) => vars.split("\n").flatMap((line) => readVar(line, scanner))],
  [MODIFIER, readModifiers],
  [/\{(?=[^{}\n]+\})/y, (_, scanner) => readInsert(scanner.takeArguments() ?? [], scanner)],
  ...markdownRules,
];

function read(source: string): Expr {
  const code = CALLS.reduce((all, [lookup, replacement]) => all.replace(lookup, replacement), source);
  return javascriptExpression(code, (word) => (LOOKUPS.test(word) ? unknown(word) : variable(word)));
}

function readVar(line: string, { report }: Scanner): AstNode[] {
  const [, name, test, value = ""] = VAR_LINE.exec(line) ?? [];
  if (!name) return line.trim() ? report("vars section") : [];
  if (/^(?:config|sound)\./.test(name)) return report(name.replace(/\..*/, ""), "style");
  return when(test ? read(test) : TRUE, [set(name, read(value))]);
}

/** A line such as `[if rich; append]` acts on the text up to the next such line. */
function readModifiers([condition, modifiers = ""]: RegExpExecArray, scanner: Scanner): AstNode[] {
  const apply = (body: AstNode[], modifier: string) => {
    const [, word = "", rest = ""] = /^\s*(\S*)(.*)/.exec(modifier) ?? [];
    if (/^(?:append|cont(?:inued?|'d)?|)$/i.test(word)) return body;
    if (/^(?:note|n\.b\.|todo|fixme)$/i.test(word)) return [];
    if (/^else$/i.test(word)) return when(scanner.lastTest ?? FALSE, [], body);
    const kind = /^(?:align|after|css)$/i.test(word) ? "style" : "logic";
    if (!/^(?:if|unless)$/i.test(word))
      return scanner.report(`[${word}]`, kind, /^(?:javascript|css)$/i.test(word) ? [] : body);
    scanner.lastTest = /if/i.test(word) ? read(rest) : call("not", read(rest));
    return when(scanner.lastTest, body, [], { ...scanner.context.origin, condition });
  };
  return modifiers.split(";").reduce(apply, [BREAK, BREAK, ...scanner.scan(MODIFIER)]);
}

function readInsert(entries: string[], scanner: Scanner): AstNode[] | undefined {
  const pairs = entries.map((entry) => entry.split(/:(.*)/s).map((part) => part.trim()));
  const [[name = "", argument] = []] = pairs;
  if (!/^[\p{L}_$][\p{L}\p{N}_$. [\]]*$/u.test(name)) return undefined;
  const option = (key: string) => pairs.flatMap(([each, source = ""]) => (each === key ? read(source) : []))[0];
  const label = (fallback: Expr) => [print(option("label") ?? fallback)];
  const value = read(argument ?? name);
  const construct = `{${name}}`;
  if (!name.includes(" ")) return [{ ...print(value), otherwise: construct }];
  if (/^embed passage(?: named)?$/.test(name)) return [include(value)];
  if (name === "link to") return linkTo(label(value), value, scanner);
  if (name === "back link") return [link(label(literal("Back")), [goto(written(construct, "undo"))])];
  if (name === "restart link") return [link(label(literal("Restart")), [goto(written(construct, "restart"))])];
  const passage = option("passage");
  const revealed = passage ? include(passage) : print(option("text") ?? literal(""));
  if (name === "reveal link") return [link([print(value)], [revealed], { once: true })];
  if (argument === undefined && !/^(?:text input|cycling link|dropdown menu)$/.test(name)) return [text(construct)];
  const bound = String(value.value ?? "");
  const choices = listItems(option("choices") ?? call("list"));
  const input =
    bound && (name === "text input for" ? [textBox(bound)] : selection(bound, choices.map(plainOption), true));
  const isStyle = argument === undefined || /^(?:embed|sound|ambient|no ambient)/.test(name);
  return input || scanner.report(construct, isStyle ? "style" : "logic", choices.slice(0, 1).map(print));
}
