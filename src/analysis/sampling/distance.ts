import { toClosure } from "../../adventure/expression/closures.js";
import type { Slots } from "../../adventure/slots.js";
import type { Comparison, Expr } from "../../adventure/tree.js";

export type Distance = (slots: Slots) => number;

const OPPOSITES: Record<Comparison, Comparison> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

/** How far `a - b` is from making each comparison hold. */
const GAPS: Record<Comparison, (difference: number) => number> = {
  "==": Math.abs,
  "!=": (difference) => Number(difference === 0),
  "<": (difference) => Math.max(0, difference + 1),
  "<=": (difference) => Math.max(0, difference),
  ">": (difference) => Math.max(0, 1 - difference),
  ">=": (difference) => Math.max(0, -difference),
};

/** A flag or an item often has a price in some number, so getting one must outweigh a large step in that number. */
const FLAG_WEIGHT = 1000;

/** A guess at how far a state is from giving a condition the `wanted` value: the branch distance of search-based testing. */
export function distanceTo(condition: Expr, wanted: boolean): Distance {
  if (condition.kind === "not") return distanceTo(condition.operand, !wanted);
  if (condition.kind === "and" || condition.kind === "or") {
    const parts = condition.operands.map((operand) => distanceTo(operand, wanted));
    const needsAll = (condition.kind === "and") === wanted;
    return needsAll
      ? (slots) => parts.reduce((sum, part) => sum + part(slots), 0)
      : (slots) => parts.reduce((least, part) => Math.min(least, part(slots)), Number.POSITIVE_INFINITY);
  }
  if (condition.kind === "compare" && condition.left.type === "number") {
    const [left, right] = [toClosure(condition.left), toClosure(condition.right)];
    const gap = GAPS[wanted ? condition.operator : OPPOSITES[condition.operator]];
    return (slots) => gap(left(slots) - right(slots));
  }
  const run = toClosure(condition);
  return (slots) => (run(slots) === Number(wanted) ? 0 : FLAG_WEIGHT);
}
