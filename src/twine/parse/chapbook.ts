import { call, type Expr, FALSE, listItems, literal, undo, unknown, variable } from "../ast/expression.js";
import { type AstNode, BREAK, goto, include, link, print, text, when } from "../ast/node.js";
import { linkTo } from "./common-rules.js";
import { takeArguments } from "./cursor.js";
import { plainOption, selection } from "./inputs.js";
import { javascriptExpression } from "./javascript-expression.js";
import { markdownRules } from "./markdown.js";
import { type ParseContext, parse, type ScanRule } from "./scanner.js";
import { statements } from "./statements.js";

const VARS = /^([\s\S]*?)^--[^\S\n]*$/m;
const VAR_LINE = /^\s*([\p{L}\p{N}_$.]+)\s*(?:\((.*)\))?\s*:(.*)$/u;
const MODIFIER = /^\[([^[\]\n].*)\][^\S\n]*$/m;
const LOOKUPS = /^(?:random|now|browser|passage|story|trail|engine|config|window|document|Math)$/;
/** The lookups that SugarCube has a function for. */
const CALLS: [RegExp, string][] = [
  [/\bpassage\.visits\b/g, "visited()"],
  [/\bpassage\.name\b/g, "passage()"],
  [/\btrail\.includes\(/g, "hasVisited("],
  [/\brandom\.d(\d+)\b/g, "random(1, $1)"],
  [/\brandom\.coinFlip\b/g, "either(true, false)"],
  [/\brandom\.fraction\b/g, "Math.random()"],
];

const rules: ScanRule[] = [
  [/\{(?=[^{}\n]+\})/y, (_, scanner) => readInsert(takeArguments(scanner), scanner)],
  ...markdownRules,
];

export function parseChapbook(source: string, context: ParseContext): AstNode[] {
  const [head = "", vars = ""] = VARS.exec(source) ?? [];
  const [opening = "", ...blocks] = source.slice(head.length).split(MODIFIER);
  const nodes = [...vars.split("\n").flatMap((line) => readVar(line, context)), ...parse(opening, rules, context)];
  let last: Expr = FALSE;
  for (let index = 0; index < blocks.length; index += 2) {
    let body = [BREAK, BREAK, ...parse(blocks[index + 1] ?? "", rules, context)];
    for (const modifier of blocks[index]?.split(";") ?? []) {
      const [, word = "", rest = ""] = /^\s*(\S*)(.*)/.exec(modifier.replace(/^\s*cont(?:inued?|'d)?\s*$/i, "")) ?? [];
      const name = word.toLowerCase();
      if (name === "if") last = read(rest);
      if (name === "unless") last = call("not", read(rest));
      if (name === "if" || name === "unless" || name === "else")
        body = when(name === "else" ? call("not", last) : last, body);
      else if (/^(?:note|n\.b\.|todo|fixme)$/.test(name)) body = [];
      else if (name && name !== "append") context.report(`[${word}]`, !/^(?:align|after|css)$/.test(name));
      if (name === "javascript" || name === "css") body = [];
    }
    nodes.push(...body);
  }
  return nodes;
}

function read(source: string): Expr {
  const code = CALLS.reduce((all, [lookup, construct]) => all.replace(lookup, construct), source);
  return javascriptExpression(code, (word) => (LOOKUPS.test(word) ? unknown(word) : variable(word)));
}

function readVar(line: string, context: ParseContext): AstNode[] {
  const [, name, test, value = ""] = VAR_LINE.exec(line) ?? [];
  if (!name || /^(?:config|sound)\./.test(name)) {
    if (line.trim()) context.report(name?.split(".")[0] ?? "vars section", !name);
    return [];
  }
  const nodes = statements(call("=", variable(name), read(value)), context, "vars section");
  return test ? when(read(test), nodes) : nodes;
}

function readInsert(entries: string[] | undefined, context: ParseContext): AstNode[] | undefined {
  const pairs = (entries ?? []).map((entry) => entry.split(/:(.*)/s));
  const [[name = "", argument] = []] = pairs;
  const option = (key: string) => pairs.find(([each]) => each?.trim() === key)?.[1];
  const labelled = (fallback: Expr) => [print(option("label") ? read(option("label") ?? "") : fallback)];
  const value = read(argument ?? name);
  const construct = `{${name.trim()}}`;
  if (!entries || !/^[\p{L}_$][\p{L}\p{N}_$. ]*$/u.test(name.trim())) return undefined;
  if (!name.trim().includes(" ")) return [{ kind: "print", value, otherwise: construct }];
  switch (name.trim()) {
    case "embed passage":
    case "embed passage named":
      return [include(value)];
    case "link to":
      return linkTo(labelled(value), value, context);
    case "back link":
      return [link(labelled(literal("Back")), [goto(undo(construct))])];
    case "reveal link": {
      const passage = option("passage");
      return [link([print(value)], [passage ? include(read(passage)) : print(read(option("text") ?? '""'))], true)];
    }
    case "restart link":
      context.report(construct, true);
      return [link(labelled(literal("Restart")), [])];
  }
  if (argument === undefined && !/^(?:text input|cycling link|dropdown menu)$/.test(name.trim()))
    return [text(construct)];
  const choices = option("choices");
  const offered = choices ? listItems(read(choices)) : [];
  const bound = argument !== undefined && value.kind === "literal";
  const picked = bound && selection(String(value.value), offered.map(plainOption), true, context);
  if (picked) return picked;
  context.report(construct, argument !== undefined && !/^(?:embed|sound|ambient|no ambient)/.test(name.trim()));
  return offered.slice(0, 1).map(print);
}
