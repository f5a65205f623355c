import {
  argumentsOf,
  type CallExpr,
  COMPARISONS,
  call,
  type Expr,
  literal,
  literalOf,
  PREVIOUS,
  replace,
  unknown,
  variable,
} from "../ast/expression.js";
import { type CodeCursor, excerpt, failParse, operand, parseCode, takeArguments, token } from "./cursor.js";
import { assignment, expectClose, negated, property, readArithmetic, readLiteral, WORD } from "./operands.js";

export const MACRO = /\((\$?[a-z_][\w-]*):(?!\/)/iy;
export const VARIABLE = /[$_]\p{L}[\p{L}\p{N}_]*/uy;

/** Macros that only change how a hook looks. */
export const STYLE_MACROS =
  /^(?:text(?!$)|colou?r$|font|css|align|bg$|background|b[o4]r(?:der)?|corner|box|floatbox|button|size|opacity|t8n|transition|hover|linkstyle|linestyle|charstyle|enchant|change$|animate|collapse|verbatim$|action|scroll)/;

const COLOUR =
  /(?:#[\da-f]{3,6}|red|orange|yellow|lime|green|cyan|aqua|blue|navy|purple|magenta|fuchsia|white|black|gr[ae]y|transparent)\b/iy;

const FUNCTIONS = new Map(
  Object.entries({
    ...{ a: "list", array: "list", ds: "list", dataset: "list", dm: "record", datamap: "record" },
    ...{ either: "either", random: "random", min: "min", max: "max", floor: "floor", trunc: "floor" },
    ...{ round: "round", ceil: "round", abs: "abs", upperfirst: "cased", uppercase: "cased", lowercase: "cased" },
    ...{ history: "history", passage: "passage", str: "string", string: "string", text: "string" },
  }),
);
/** A placeholder for `it` in a macro's argument, resolved by the enclosing expression. */
const IT = unknown("it");
const COMPARISON =
  /(?:is\s*)?(?:[<>]=?)|[=!]==?|(?:is\s+not\s+in|is\s+in|is\s+not|isnt|is|contains|does\s+not\s+contain)\b/iy;

/** Harlowe ignores case, dashes and underscores in a macro's name. */
export function macroKey(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

export function harloweExpression(source: string, depth = 0): Expr {
  return parseCode(source, readExpression, depth);
}

/** A macro that gives a value. */
export function macroValue(name: string, sources: string[], depth = 0): Expr {
  const key = macroKey(name);
  const args = macroArguments(sources, depth);
  const [first, second] = args;
  const named = (known: string): CallExpr => ({ ...call(known, ...args), source: `(${name}:)` });
  if (key === "visited" && first) return call(">", named("visits"), literal(0));
  if (key === "count" && argumentsOf(first, "history") && second) return call("earlier", second);
  if (key === "joined" && second && args.length === 2) return second;
  if (key === "cond" && args.length % 2 === 1) return conditionalChain(args);
  if ((key === "history" || key === "passage") && first) return named("unknown");
  return named(FUNCTIONS.get(key) ?? (STYLE_MACROS.test(key) ? "look" : "unknown"));
}

/** `...(a: 1, 2)` stands for its items. Those of `...$list` are not known here. */
export function macroArguments(sources: string[], depth = 0): Expr[] {
  return sources.flatMap((source) => {
    if (!source.startsWith("...")) return harloweExpression(source, depth);
    return argumentsOf(harloweExpression(source.slice(3), depth), "list") ?? unknown(excerpt(source));
  });
}

function conditionalChain([test = literal(0), value, ...rest]: Expr[]): Expr {
  return value ? call("?", test, value, conditionalChain(rest)) : test;
}

function readExpression(code: CodeCursor): Expr {
  /** What `it` means: the variable being set, or the left side of the last comparison. */
  let it: Expr | undefined;
  let assigning = false;

  function logic(): Expr {
    let left = negation();
    let last = left;
    for (let word = token(code, /(?:and|or)\b|&&|\|\|/iy); word; word = token(code, /(?:and|or)\b|&&|\|\|/iy)) {
      last = inferComparison(negation(), last);
      left = call(/^(?:and|&&)$/i.test(word) ? "and" : "or", left, last);
    }
    return left;
  }

  function negation(): Expr {
    return token(code, /not\b|!(?!=)/iy) ? operand(code, () => call("not", negation())) : comparison();
  }

  function comparison(): Expr {
    // `$a > 1 and < 5` leaves out the second left side.
    const bare = token(code, COMPARISON);
    const left = bare ? (it ?? failParse()) : sum();
    const operator = bare ?? token(code, COMPARISON);
    if (!operator) return left;
    if (!assigning) it = left;
    return parseComparison(operator.toLowerCase().replace(/\s+/g, " "), left, sum());
  }

  function sum(): Expr {
    return readArithmetic(code, factor);
  }

  function factor(): Expr {
    return operand(code, () => {
      if (token(code, /-/y)) return negated(factor());
      const key = token(code, /[\p{L}\p{N}]+(?=\s+of\b)/uy);
      if (key && token(code, /of/y)) return member(factor(), key);
      let value = token(code, /its\b/y) ? member(it ?? failParse(), readKey()) : primary();
      while (token(code, /'s(?=\s)|\.(?=length\b)/y)) value = member(value, readKey());
      token(code, /\.join\((?:"[^"]*"|'[^']*')\)/y);
      return value;
    });
  }

  function readKey(): string {
    return token(code, /[\p{L}\p{N}_]+/uy) ?? String(literalOf(readLiteral(code)) ?? failParse());
  }

  function primary(): Expr {
    const macro = token(code, MACRO);
    if (macro) {
      const given = macroValue(macro.slice(1, -1), takeArguments(code) ?? failParse(), code.depth);
      return replace(given, (part) => (part === IT ? (it ?? IT) : undefined));
    }
    if (token(code, /\(/y)) return expectClose(code, logic(), /\)/y);
    // `num-type $gold` is read as the bare variable.
    token(code, /[a-z]+-type\b/y);
    const name = token(code, VARIABLE);
    if (name) return variable(name);
    const value = readLiteral(code);
    if (value) return value;
    if (token(code, COLOUR)) return { ...call("look"), source: "a colour" };
    const word = token(code, WORD) ?? failParse();
    if (word === "it") return it ?? IT;
    if (word === "visits" || word === "visit") return call("visits");
    return word === "turns" || word === "turn" ? call("turns") : unknown(word);
  }

  const left = logic();
  if (token(code, /into\b/y)) return call("=", factor(), left);
  const operator = token(code, /to\b|[-+*/%]?=/y);
  if (!operator) return left;
  [it, assigning] = [left, true];
  return assignment(left, operator, logic());
}

function member(owner: Expr, key: string): Expr {
  const items = argumentsOf(owner, "list");
  if (items && /^(?:all|any|some)$/.test(key))
    return { ...call(key === "all" ? "all" : "any", ...items), source: `${key} of` };
  if (items && key === "random") return { ...call("either", ...items), source: "random of" };
  return argumentsOf(owner, "history") && key === "last" ? variable(PREVIOUS) : property(owner, literal(key));
}

function parseComparison(operator: string, left: Expr, right: Expr): Expr {
  const quantified = [left, right].find((side) => argumentsOf(side, "all", "any"));
  if (quantified?.kind === "call") {
    const each = (item: Expr) =>
      quantified === left ? parseComparison(operator, item, right) : parseComparison(operator, left, item);
    return call(quantified.name === "all" ? "and" : "or", ...quantified.args.map(each));
  }
  if (/^is(?: not)?$/.test(operator) && argumentsOf(right, "list")?.length === 0) {
    return parseComparison(operator, call("length", left), literal(0));
  }
  const sign = /[<>]=?/.exec(operator)?.[0];
  const isNegated = /not|nt$|!/.test(operator);
  if (sign) return call(sign, left, right);
  if (!/contain| in$/.test(operator)) return call(isNegated ? "!=" : "==", left, right);
  const test = operator.endsWith(" in") ? call("contains", right, left) : call("contains", left, right);
  return isNegated ? call("not", test) : test;
}

/** `$a is 1 or 2` means `$a is 1 or $a is 2`. */
function inferComparison(value: Expr, before: Expr): Expr {
  if (value.kind !== "literal" || typeof value.value === "boolean" || before.kind !== "call") return value;
  const [left] = before.args;
  if (left && before.name === "not") return call("not", inferComparison(value, left));
  return left && [...COMPARISONS, "contains"].includes(before.name) ? call(before.name, left, value) : value;
}
