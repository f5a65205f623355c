import { fold } from "../ast/evaluate.js";
import {
  argumentsOf,
  type CallExpr,
  COMPARISONS,
  call,
  literal,
  literalOf,
  type TwineExpr,
  ZERO,
} from "../ast/expression.js";

// An adventure has only whole numbers. A division is still exact where it is rounded or compared at once.

/** The definitions that converted expressions may call. */
export const DEFINITIONS: Record<string, string> = {
  "abs(n)": "max(n, 0 - n)",
  "floor_div(a, b)": "a / b - (a % b != 0 and (a < 0) != (b < 0) ? 1 : 0)",
};

const ONE = literal(1);

function times(left: TwineExpr, right: TwineExpr): TwineExpr {
  return literalOf(left) === 1 ? right : literalOf(right) === 1 ? left : fold(call("*", left, right));
}

/** An expression as a numerator and a denominator, with no division or decimal in either. */
export function asFraction(expr: TwineExpr): [TwineExpr, TwineExpr] {
  const value = literalOf(expr);
  if (typeof value === "number" && !Number.isInteger(value)) {
    const scale = [10, 100, 1000].find((each) => Math.round(value * each) / each === value) ?? 10_000;
    return [literal(Math.round(value * scale)), literal(scale)];
  }
  const [left, right] = argumentsOf(expr, "+", "-", "*", "/") ?? [];
  if (expr.kind !== "call" || !left || !right) return [expr, ONE];
  const [[a, b], [c, d]] = [asFraction(left), asFraction(right)];
  if (expr.name === "/") return [times(a, d), times(b, c)];
  if (b === ONE && d === ONE) return [expr, ONE];
  return [expr.name === "*" ? times(a, c) : call(expr.name, times(a, d), times(c, b)), times(b, d)];
}

/** Rewrites a rounding or a comparison of fractions in whole numbers. Returns undefined for anything else. */
export function inWholeNumbers({ name, args }: CallExpr): TwineExpr | undefined {
  const [[a = ZERO, b = ONE] = [], [c = ZERO, d = ONE] = []] = args.map(asFraction);
  if (COMPARISONS.includes(name)) {
    const isScalable = (b !== ONE || d !== ONE) && [b, d].every((each) => Number(literalOf(each)) > 0);
    return isScalable ? call(name, times(a, d), times(c, b)) : undefined;
  }
  if (!/^(?:floor|ceil|round|trunc)$/.test(name)) return undefined;
  if (literalOf(b) === 1) return a;
  if (name === "ceil") return call("-", ZERO, call("floor_div", call("-", ZERO, a), b));
  if (name === "round") return call("floor_div", call("+", times(a, literal(2)), b), times(b, literal(2)));
  return call(name === "floor" ? "floor_div" : "quotient", a, b);
}
