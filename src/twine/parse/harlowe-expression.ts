import {
  argumentsOf,
  call,
  literal,
  literalOf,
  replace,
  type TwineExpr,
  unknown,
  variable,
  written,
  ZERO,
} from "../ast/expression.js";
import { type Cursor, excerpt, peek, STRING, take, takeArguments, unquote } from "./cursor.js";
import { comparison, macroValue, namedMember } from "./harlowe-values.js";
import { assignment, negated, property } from "./operators.js";

export const MACRO = /\((\$?[a-z_][\w-]*):(?!\/)/iy;
export const VARIABLE = /[$_]\p{L}[\p{L}\p{N}_]*/uy;

const COLOUR =
  /(?:#[\da-f]{3,6}|red|orange|yellow|lime|green|cyan|aqua|blue|navy|purple|magenta|fuchsia|white|black|gr[ae]y|transparent)\b/iy;
const COMPARISON =
  /(?:is\s*(?:not\s*)?)?[<>]=?|[=!]==?|(?:is\s+not\s+in|is\s+in|is\s+not|isnt|is|contains|does\s+not\s+contain)\b/iy;
const LOGICAL_OPERATOR = /(?:and|or)\b|&&|\|\|/iy;
const MAX_OPERANDS = 1000;
const MAX_DEPTH = 40;

/** A placeholder for `it` in a macro's argument, resolved by the enclosing expression. */
const IT = unknown("it");

class UnparsableCode extends Error {}

function fail(): never {
  throw new UnparsableCode();
}

/** Parses the whole of `source`. Code that cannot be parsed becomes an unknown, named by its first words. */
export function harloweExpression(source: string, depth = 0): TwineExpr {
  const cursor = { source: source.trim(), at: 0 };
  try {
    const expr = readExpression(cursor, depth);
    return cursor.at < cursor.source.length ? fail() : expr;
  } catch (error) {
    if (!(error instanceof UnparsableCode)) throw error;
    return unknown(excerpt(source) || "empty expression");
  }
}

export function macroArguments(sources: string[], depth = 0): TwineExpr[] {
  return sources.flatMap((source) => {
    if (!source.startsWith("...")) return harloweExpression(source, depth);
    const list = harloweExpression(source.slice(3), depth);
    return argumentsOf(list, "list") ?? written(excerpt(source), "spread", list);
  });
}

function readExpression(cursor: Cursor, depth: number): TwineExpr {
  /** What `it` means: the variable being set, or the left side of the last comparison. */
  let it: TwineExpr | undefined;
  let isAssigning = false;
  /** The operator of the last comparison: `$a is 1 or 2` means `$a is 1 or $a is 2`. */
  let compareAgain: ((right: TwineExpr) => TwineExpr) | undefined;
  let operands = 0;

  function token(pattern: RegExp): string | undefined {
    const before = cursor.at;
    take(cursor, /\s*/y);
    const match = take(cursor, pattern);
    if (!match) cursor.at = before;
    return match?.[0];
  }

  function nested(read: () => TwineExpr): TwineExpr {
    if (++operands > MAX_OPERANDS || ++depth > MAX_DEPTH) fail();
    const expr = read();
    depth--;
    return expr;
  }

  /** `and` and `or` have one precedence in Harlowe. */
  function logic(): TwineExpr {
    let left = relation();
    for (let word = token(LOGICAL_OPERATOR); word; word = token(LOGICAL_OPERATOR)) {
      const earlier = compareAgain;
      const right = relation();
      const repeated = compareAgain === earlier && earlier?.(right);
      left = call(/^(?:and|&&)$/i.test(word) ? "and" : "or", left, repeated ? call("elided", right, repeated) : right);
    }
    return left;
  }

  function relation(): TwineExpr {
    // `$a > 1 and < 5` leaves out the second left side.
    const bare = token(COMPARISON);
    const left = bare ? (it ?? fail()) : sum();
    const operator = (bare ?? token(COMPARISON))?.toLowerCase().replace(/\s+/g, " ");
    if (!operator) return left;
    if (!isAssigning) it = left;
    const right = token(/an? empty\b/y) ? call("list") : sum();
    compareAgain = (other) =>
      operator === "is not" ? unknown('"is not" with several values') : comparison(operator, left, other);
    return comparison(operator, left, right);
  }

  const binary = (operators: RegExp, next: () => TwineExpr) => () => {
    let left = next();
    for (let sign = token(operators); sign; sign = token(operators)) left = call(sign, left, next());
    return left;
  };
  const product = binary(/[*/%](?!=)/y, () => nested(factor));
  const sum = binary(/[+-](?!=)/y, product);

  function factor(): TwineExpr {
    if (token(/not\b|!(?!=)/iy)) return call("not", nested(factor));
    if (token(/-/y)) return negated(nested(factor));
    const key = token(/[\p{L}\p{N}]+(?=\s+of\b)/uy);
    if (key && token(/of/y)) return namedMember(nested(factor), key);
    let value = token(/its\b/y) ? member(it ?? fail()) : primary();
    while (token(/'s(?=[\s(])|\.(?=length\b)/y)) value = member(value);
    if (token(/\.join\(/y)) value = written(".join()", "join", value, closed(primary()));
    return token(/of\b/y) ? property(nested(factor), value) : value;
  }

  function member(owner: TwineExpr): TwineExpr {
    const word = token(/[\p{L}\p{N}][\p{L}\p{N}_]*/uy);
    const key = word ? ZERO : nested(primary);
    const fromEnd = -Number(literalOf(key));
    return word || fromEnd > 0 ? namedMember(owner, word ?? `${fromEnd}thlast`) : property(owner, key);
  }

  const closed = (inner: TwineExpr) => (token(/\)/y) ? inner : fail());

  function primary(): TwineExpr {
    const macro = token(MACRO);
    if (macro) {
      const value = macroValue(macro.slice(1, -1), macroArguments(takeArguments(cursor) ?? fail(), depth));
      return replace(value, (part) => (part === IT ? (it ?? IT) : undefined));
    }
    if (token(/\(/y)) return closed(logic());
    // `num-type $gold` is read as the bare variable.
    token(/[a-z]+-type\b/y);
    const [name, quoted] = [token(VARIABLE), peek(cursor, /\s*["']/y)];
    if (name) return variable(name);
    if (quoted) return literal(unquote(token(STRING) ?? fail()));
    const number = token(/(?:\d+(?:\.\d+)?|\.\d+)(?:m?s\b)?/y);
    if (number) return literal(Number.parseFloat(number));
    if (token(COLOUR)) return written("a colour", "look");
    const word = token(/[\p{L}_$][\p{L}\p{N}_$]*/uy) ?? fail();
    if (/^(?:true|false)$/i.test(word)) return literal(word.toLowerCase() === "true");
    if (word === "it") return it ?? IT;
    return /^(?:visit|turn)s?$/.test(word) ? call(word.replace(/s?$/, "s")) : unknown(word);
  }

  const left = logic();
  if (token(/into\b/iy)) return call("=", factor(), left);
  const operator = token(/to\b|[-+*/%]?=/iy);
  if (!operator) return left;
  [it, isAssigning] = [left, true];
  return assignment(left, operator, logic());
}
