import { fold } from "../ast/evaluate.js";
import {
  argumentsOf,
  call,
  isCall,
  literal,
  literalOf,
  nameOf,
  type TwineExpr,
  variable,
  ZERO,
} from "../ast/expression.js";

// The operators that Harlowe and JavaScript share.

/** The most items in a list, each of which costs a variable or a condition. */
export const MAX_ITEMS = 200;

export function negated(value: TwineExpr): TwineExpr {
  return fold(call("-", ZERO, value));
}

/** `$hero.hp` and `$hero's hp` are one plain variable. A computed key is left to the pass over collections. */
export function property(owner: TwineExpr, key: TwineExpr): TwineExpr {
  const [name, path] = [literalOf(key), nameOf(owner)];
  if (path && /^[$_]?args$/.test(path)) return name === "length" ? call("argument count") : call("argument", key);
  if (name === "length" || (name === "size" && !path)) return call("length", owner);
  if (isCall(owner, "passage") && (name === "name" || name === "tags")) return call(`passage ${name}`);
  if (isCall(owner, "unknown")) return owner;
  return path && name !== undefined ? variable(`${path}.${name}`) : call("index", owner, key);
}

/** Rewrites a compound assignment such as `x += 1` as a plain one. */
export function assignment(target: TwineExpr, operator: string, value: TwineExpr): TwineExpr {
  const sign = /^[-+*/%]/.exec(operator)?.[0];
  return call("=", target, sign ? call(sign, target, value) : value);
}

/** A random item of a list whose first position is `first`. */
export function randomItem(list: TwineExpr, first: number): TwineExpr {
  const items = argumentsOf(list, "list");
  if (items && items.length <= MAX_ITEMS && !items.some((item) => isCall(item, "spread")))
    return call("either", ...items);
  return call("pick", list, call("random", literal(first), call("+", call("length", list), literal(first - 1))));
}
