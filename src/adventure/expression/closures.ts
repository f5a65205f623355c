import type { Drawer, Evaluate } from "../model.js";
import { belowNone, currentLocation, LOCATIONS, NONE, type Slots, TURN } from "../slots.js";
import { arithmetic, type Comparison, type Expr, type ExprOf } from "../tree.js";
import { ON_BIGINTS, ON_NUMBERS } from "./operators.js";
import { combineRanges, drawRange, isFiniteRange, rangeOf } from "./range.js";

// Compiles typed trees to closures. Arithmetic runs on `number` where the ranges prove that exact, and else on `bigint`.

type Closure<T> = (slots: Slots, drawer?: Drawer) => T;

/** A result that is too large for a `number` is rounded. */
export function toClosure(expr: Expr): Evaluate {
  switch (expr.kind) {
    case "constant": {
      const value = Number(expr.value);
      return () => value;
    }
    case "variable":
    case "visits": {
      const { slot } = expr.kind === "variable" ? expr.variable : expr;
      return (slots) => slots[slot]!;
    }
    case "not": {
      const operand = toClosure(expr.operand);
      return (slots, drawer) => 1 - operand(slots, drawer);
    }
    case "and":
    case "or":
      return logic(expr.operands.map(toClosure), expr.kind === "or" ? 1 : 0);
    case "arithmetic": {
      if (fitsNumbers(expr))
        return fold(
          expr.operands.map(toClosure),
          expr.operators.map((it) => ON_NUMBERS[it]),
        );
      const exact = toExactClosure(expr);
      return (slots, drawer) => Number(exact(slots, drawer));
    }
    case "compare": {
      const { operator, left, right } = expr;
      if (isFiniteRange(rangeOf(left)) && isFiniteRange(rangeOf(right)))
        return COMPARE[operator](toClosure(left), toClosure(right));
      return COMPARE[operator](toClosure(arithmetic([left, right], ["-"])), () => 0);
    }
    case "conditional":
      return conditional(expr, toClosure);
    case "random": {
      const [low, high] = [toClosure(expr.low), toClosure(expr.high)];
      return (slots, drawer) => {
        const range = drawRange(low(slots, drawer), high(slots, drawer));
        return drawer!.draw(range[0], range[1], expr);
      };
    }
    default:
      return stateQuery(expr);
  }
}

export function toExactClosure(expr: Expr): Closure<bigint> {
  if (expr.kind === "constant") return () => BigInt(expr.value);
  if (expr.kind === "conditional") return conditional(expr, toExactClosure);
  if (expr.kind === "arithmetic" && !fitsNumbers(expr))
    return fold(
      expr.operands.map(toExactClosure),
      expr.operators.map((it) => ON_BIGINTS[it]),
    );
  const run = toClosure(expr);
  return (slots, drawer) => BigInt(run(slots, drawer));
}

/** Whether every operand and every partial result is a safe integer. */
export function fitsNumbers({ operands, operators }: ExprOf<"arithmetic">): boolean {
  let result = rangeOf(operands[0]!);
  for (const [index, operator] of operators.entries()) {
    const next = rangeOf(operands[index + 1]!);
    if (!isFiniteRange(result) || !isFiniteRange(next)) return false;
    result = combineRanges(operator, result, next);
  }
  return isFiniteRange(result);
}

function conditional<T>(expr: ExprOf<"conditional">, compile: (branch: Expr) => Closure<T>): Closure<T> {
  const [condition, yes, no] = [toClosure(expr.condition), compile(expr.yes), compile(expr.no)];
  return (slots, drawer) => (condition(slots, drawer) ? yes(slots, drawer) : no(slots, drawer));
}

/** Stops at the first operand that gives `decisive`. */
function logic(operands: Evaluate[], decisive: number): Evaluate {
  return (slots, drawer) => {
    for (let at = 0; at < operands.length; at++) if (operands[at]!(slots, drawer) === decisive) return decisive;
    return 1 - decisive;
  };
}

function fold<T>(operands: Closure<T>[], operators: ((a: T, b: T) => T)[]): Closure<T> {
  const [first, second, only] = [operands[0]!, operands[1]!, operators[0]!];
  if (operators.length === 1) return (slots, drawer) => only(first(slots, drawer), second(slots, drawer));
  return (slots, drawer) => {
    let value = first(slots, drawer);
    for (let at = 0; at < operators.length; at++) value = operators[at]!(value, operands[at + 1]!(slots, drawer));
    return value;
  };
}

// One closure for each operator, so that the JavaScript engine sees a single kind of comparison in each.
const COMPARE: Record<Comparison, (a: Evaluate, b: Evaluate) => Evaluate> = {
  "==": (a, b) => (slots, drawer) => (a(slots, drawer) === b(slots, drawer) ? 1 : 0),
  "!=": (a, b) => (slots, drawer) => (a(slots, drawer) !== b(slots, drawer) ? 1 : 0),
  "<": (a, b) => (slots, drawer) => (a(slots, drawer) < b(slots, drawer) ? 1 : 0),
  "<=": (a, b) => (slots, drawer) => (a(slots, drawer) <= b(slots, drawer) ? 1 : 0),
  ">": (a, b) => (slots, drawer) => (a(slots, drawer) > b(slots, drawer) ? 1 : 0),
  ">=": (a, b) => (slots, drawer) => (a(slots, drawer) >= b(slots, drawer) ? 1 : 0),
};

/** The functions that ask about the state, for the acting party. */
function stateQuery(expr: Expr): Evaluate {
  switch (expr.kind) {
    case "answerIs":
      return (slots) => (expr.matches(slots[expr.variable.slot]!) ? 1 : 0);
    case "held":
      return (slots) => (slots[expr.slot] === slots[TURN] ? 1 : 0);
    case "near":
      return (slots) => (slots[expr.slot] === belowNone(currentLocation(slots)) ? 1 : 0);
    case "visited":
      return (slots) => (slots[expr.slot]! > 0 ? 1 : 0);
    case "at":
      return (slots) => (expr.locations.has(currentLocation(slots)) ? 1 : 0);
    case "here":
      return (slots) => expr.ids[currentLocation(slots)]!;
    case "acting":
      return (slots) => (slots[TURN] === expr.party ? 1 : 0);
    case "skill":
      return (slots) => {
        for (const { slot, value } of expr.characters) if (slots[slot] === slots[TURN]) return value;
        return 0;
      };
    case "size":
      return (slots) => {
        let size = 0;
        for (const { slot } of expr.characters) if (slots[slot] === slots[TURN]) size++;
        return size;
      };
    case "gathered":
      return (slots) => {
        const here = currentLocation(slots);
        for (let slot = LOCATIONS; slot < LOCATIONS + expr.parties; slot++)
          if (slots[slot] !== NONE && slots[slot] !== here) return 0;
        return 1;
      };
    default:
      throw new Error(`There is no closure for "${expr.kind}"`);
  }
}
