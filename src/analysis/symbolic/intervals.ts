import { ON_BIGINTS } from "../../adventure/expression/operators.js";
import { calculate, DIFFERENCES, isComparison, type Operator, type Term } from "./terms.js";

// Interval arithmetic. On single values it is exact. Otherwise its result holds every value that could come out.

/** The least and the greatest value. */
export type Interval = readonly [bigint, bigint];

export const FALSE: Interval = [0n, 0n];
export const TRUE: Interval = [1n, 1n];
export const UNKNOWN: Interval = [0n, 1n];

export function intervalOf(low: number, high = low): Interval {
  return [BigInt(low), BigInt(high)];
}

export function hull(...values: bigint[]): Interval {
  return [values.reduce(ON_BIGINTS.min), values.reduce(ON_BIGINTS.max)];
}

/** Whether the value lies between `low` and `high`, which count. */
export function liesBetween([least, greatest]: Interval, low: number, high: number): Interval {
  return least >= low && greatest <= high ? TRUE : greatest < low || least > high ? FALSE : UNKNOWN;
}

function negate([low, high]: Interval): Interval {
  return [1n - high, 1n - low];
}

export function applyOperator(operator: Operator, [a, b]: Interval, [c, d]: Interval): Interval {
  if (a === b && c === d) {
    const value = calculate(operator, a, c);
    return [value, value];
  }
  if (isComparison(operator)) {
    const inside = liesBetween([a - d, b - c], ...DIFFERENCES[operator]);
    return operator === "!=" ? negate(inside) : inside;
  }
  if (operator === "%") {
    const greatest = hull(1n, -c, d)[1] - 1n;
    return [ON_BIGINTS.max(-greatest, ON_BIGINTS.min(a, 0n)), ON_BIGINTS.min(greatest, ON_BIGINTS.max(b, 0n))];
  }
  if (operator === "/" && c <= 0n && d >= 0n) return c === 0n ? hull(a, b, 0n) : hull(a, b, -a, -b);
  // What is left rises or falls steadily with each side, so the extremes are at the corners.
  const apply = ON_BIGINTS[operator];
  return hull(apply(a, c), apply(a, d), apply(b, c), apply(b, d));
}

/** `known` gives the value of any part of the term that has been fixed. */
export function evaluate(
  term: Term,
  valueOfSlot: (slot: number) => Interval,
  known?: ReadonlyMap<Term, Interval>,
): Interval {
  const visit = (part: Term): Interval => {
    const fixed = known?.get(part);
    if (fixed) return fixed;
    switch (part.kind) {
      case "constant":
        return [part.value, part.value];
      case "slot":
        return valueOfSlot(part.slot);
      case "between":
        return liesBetween(valueOfSlot(part.slot), part.low, part.high);
      case "draw":
        return intervalOf(0, part.count - 1);
      case "not":
        return negate(visit(part.operands[0]!));
      case "and":
      case "or":
        return part.operands.map(visit).reduce((a, b) => applyOperator(part.kind === "and" ? "min" : "max", a, b));
      case "binary":
        return applyOperator(part.operator, visit(part.operands[0]), visit(part.operands[1]));
      case "conditional": {
        const [condition, yes, no] = part.operands;
        const [low, high] = visit(condition);
        return low === high ? visit(low === 1n ? yes : no) : hull(...visit(yes), ...visit(no));
      }
    }
  };
  return visit(term);
}
