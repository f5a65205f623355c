import { COMPARISONS, compute } from "../ast/evaluate.js";
import { call, type Expr, literal, ONE, ZERO } from "../ast/expression.js";

// An adventure has only whole numbers. A division is still exact where it is rounded or compared at once.

const times = (a: Expr, b: Expr) => (a.value === 1 ? b : b.value === 1 ? a : compute("*", a, b));

/** An expression as a numerator and a denominator, with no division or decimal in either. */
export function asFraction(expr: Expr): [Expr, Expr] {
  const { op, value } = expr;
  if (typeof value === "number" && !Number.isInteger(value)) {
    const scale = [10, 100, 1000].find((each) => Math.round(value * each) / each === value) ?? 10_000;
    return [literal(Math.round(value * scale)), literal(scale)];
  }
  if (!expr.is("+", "-", "*", "/")) return [expr, ONE];
  const [[a, b], [c, d]] = [asFraction(expr.first), asFraction(expr.second)];
  if (op === "/") return [times(a, d), times(b, c)];
  if (b.value === 1 && d.value === 1) return [expr, ONE];
  return [op === "*" ? times(a, c) : call(op, times(a, d), times(c, b)), times(b, d)];
}

/** Rewrites a rounding or a comparison of fractions in whole numbers. Returns undefined for anything else. */
export function inWholeNumbers({ op, first, second }: Expr): Expr | undefined {
  const [[a, b], [c, d]] = [asFraction(first), asFraction(second)];
  const isScalable = (b.value !== 1 || d.value !== 1) && Number(b.value) > 0 && Number(d.value) > 0;
  if (COMPARISONS.includes(op) && isScalable) return call(op, times(a, d), times(c, b));
  if (!/^(?:floor|ceil|round|trunc)$/.test(op)) return undefined;
  if (b.value === 1) return a;
  if (op === "ceil") return call("-", ZERO, call("floor_div", call("-", ZERO, a), b));
  if (op === "round") return call("floor_div", call("+", times(a, literal(2)), b), times(b, literal(2)));
  return call(op === "floor" ? "floor_div" : "quotient", a, b);
}
