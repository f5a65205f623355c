import { call, type Expr, literal, unknown, variable, written, ZERO } from "../ast/expression.js";
import { Cursor, codeExcerpt, parsedOrUnknown, STRING, unquote } from "./cursor.js";
import { comparison, macroValue, namedMember } from "./harlowe-values.js";
import { assignment, negated, property } from "./operators.js";

export const MACRO = /\((\$?[a-z_][\w-]*):(?!\/)/iy;
export const VARIABLE = /[$_]\p{L}[\p{L}\p{N}_]*/uy;

const COLOUR =
  /(?:#[\da-f]{3,6}|red|orange|yellow|lime|green|cyan|aqua|blue|navy|purple|magenta|fuchsia|white|black|gr[ae]y|transparent)\b/iy;
const COMPARISON =
  /(?:is\s*(?:not\s*)?)?[<>]=?|[=!]==?|(?:is\s+not\s+in|is\s+in|is\s+not|isnt|is|contains|does\s+not\s+contain)\b/iy;
const LOGICAL_OPERATOR = /(?:and|or)\b|&&|\|\|/iy;

/** A placeholder for `it` in a macro's argument, resolved by the enclosing expression. */
const IT = unknown("it");
const MIXED_ELISION = 'a bare value after both "and" and "or", which is an error in Harlowe';

function fail(): never {
  throw new SyntaxError();
}

export function macroArguments(sources: string[]): Expr[] {
  return sources.flatMap((source) => {
    const value = harloweExpression(source.replace(/^\.\.\./, ""));
    if (!source.startsWith("...")) return value;
    return value.is("list") ? value.args : written(codeExcerpt(source), "spread", value);
  });
}

export function harloweExpression(source: string): Expr {
  const cursor = new Cursor(source.trim());
  /** What `it` means: the variable being set, or the left side of the last comparison. */
  let it: Expr | undefined;
  let isAssigning = false;
  /** The operator of the last comparison: `$a is 1 or 2` means `$a is 1 or $a is 2`. */
  let compareAgain: ((right: Expr) => Expr) | undefined;

  function token(pattern: RegExp): string | undefined {
    const before = cursor.at;
    const match = cursor.take(/\s*/y) && cursor.take(pattern);
    if (!match) cursor.at = before;
    return match?.[0];
  }

  function statement(): Expr {
    const left = logic();
    if (token(/into\b/iy)) return call("=", factor(), left);
    const operator = token(/to\b|[-+*/%]?=/iy);
    if (operator) [it, isAssigning] = [left, true];
    return operator ? assignment(left, operator, logic()) : left;
  }

  /** `and` and `or` have one precedence in Harlowe. */
  function logic(): Expr {
    let left = relation();
    const connectives = new Set<string>();
    for (let word = token(LOGICAL_OPERATOR); word; word = token(LOGICAL_OPERATOR)) {
      const earlier = compareAgain;
      const right = relation();
      const op = /^(?:and|&&)$/i.test(word) ? "and" : "or";
      const isMixed = connectives.add(op).size > 1;
      const repeated = compareAgain === earlier && earlier && (isMixed ? unknown(MIXED_ELISION) : earlier(right));
      left = call(op, left, repeated ? call("elided", right, repeated) : right);
    }
    return left;
  }

  function relation(): Expr {
    // `$a > 1 and < 5` leaves out the second left side.
    const bare = token(COMPARISON);
    const left = bare ? (it ?? fail()) : sum();
    const operator = (bare ?? token(COMPARISON))?.toLowerCase().replace(/\s+/g, " ");
    if (!operator) return left;
    const right = token(/an? empty\b/y) ? call("list") : sum();
    if (!isAssigning) it = left;
    compareAgain = (other) =>
      operator === "is not" ? unknown('"is not" with several values') : comparison(operator, left, other);
    return comparison(operator, left, right);
  }

  const binary = (operators: RegExp, next: () => Expr) => () => {
    let left = next();
    for (let sign = token(operators); sign; sign = token(operators)) left = call(sign, left, next());
    return left;
  };
  const product = binary(/[*/%](?!=)/y, factor);
  const sum = binary(/[+-](?!=)/y, product);
  const endedBy = (end: RegExp, inner: Expr) => (token(end) === undefined ? fail() : inner);

  function factor(): Expr {
    if (token(/not\b|!(?!=)/iy)) return call("not", factor());
    if (token(/-/y)) return negated(factor());
    if (token(/\+/y)) return call("+", ZERO, factor());
    const key = token(/[\p{L}\p{N}]+(?=\s+of\b)/uy);
    if (key && token(/of/y)) return namedMember(factor(), key);
    let value = token(/its\b/y) ? member(it ?? fail()) : primary();
    while (token(/'s(?=[\s(])|\.(?=length\b)/y)) value = member(value);
    if (token(/\.join\(/y)) value = written(".join()", "join", value, endedBy(/\)/y, primary()));
    return token(/of\b/y) ? property(factor(), value) : value;
  }

  function member(owner: Expr): Expr {
    const word = token(/[\p{L}\p{N}][\p{L}\p{N}_]*/uy);
    if (word) return namedMember(owner, word);
    const key = primary();
    return Number(key.value) < 0 ? namedMember(owner, `${-Number(key.value)}thlast`) : property(owner, key);
  }

  function primary(): Expr {
    const macro = token(MACRO)?.slice(1, -1);
    const value = macro && macroValue(macro, macroArguments(cursor.takeArguments() ?? fail()));
    if (value) return value.replace((part) => (part === IT ? it : undefined));
    if (token(/\(/y)) {
      const [outer, inner] = [compareAgain, endedBy(/\)/y, logic())];
      compareAgain = outer;
      return inner;
    }
    // `num-type $gold` is read as the bare variable.
    token(/[a-z]+-type\b/y);
    const name = token(VARIABLE);
    if (name) return variable(name);
    if (cursor.peek(/\s*["']/y)) return literal(unquote(token(STRING) ?? fail()));
    const number = token(/(?:\d+(?:\.\d+)?|\.\d+)(?:m?s\b)?/y);
    if (number) return literal(Number.parseFloat(number));
    if (token(COLOUR)) return written("a colour", "look");
    const word = token(/[\p{L}_$][\p{L}\p{N}_$]*/uy) ?? fail();
    if (/^(?:true|false)$/i.test(word)) return literal(word.toLowerCase() === "true");
    if (word === "it") return it ?? IT;
    return /^(?:visit|turn)s?$/.test(word) ? call(word.replace(/s?$/, "s")) : unknown(word);
  }

  return parsedOrUnknown(source, () => endedBy(/$/y, statement()));
}
