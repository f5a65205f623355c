import { MATH_FUNCTIONS } from "../ast/evaluate.js";
import { call, type Expr, literal, ONE, PREVIOUS, unknown, written, ZERO } from "../ast/expression.js";
import { wordTable } from "../sets.js";
import { fromEnd, property, randomItem } from "./operators.js";

// What the macros, properties and comparisons in a Harlowe expression mean.

/** Macros that only change how a hook looks. */
export const STYLE_MACROS =
  /^(?:text(?!$)|colou?r$|font|css|align|bg$|background|b[o4]r(?:der)?|corner|box|floatbox|button|size|opacity|t8n|transition|hover|linkstyle|linestyle|charstyle|enchant|change$|animate|collapse|action|scroll|rgba?$|hsla?$)/;

/** The macros that have an operator of the same meaning. */
const OPERATORS = wordTable({
  ...Object.fromEntries([...MATH_FUNCTIONS, "prompt", "confirm", "range", "count"].map((op) => [op, op])),
  ...{ "a array": "list", "dm datamap": "record", "num number": "number", "str string text": "string" },
  ...{ upperfirst: "upperFirst", uppercase: "upper", lowercase: "lower", trimmed: "trim" },
});

/** Harlowe ignores case, dashes and underscores in a macro's name. */
export const macroKey = (name: string) => name.toLowerCase().replace(/[-_]/g, "");

/** A macro that gives a value. */
export function macroValue(name: string, args: Expr[]): Expr {
  const key = macroKey(name);
  const [first, second] = args;
  const named = (op: string, given = args) => written(`(${name}:)`, op, ...given);
  const rest = call("list", ...args.slice(1));
  if ((key === "history" || key === "passage") && !first) return named(key);
  if (key === "ds" || key === "dataset") return named("set", [call("list", ...args)]);
  if (key === "visited" && first) return call(">", named("visits"), ZERO);
  if (key === "count" && first?.is("history") && second) return named("earlier", [second]);
  if (key === "joined" && first) return named("join", [rest, first]);
  if (key === "either" && first) return randomItem(call("list", ...args), 1);
  if (key === "random" && first) return named("random", second ? args : [ZERO, first]);
  if (key === "cond" && first && args.length % 2 === 1)
    return second ? call("?", first, second, macroValue(name, args.slice(2))) : first;
  if (key === "nth" && first)
    return call("index", rest, call("+", call("%", call("-", first, ONE), call("length", rest)), ONE));
  return named(OPERATORS.get(key) ?? (STYLE_MACROS.test(key) ? "look" : "unknown"));
}

/** `owner's key`, where the key is a word such as `hp`, `2nd` or `last`. */
export function namedMember(owner: Expr, key: string): Expr {
  const [ordinal, position = 1, last] = /^(?:(\d+)(?:st|nd|rd|th))?(last)?$/.exec(key) ?? [];
  if (owner.is("history") && key === "length") return call("-", call("turns"), ONE);
  if (owner.is("history")) return key === "last" ? PREVIOUS : unknown(`(history:)'s ${key}`);
  if (/^(?:all|any|some)$/.test(key)) return written(`${key} of`, key === "all" ? "all" : "any", owner);
  if (key === "random") return randomItem(owner, 1);
  return last ? fromEnd(owner, Number(position) - 1) : property(owner, literal(ordinal ? Number(position) : key));
}

export function comparison(operator: string, left: Expr, right: Expr): Expr {
  const quantified = [left, right].find((side) => side.is("all", "any"));
  if (quantified?.first.is("list")) {
    const test = (item: Expr) =>
      quantified === left ? comparison(operator, item, right) : comparison(operator, left, item);
    return call(quantified.is("all") ? "and" : "or", ...quantified.first.args.map(test));
  }
  if (/^is(?: not)?$/.test(operator) && right.key === "list()")
    return comparison(operator, namedMember(left, "length"), ZERO);
  const sign = /[<>]=?/.exec(operator)?.[0];
  if (sign && [left, right].some(({ value }) => typeof value === "string"))
    return unknown(`${sign} on a string, which is an error in Harlowe`);
  const isNegated = /not|nt$|!/.test(operator);
  if (!sign && !/contain| in$/.test(operator)) return call(isNegated ? "!=" : "==", left, right);
  const [list, item] = operator.endsWith(" in") ? [right, left] : [left, right];
  const test = list.is("history") ? call(">", call("earlier", item), ZERO) : call(sign ?? "contains", list, item);
  return isNegated ? call("not", test) : test;
}
