import { type Expr, type LiteralValue, TRUE, variable } from "../ast/expression.js";
import type { Context } from "../context.js";
import { isSetFlag } from "../passes/unset-reads.js";
import type { ValueAnalysis } from "../passes/values.js";

/**
 * What is known of the variables that hold collections. Each collection becomes several plain variables:
 * - A record has one for each key, such as `$hero.hp`.
 * - An array that is only assigned whole or by position has one for each position, such as `$names.2`.
 * - A bag is an array or a set that items are added to or removed from. It has one for each possible item, such as
 *   `$bag/rope`, and does not keep their order.
 */
export interface Shapes {
  keys: Map<string, Set<LiteralValue>>;
  /** The lengths that each array is given. Undefined stands for a computed one. */
  lengths: Map<string, Set<number | undefined>>;
  bags: Map<string, Set<LiteralValue>>;
  /** The bags whose variables count repeats, rather than being true or false. */
  counted: Set<string>;
  /** The position of an array's first item. */
  firstIndex: number;
  values: ValueAnalysis;
  context: Context;
}

export const asKey = (key: string) => (/^\d+$/.test(key) ? Number(key) : key);
export const isCollection = (expr: Expr) => expr.cases().some(([, value]) => value.is("list", "record"));
export const bagOf = ({ holder }: Expr, { bags }: Shapes) => (bags.has(holder) ? holder : "");

/** The variable that holds an array's length, unless that never changes. */
export function lengthVariable(name: string, { lengths }: Shapes): Expr | undefined {
  const known = lengths.get(name);
  return known && (known.size > 1 || known.has(undefined)) ? variable(`${name}/length`) : undefined;
}

/** A collection counts as true once it has been assigned. Any other value is returned as it is. */
export function asCondition(expr: Expr): Expr {
  return expr.mapCases((it) => (it.holder ? variable(isSetFlag(it.holder)) : isCollection(it) ? TRUE : it));
}
