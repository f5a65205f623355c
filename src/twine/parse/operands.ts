import { argumentsOf, call, type Expr, literal, literalOf, nameOf, unknown, variable } from "../ast/expression.js";
import { type CodeCursor, failParse, STRING, token, unquote } from "./cursor.js";

export const WORD = /[\p{L}_$][\p{L}\p{N}_$]*/uy;

export function readLiteral(code: CodeCursor): Expr | undefined {
  const quoted = token(code, STRING);
  if (quoted) return literal(unquote(quoted));
  const number = token(code, /(?:\d+(?:\.\d+)?|\.\d+)(?:m?s\b)?/y);
  if (number) return literal(Number.parseFloat(number));
  const truth = token(code, /(?:true|false)\b/iy);
  return truth ? literal(truth.toLowerCase() === "true") : undefined;
}

/** Sums and products, which every story format writes alike. */
export function readArithmetic(code: CodeCursor, factor: () => Expr): Expr {
  const binaryLevel = (operators: RegExp, next: () => Expr) => () => {
    let left = next();
    for (let sign = token(code, operators); sign; sign = token(code, operators)) left = call(sign, left, next());
    return left;
  };
  return binaryLevel(/[+-](?![=+-])/y, binaryLevel(/[*/%](?!=)/y, factor))();
}

export function negated(value: Expr): Expr {
  const number = literalOf(value);
  return typeof number === "number" ? literal(0 - number) : call("-", literal(0), value);
}

export function expectClose(code: CodeCursor, inner: Expr, bracket: RegExp): Expr {
  return token(code, bracket) ? inner : failParse();
}

/** `$hero.hp` and `$hero's hp` are one plain variable. */
export function property(owner: Expr, key: Expr): Expr {
  const name = literalOf(key);
  const path = nameOf(owner);
  if (name === "length") return call("length", owner);
  if (path && /^[$_]?args$/.test(path) && typeof name === "number") return call("argument", key);
  if (argumentsOf(owner, "passage") && (name === "name" || name === "tags")) return call(`passage ${name}`);
  if (path && typeof name === "string" && !/^(?:\d+(?:st|nd|rd|th)|last$|random$|any$|all$|some$)/.test(name)) {
    return variable(`${path}.${name}`);
  }
  return owner.kind === "call" && owner.source ? owner : unknown(`an element of ${path ?? "a list"}`);
}

/** Rewrites a compound assignment such as `x += 1` as a plain one. */
export function assignment(target: Expr, operator: string, value: Expr): Expr {
  const sign = /^[-+*/%]/.exec(operator)?.[0];
  return call("=", target, sign ? call(sign, target, value) : value);
}
