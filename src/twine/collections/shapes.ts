import { argumentsOf, isCall, type LiteralValue, mapCases, TRUE, type TwineExpr, variable } from "../ast/expression.js";
import type { Origin } from "../ast/node.js";
import type { Semantics } from "../parse/formats.js";
import type { PassContext } from "../passes/program.js";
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
}

export interface CollectionContext extends PassContext, Shapes {
  values: ValueAnalysis;
  /** The origin of the node that is being translated. */
  origin: Origin | undefined;
}

export const firstIndex = ({ isJavaScript }: Semantics) => (isJavaScript ? 0 : 1);
export const asKey = (key: string) => (/^\d+$/.test(key) ? Number(key) : key);

export function isCollection(expr: TwineExpr): boolean {
  return isCall(expr, "list", "record") || (argumentsOf(expr, "?")?.slice(1).some(isCollection) ?? false);
}

/** The variable that a list or a record was read from, if any. */
export const holderOf = (expr: TwineExpr) => (expr.kind === "call" && isCollection(expr) ? expr.holder : undefined);

export function bagOf(expr: TwineExpr, { bags }: Shapes): string | undefined {
  return bags.has(holderOf(expr) ?? "") ? holderOf(expr) : undefined;
}

/** The variable that holds an array's length, unless that never changes. */
export function lengthVariable(name: string, { lengths }: Shapes): string | undefined {
  const known = lengths.get(name);
  return known && (known.size > 1 || known.has(undefined)) ? `${name}/length` : undefined;
}

/** A collection counts as true once it has been assigned. Any other value is returned as it is. */
export function asCondition(expr: TwineExpr): TwineExpr {
  return mapCases(expr, (value) => {
    const holder = holderOf(value);
    return holder ? variable(isSetFlag(holder)) : isCollection(value) ? TRUE : value;
  });
}
