import { LIMITS } from "../limits.js";
import type { Arithmetic, Expr } from "../tree.js";

/** The least and the greatest value. An end that a `number` cannot hold exactly is infinite. */
export type Range = readonly [number, number];

export const isFiniteRange = ([low, high]: Range) => Number.isFinite(low) && Number.isFinite(high);

function rangeOfValues(...values: number[]): Range {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const safe = Number.MAX_SAFE_INTEGER;
  return [
    low < -safe ? Number.NEGATIVE_INFINITY : Math.min(low, safe),
    high > safe ? Number.POSITIVE_INFINITY : Math.max(high, -safe),
  ];
}

/** A range that holds every result of the operator on values in the two ranges. */
export function combineRanges(operator: Arithmetic, [a, b]: Range, [c, d]: Range): Range {
  switch (operator) {
    case "+":
      return rangeOfValues(a + c, b + d);
    case "-":
      return rangeOfValues(a - d, b - c);
    case "*":
      // Zero times an infinite end is zero.
      return rangeOfValues(a * c || 0, a * d || 0, b * c || 0, b * d || 0);
    case "/":
      if (c > 0 && isFiniteRange([c, d])) return rangeOfValues(...[a / c, a / d, b / c, b / d].map(Math.trunc));
      return c >= 0 ? rangeOfValues(a, b, 0) : rangeOfValues(a, b, -a, -b);
    case "%": {
      const greatest = Math.max(1, -c, d) - 1;
      return rangeOfValues(Math.max(-greatest, Math.min(a, 0)), Math.min(greatest, Math.max(b, 0)));
    }
    case "min":
      return [Math.min(a, c), Math.min(b, d)];
    case "max":
      return [Math.max(a, c), Math.max(b, d)];
  }
}

/** The range that `random(low, high)` draws from. */
export function drawRange(low: number, high: number): Range {
  const first = Math.min(LIMITS.drawn, Math.max(-LIMITS.drawn, low));
  return [first, Math.min(first + LIMITS.sides - 1, Math.max(first, high))];
}

/** A range that holds every value of a number or a boolean, going by the declared ranges of the variables. */
export function rangeOf(expr: Expr): Range {
  switch (expr.kind) {
    case "constant":
      return rangeOfValues(Number(expr.value));
    case "variable":
      return [expr.variable.min, expr.variable.max];
    case "arithmetic":
      return expr.operands.map(rangeOf).reduce((sum, next, at) => combineRanges(expr.operators[at - 1]!, sum, next));
    case "conditional":
      return rangeOfValues(...rangeOf(expr.yes), ...rangeOf(expr.no));
    case "random": {
      const [low, high] = [rangeOf(expr.low), rangeOf(expr.high)];
      return [drawRange(low[0], high[0])[0], drawRange(low[1], high[1])[1]];
    }
    case "visits":
      return [0, LIMITS.number];
    case "skill":
      return rangeOfValues(0, expr.characters[0]?.value ?? 0, expr.characters.at(-1)?.value ?? 0);
    case "size":
      return [0, expr.characters.length];
    default:
      return [0, 1];
  }
}
