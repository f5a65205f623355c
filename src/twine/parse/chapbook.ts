import {
  call,
  FALSE,
  listItems,
  literal,
  TRUE,
  type TwineExpr,
  unknown,
  variable,
  written,
} from "../ast/expression.js";
import { type AstNode, BREAK, goto, include, link, print, set, text, when } from "../ast/node.js";
import { linkTo } from "./common-rules.js";
import { takeArguments } from "./cursor.js";
import { plainOption, selection, textBox } from "./inputs.js";
import { javascriptExpression } from "./javascript-expression.js";
import { markdownRules } from "./markdown.js";
import { lose, type Scanner, type ScanRule, scan, type Token } from "./scanner.js";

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

/** The last `[if]` in each list of tokens, for an `[else]` after it. */
const lastTests = new WeakMap<Token[], TwineExpr>();

export const chapbookRules: ScanRule[] = [
  [VARS_SECTION, ([, vars = ""], scanner) => vars.split("\n").flatMap((line) => readVar(line, scanner))],
  [MODIFIER, readModifiers],
  [/\{(?=[^{}\n]+\})/y, (_, scanner) => readInsert(takeArguments(scanner), scanner)],
  ...markdownRules,
];

function read(source: string): TwineExpr {
  const code = CALLS.reduce((all, [lookup, replacement]) => all.replace(lookup, replacement), source);
  return javascriptExpression(code, (word) => (LOOKUPS.test(word) ? unknown(word) : variable(word)));
}

function readVar(line: string, scanner: Scanner): AstNode[] {
  const [, name, test, value = ""] = VAR_LINE.exec(line) ?? [];
  if (!name) return line.trim() ? lose(scanner, "vars section") : [];
  if (/^(?:config|sound)\./.test(name)) return lose(scanner, name.replace(/\..*/, ""), "style");
  return when(test ? read(test) : TRUE, [set(name, read(value))]);
}

/** A line such as `[if rich; append]` acts on the text up to the next such line. */
function readModifiers([condition, modifiers = ""]: RegExpExecArray, scanner: Scanner, before: Token[]): AstNode[] {
  let body = [BREAK, BREAK, ...scan(scanner, MODIFIER)];
  for (const modifier of modifiers.split(";")) {
    const [, word = "", rest = ""] = /^\s*(\S*)(.*)/.exec(modifier) ?? [];
    const name = word.toLowerCase();
    if (name === "if" || name === "unless") {
      const test = name === "if" ? read(rest) : call("not", read(rest));
      lastTests.set(before, test);
      body = when(test, body, [], { ...scanner.origin, condition });
    } else if (name === "else") body = when(lastTests.get(before) ?? FALSE, [], body);
    else if (/^(?:note|n\.b\.|todo|fixme)$/.test(name)) body = [];
    else if (!/^(?:append|cont(?:inued?|'d)?|)$/.test(name)) {
      scanner.report(`[${word}]`, /^(?:align|after|css)$/.test(name) ? "style" : "logic");
      if (name === "javascript" || name === "css") body = [];
    }
  }
  return body;
}

function readInsert(entries: string[] | undefined, scanner: Scanner): AstNode[] | undefined {
  const pairs = (entries ?? []).map((entry) => entry.split(/:(.*)/s).map((part) => part.trim()));
  const [[name = "", argument] = []] = pairs;
  const option = (key: string) => pairs.flatMap(([each, source = ""]) => (each === key ? read(source) : []))[0];
  const label = (fallback: TwineExpr) => [print(option("label") ?? fallback)];
  const value = read(argument ?? name);
  const construct = `{${name}}`;
  const bound = argument !== undefined && value.kind === "literal" && String(value.value);
  if (!/^[\p{L}_$][\p{L}\p{N}_$. [\]]*$/u.test(name)) return undefined;
  if (!name.includes(" ")) return [{ kind: "print", value, otherwise: construct }];
  switch (name) {
    case "embed passage":
    case "embed passage named":
      return [include(value)];
    case "link to":
      return linkTo(label(value), value, scanner);
    case "back link":
      return [link(label(literal("Back")), [goto(written(construct, "undo"))])];
    case "restart link":
      return [link(label(literal("Restart")), [goto(written(construct, "restart"))])];
    case "reveal link": {
      const passage = option("passage");
      return [link([print(value)], [passage ? include(passage) : print(option("text") ?? literal(""))], true)];
    }
  }
  if (bound && name === "text input for") return [textBox(bound)];
  if (argument === undefined && !/^(?:text input|cycling link|dropdown menu)$/.test(name)) return [text(construct)];
  const choices = listItems(option("choices") ?? call("list"));
  const picked = bound && selection(bound, choices.map(plainOption), true);
  if (picked) return picked;
  const isStyle = argument === undefined || /^(?:embed|sound|ambient|no ambient)/.test(name);
  return lose(scanner, construct, isStyle ? "style" : "logic", choices.slice(0, 1).map(print));
}
