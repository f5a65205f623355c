import { compute } from "../ast/evaluate.js";
import { call, type Expr, literal, variable, ZERO } from "../ast/expression.js";

// The operators that Harlowe and JavaScript share.

/** The most items in a list, each of which costs a variable or a condition. */
export const MAX_ITEMS = 200;

export const negated = (value: Expr) => compute("-", ZERO, value);
/** The items of a list literal. Any other expression counts as a list of one. */
export const listItems = (expr: Expr) => (expr.is("list") ? expr.args : [expr]);
/** The item of a list whose position is `offset` less than the list's length. */
export const fromEnd = (list: Expr, offset: number) =>
  call("index", list, call("-", call("length", list), literal(offset)));

/** `$hero.hp` and `$hero's hp` are one plain variable. A computed key is left to the pass over collections. */
export function property(owner: Expr, key: Expr): Expr {
  const { value } = key;
  if (/^[$_]?args$/.test(owner.name)) return value === "length" ? call("argument count") : call("argument", key);
  if (value === "length" || (value === "size" && !owner.name)) return call("length", owner);
  if (owner.is("passage") && (value === "name" || value === "tags")) return call(`passage ${value}`);
  if (owner.is("unknown")) return owner;
  return owner.name && value !== undefined ? variable(`${owner.name}.${value}`) : call("index", owner, key);
}

/** Rewrites a compound assignment such as `x += 1` as a plain one. */
export function assignment(target: Expr, operator: string, value: Expr): Expr {
  return call("=", target, /^[-+*/%]/.test(operator) ? call(operator.charAt(0), target, value) : value);
}

/** A random item of a list whose first position is `first`. */
export function randomItem(list: Expr, first: number): Expr {
  const isWrittenOut = list.is("list") && list.args.length <= MAX_ITEMS && !list.args.some((it) => it.is("spread"));
  if (isWrittenOut) return call("either", ...list.args);
  return call("pick", list, call("random", literal(first), call("+", call("length", list), literal(first - 1))));
}
