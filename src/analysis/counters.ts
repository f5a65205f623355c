import { type Range, rangeOf } from "../adventure/expression/range.js";
import { LIMITS } from "../adventure/limits.js";
import type { Adventure } from "../adventure/model.js";
import { childrenOf, type Effect, type Expr } from "../adventure/tree.js";

const EVERY_VALUE: Range = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];

/**
 * Narrower ranges for counters, by slot. A number that only ever counts up behaves the same at every value past the
 * greatest that it is compared with, so a search may hold it there. Likewise one that only counts down. Visit counts
 * count up. `expressions` and `effects` are all that the search evaluates.
 */
export function counterRanges(
  adventure: Adventure,
  expressions: Iterable<Expr>,
  effects: Iterable<Effect>,
): Map<number, Range> {
  const distinct = new Map<number, Range>();
  for (const expr of expressions) findDistinctValues(expr, EVERY_VALUE, distinct);

  const [rises, falls] = [new Set<number>(), new Set<number>()];
  for (const effect of effects) {
    if (effect.kind !== "assign" || effect.operator === "=") continue;
    const [low, high] = rangeOf(effect.value);
    const [upwards, downwards] = effect.operator === "+=" ? [rises, falls] : [falls, rises];
    if (high > 0) upwards.add(effect.variable.slot);
    if (low < 0) downwards.add(effect.variable.slot);
  }

  const ranges = new Map<number, Range>();
  for (const { slot, type, min, max } of adventure.variables) {
    const [low, high] = (type === "number" && distinct.get(slot)) || EVERY_VALUE;
    const clamp = (value: number) => Math.min(max, Math.max(min, value));
    const [least, most] = [rises.has(slot) ? min : clamp(low), falls.has(slot) ? max : clamp(high)];
    if (least > min || most < max) ranges.set(slot, [least, most]);
  }
  for (const { slot } of adventure.locations) {
    const high = distinct.get(slot)?.[1];
    if (high !== undefined) ranges.set(slot, [0, Math.min(LIMITS.number, Math.max(0, high))]);
  }
  return ranges;
}

/**
 * Widens, for each number that `expr` reads, the range outside which its values cannot be told apart. Whatever uses
 * `expr` can tell its values apart only `within` that range.
 */
function findDistinctValues(expr: Expr, within: Range, distinct: Map<number, Range>): void {
  const widen = (slot: number, [low, high]: Range) => {
    const [least, most] = distinct.get(slot) ?? [low, high];
    distinct.set(slot, [Math.min(least, low), Math.max(most, high)]);
  };
  const visit = (child: Expr, range: Range) => findDistinctValues(child, range, distinct);

  if (expr.kind === "variable") widen(expr.variable.slot, within);
  else if (expr.kind === "visits") widen(expr.slot, within);
  else if (expr.kind === "visited") widen(expr.slot, [0, 1]);
  else if (expr.kind === "compare") {
    const around = ([low, high]: Range): Range => [low - 1, high + 1];
    visit(expr.left, around(rangeOf(expr.right)));
    visit(expr.right, around(rangeOf(expr.left)));
  } else if (expr.kind === "arithmetic" && expr.operators.length === 1 && expr.operators[0] === "min") {
    const [first, second] = expr.operands as [Expr, Expr];
    visit(first, [Number.NEGATIVE_INFINITY, rangeOf(second)[1]]);
    visit(second, [Number.NEGATIVE_INFINITY, rangeOf(first)[1]]);
  } else for (const child of childrenOf(expr)) visit(child, EVERY_VALUE);
}
