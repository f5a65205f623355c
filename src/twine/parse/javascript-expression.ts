import { call, type Expr, literal, UNDEFINED, unknown, variable } from "../ast/expression.js";
import { type CodeCursor, failParse, operand, parseCode, STRING, token } from "./cursor.js";
import { functionCall, methodCall, normalizeComparison } from "./javascript-calls.js";
import { assignment, expectClose, negated, property, readArithmetic, readLiteral, WORD } from "./operands.js";

const COMPARISON = /[=!]==?|[<>]=?|(?:is\s+not|isnot|is|neq|eq|gte|gt|lte|lt)\b/y;
const TEMPLATE = /`[^`]*`/y;
const STRING_OR_COMMENT = new RegExp(String.raw`${STRING.source}|${TEMPLATE.source}|//.*|/\*[\s\S]*?\*/`, "gu");
const WORD_OPERATORS: Record<string, string> = { gt: ">", gte: ">=", lt: "<", lte: "<=" };

/** Turns a bare word into a variable, where the story format says it is one. */
export type VariableResolver = (word: string) => Expr | undefined;

const sigils: VariableResolver = (word) => (/^(?:[$_].|setup$)/.test(word) ? variable(word) : undefined);

/** Reads, and never runs, the JavaScript of SugarCube and Chapbook. Statements in a row become a call of ";". */
export function javascriptExpression(source: string, variables = sigils): Expr {
  const bare = source.replace(STRING_OR_COMMENT, (found) => (found.startsWith("/") ? " " : found));
  return parseCode(bare, (code) => readStatements(code, variables));
}

function readStatements(code: CodeCursor, variables: VariableResolver): Expr {
  function expression(): Expr {
    const left = logicalChain("or", /or\b|\|\|/y, () => logicalChain("and", /and\b|&&/y, comparison));
    if (token(code, /\?/y))
      return operand(code, () => call("?", left, expectClose(code, expression(), /:/y), expression()));
    const operator = token(code, /to\b|[-+*/%]?=/y);
    return operator ? assignment(left, operator, operand(code, expression)) : left;
  }

  function logicalChain(name: string, operator: RegExp, next: () => Expr): Expr {
    let left = next();
    while (token(code, operator)) {
      const right = next();
      // `$gold || 10` is a value with a default, not a test.
      const isDefault = name === "or" && right.kind === "literal" && typeof right.value !== "boolean";
      left = isDefault ? call("?", left, left, right) : call(name, left, right);
    }
    return left;
  }

  function comparison(): Expr {
    const left = readArithmetic(code, factor);
    const operator = token(code, COMPARISON);
    if (!operator) return left;
    const equality = /not|neq|!/.test(operator) ? "!=" : "==";
    const sign = WORD_OPERATORS[operator] ?? (/^[<>]/.test(operator) ? operator : equality);
    return normalizeComparison(call(sign, left, readArithmetic(code, factor)));
  }

  function factor(): Expr {
    return operand(code, () => {
      const prefix = token(code, /\+\+|--|[-+!]|(?:not|n?def|typeof)\b/y);
      if (prefix) return prefixed(prefix, factor());
      let value = primary();
      for (let sign = token(code, /[.[]/y); sign; sign = token(code, /[.[]/y)) {
        const owner = value;
        value = operand(code, () =>
          sign === "[" ? property(owner, expectClose(code, expression(), /]/y)) : member(owner),
        );
      }
      const step = token(code, /\+\+|--/y);
      return step ? call("afterwards", prefixed(step, value)) : value;
    });
  }

  function member(owner: Expr): Expr {
    const key = token(code, WORD) ?? failParse();
    return token(code, /\(/y) ? methodCall(owner, key, commaList(/\)/y, expression)) : property(owner, literal(key));
  }

  function primary(): Expr {
    if (token(code, /\(/y)) return expectClose(code, expression(), /\)/y);
    if (token(code, /\[/y)) return call("list", ...commaList(/]/y, expression));
    if (token(code, /\{/y)) return call("record", ...commaList(/}/y, entry).flat());
    const value = readLiteral(code);
    if (value) return value;
    if (token(code, /(?:null|undefined)\b/y)) return UNDEFINED;
    const template = token(code, TEMPLATE);
    if (template) return templateLiteral(template.slice(1, -1));
    if (token(code, /(?:[sS]tate(?:\.active)?\.variables|variables\(\))\./y)) return variable(`$${token(code, WORD)}`);
    const word = token(code, /(?:[A-Z]\w*|state)\.\w+(?=\s*\()/y) ?? token(code, WORD) ?? failParse();
    return token(code, /\(/y) ? functionCall(word, commaList(/\)/y, expression)) : (variables(word) ?? unknown(word));
  }

  function templateLiteral(template: string): Expr {
    const pieces = template.split(/\$\{([^{}]*)\}/);
    return call(
      "string",
      ...pieces.map((piece, index) => (index % 2 === 1 ? javascriptExpression(piece, variables) : literal(piece))),
    );
  }

  function entry(): Expr[] {
    const key = readLiteral(code) ?? literal(token(code, WORD) ?? failParse());
    return [expectClose(code, key, /:/y), expression()];
  }

  function commaList<Item>(end: RegExp, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!token(code, end)) {
      items.push(item());
      token(code, /,/y);
    }
    return items;
  }

  const statements = [expression()];
  while (token(code, /[;,]+/y) ?? /^[^\S\n]*\n/.test(code.source.slice(code.at))) {
    if (code.at < code.source.length) statements.push(expression());
  }
  return statements.length > 1 ? call(";", ...statements) : (statements[0] ?? failParse());
}

function prefixed(operator: string, value: Expr): Expr {
  if (operator === "++" || operator === "--") return assignment(value, operator, literal(1));
  if (operator === "def") return call("defined", value);
  if (operator === "ndef") return call("not", call("defined", value));
  if (operator === "typeof") return call("typeof", value);
  if (operator === "-") return negated(value);
  return operator === "+" ? value : call("not", value);
}
